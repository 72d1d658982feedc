"""One-way ramps on a chip's own fader. Each vendor's ``_fader`` adds the bytes."""

from micropython import const

from ledcore._check import to_color
from ledcore._fit import nearest, to_ms
from ledcore._settle import settle

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ledcore._check import Color


class Fader:
    TIMES: "Sequence[int]"  # ms for each code; 0 is no fade
    arm: "Any"  # (rise, fall): switch the fader on, with these codes

    def __init__(self, led: "Any") -> None:
        self.led = led
        self.engine = led._part("engine")

    def fit(self, asked: float) -> int:
        """The chip's time for a fade of ``asked`` ms."""
        return nearest(asked, self.TIMES, "fades for at most %g s" % (self.TIMES[-1] / 1000))

    def fade_to(self, color: "Color", duration: float) -> float:
        color = to_color(color)
        time = self.fit(to_ms("duration", duration))
        code = self.TIMES.index(time)
        self.start(color, code, code)
        return time / 1000

    def start(self, color: int, rise: int, fall: int) -> None:
        """Fade to ``color``. The fader stays on until the next change to those outputs."""
        led, engine = self.led, self.engine
        if not (rise or fall):
            led.color = color
            return
        if led._standby or led._color is None:
            led._set_color(0)
            led._standby = False
        engine.release(0b1111)
        settle(led)
        engine.fading = led._colored
        led._engine = engine
        self.arm(rise, fall)
        led._set_color(color)
        led._show()
