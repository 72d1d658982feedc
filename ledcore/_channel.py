"""One output at a time, for boards with single LEDs."""

from micropython import const

from ledcore._check import number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ledcore import Timing
    from ledcore._engine import Program
    from ledcore.driver import Driver


def steady_color(led: "Driver") -> int:
    """The steady levels as 0xRRGGBB. An output under an effect counts as 0."""
    return sum(level << shift for level, shift in zip(led._levels, led._shifts) if shift < 24)


def _to_level(duty: float) -> int:
    return round(duty / 257) or int(duty > 0)


class Channel:
    """One output, like a ``pwmio.PWMOut`` that can also blink and breathe by itself.

    .. code-block:: python

        power, link, error = led.channels
        power.duty_cycle = 0xFFFF
        link.blink(on_time=0.25)
    """

    def __init__(self, led: "Driver", index: int) -> None:
        self._led = led
        self._index = index
        self._duty = 0

    @property
    def duty_cycle(self) -> int:
        """The steady level, from 0 to 65535. Setting it ends this output's effect."""
        level = self._led._levels[self._index]
        return self._duty if _to_level(self._duty) == level else level * 257

    @duty_cycle.setter
    def duty_cycle(self, value: int) -> None:
        self._duty = number("duty_cycle", value, 0xFFFF, "from 0 to 65535")
        self._claim(_to_level(value))
        self._led._update(1 << self._index)

    @property
    def running(self) -> bool:
        """Whether the chip says that this output is blinking or breathing."""
        return bool(self._led._part("engine").busy() >> self._index & 1)

    def blink(
        self, *, on_time: float = 1, off_time: float = 1, n: "int | None" = None, delay: float = 0
    ) -> "Timing":
        """`Driver.blink` on this output, at full level."""
        return self.breathe(
            fade_in_time=0, on_time=on_time, fade_out_time=0, off_time=off_time, n=n, delay=delay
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
        times = (delay, fade_in_time, on_time, fade_out_time, off_time)
        return self._start(self._led._part("engine").pulse(None, times, n, self._index))

    def run(self, pattern: "Any") -> None:
        """Start a record from the vendor's ``native`` module on this output."""
        self._start(self._led._part("_features").compile(pattern, None, self._index))

    def off(self) -> None:
        """Set `duty_cycle` to 0."""
        self.duty_cycle = 0

    def deinit(self) -> None:
        """The same as `off`, under the name that ``adafruit_rgbled`` calls."""
        self.off()

    def _start(self, program: "Program") -> "Any":
        engine = self._led._part("engine")
        if engine.pool:  # see that it fits beside the programs that stay
            after = [p if p and not p.outputs & program.outputs else None for p in engine.programs]
            after[self._index] = program
            engine.pool(after)
        self._claim(0)
        return engine.start(program)

    def _claim(self, level: int) -> None:
        """Remember ``level`` in place of any effect that has this output."""
        led = self._led
        if led._engine:
            led._engine.release(1 << self._index)
        led._levels[self._index] = level
        if led._shifts[self._index] < 24 or led._color is None:
            led._color = steady_color(led)
        led._standby = False


def attach(led: "Driver") -> "tuple[Channel, ...]":
    return tuple(Channel(led, index) for index in range(len(led._levels)))
