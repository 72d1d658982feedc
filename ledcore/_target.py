"""What a player or an indicator lights: a whole LED, or one channel."""

from micropython import const

from ledcore._args import invalid
from ledcore.driver import Driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._channel import Channel


class Target:
    """A driver, and the mask of the outputs that are meant."""

    def __init__(self, led: "Driver | Channel") -> None:
        self.channel: Channel | None = None
        if isinstance(led, Driver):
            self.led, self.outputs = led, led._colored
            return
        from ledcore import _channel

        if not isinstance(led, _channel.Channel):
            raise invalid("led", "a driver or one of its channels", led, TypeError)
        self.led, self.outputs, self.channel = led._led, led._output, led

    def value(self, color: int) -> int:
        """``color`` as the driver takes it. On a channel it stands for its highest level."""
        return max(color >> 16, color >> 8 & 0xFF, color & 0xFF) if self.channel else color

    def steady(self) -> int:
        """The steady light that shows now, as such a value."""
        if self.led.standby:
            return 0
        levels, shifts = self.led._levels, self.led._shifts
        if self.channel:
            return levels[self.channel._index]
        return sum(levels[i] << shifts[i] for i in range(len(levels)) if self.outputs >> i & 1)

    def set(self, color: int) -> None:
        """Show a steady color, in place of any effect."""
        self.led._set(self.outputs, self.value(color))
