"""One output at a time, for boards with single LEDs."""

from micropython import const

from ledcore._args import number, plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore import Timing
    from ledcore._native import Record
    from ledcore.driver import Driver

_FULL = const(255)
_DUTY_PER_LEVEL = const(257)


def _to_level(duty_cycle: object) -> int:
    duty = number("duty_cycle", duty_cycle, 0xFFFF, "from 0 to 65535")
    return round(duty / _DUTY_PER_LEVEL) or int(duty > 0)


class Channel:
    """One output, like a ``pwmio.PWMOut`` that can also blink, breathe and fade by itself.

    .. code-block:: python

        power, link, error = led.channels
        power.duty_cycle = 0xFFFF
        link.blink(on_time=0.25)
    """

    def __init__(self, led: "Driver", index: int) -> None:
        self._led = led
        self._index = index
        self._output = 1 << index
        self._duty = 0

    @property
    def duty_cycle(self) -> int:
        """The steady level, from 0 to 65535. Setting it ends this output's effect."""
        level = self._led._levels[self._index]
        return self._duty if _to_level(self._duty) == level else level * _DUTY_PER_LEVEL

    @duty_cycle.setter
    def duty_cycle(self, value: int) -> None:
        level = _to_level(value)
        self._duty = plain(value)
        self._led._set(self._output, level)

    @property
    def running(self) -> bool:
        """Whether the chip says that this output is blinking or breathing."""
        return bool(self._led._get_engine().busy() & self._output)

    def blink(
        self, *, on_time: float = 1, off_time: float = 1, n: "int | None" = None, delay: float = 0
    ) -> "Timing":
        """`Driver.blink` on this output, at full level."""
        return self._led._get_engine().start(
            self._output, _FULL, (delay, 0, on_time, 0, off_time), n
        )

    def breathe(
        self,
        *,
        fade_in_time: float = 1,
        on_time: float = 0.25,
        fade_out_time: float = 1,
        off_time: float = 0.5,
        n: "int | None" = None,
        delay: float = 0,
    ) -> "Timing":
        """`Driver.breathe` on this output, at full level."""
        seconds = (delay, fade_in_time, on_time, fade_out_time, off_time)
        return self._led._get_engine().start(self._output, _FULL, seconds, n)

    def fade_to(self, duty_cycle: int, duration: float = 1) -> float:
        """`Driver.fade_to` on this output, to a `duty_cycle` from 0 to 65535."""
        from ledcore import _fade

        duration = _fade.fade_to(self._led, self._output, _to_level(duty_cycle), duration)
        self._duty = plain(duty_cycle)
        return duration

    def run(self, pattern: "Record") -> None:
        """Start a record from the vendor's ``native`` module on this output."""
        from ledcore import _native

        _native.run(self._led, self._output, pattern, _FULL)

    def off(self) -> None:
        """Set `duty_cycle` to 0."""
        self.duty_cycle = 0

    def deinit(self) -> None:
        """The same as `off`, under the name that ``adafruit_rgbled`` calls."""
        self.off()


def channels(led: "Driver") -> "tuple[Channel, ...]":
    return tuple(Channel(led, index) for index in range(len(led._levels)))
