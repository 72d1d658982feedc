"""Any effect on any LED: on a chip's engine where that fits, and otherwise from the host."""

import time

from micropython import const

from ledcore import Timing
from ledcore._args import to_color
from ledcore._light import Effect, light_for
from ledcore._steps import first_lit, in_seconds, parse, whole_ms
from ledcore._times import pulse_times, to_count, to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledcore._light import Led
    from ledcore._types import Color, Played, Step

_WHITE = const(0xFFFFFF)
_DAY = const(86400000)  # the most ms that `update` answers, so that no wrap of the clock is missed


class Player:
    """A driver's four effects, without `EffectError`.

    .. code-block:: python

        player = Player(led)
        player.blink(0xFF0000, on_time=0.05, off_time=0.05, n=40)
        player.wait()

    :param led: a driver; one of its channels, on which a color stands for its highest level; a
        `ledcore.board_led.BoardLED`; or a function that takes 0xRRGGBB
    :param use_engine: False draws everything from the host, at exactly the times asked
    :param tolerance: 0.1 offers the chip every kind of loop, and wants the period and each lit
        step within a tenth of what was asked; None leaves it to the rule for what fits
    """

    def __init__(
        self, led: "Led", *, use_engine: bool = True, tolerance: "float | None" = None
    ) -> None:
        self._light = light_for(led, use_engine, tolerance, True)

    @property
    def on_chip(self) -> bool:
        """Whether the chip took the last effect."""
        return self._light.on_chip

    @property
    def running(self) -> bool:
        """Whether a blink, breath or loop that this player started is going on."""
        light, effect = self._light, self._light.effect
        if not effect or effect.origin is not None or light.wakes() is None or not light.holds():
            return False
        return light.update() is not None if light.on_chip and effect.count else True

    def blink(
        self,
        color: "Color | None" = None,
        *,
        on_time: float = 1,
        off_time: float = 1,
        n: "int | None" = None,
        delay: float = 0,
    ) -> Timing:
        """As `Driver.blink`."""
        return self._pulse(color, (delay, 0, on_time, 0, off_time), n)

    def breathe(
        self,
        color: "Color | None" = None,
        *,
        fade_in_time: float = 1,
        on_time: float = 0.25,
        fade_out_time: float = 1,
        off_time: float = 0.5,
        n: "int | None" = None,
        delay: float = 0,
    ) -> Timing:
        """As `Driver.breathe`."""
        return self._pulse(color, (delay, fade_in_time, on_time, fade_out_time, off_time), n)

    def fade_to(self, color: "Color", duration: float = 1) -> float:
        """As `Driver.fade_to`."""
        steps = [(to_color(color), whole_ms(to_ms("duration", duration)), 0)]
        seconds = self._light.fade(Effect(steps, count=1, origin=0), duration)
        if seconds is None:
            self._light.play(Effect(steps, count=1, origin=self._light.settle()))
            seconds = steps[0][1] / 1000
        self._light.send()
        return seconds

    def play(self, steps: "Iterable[Step]", *, n: "int | None" = None) -> "list[Played]":
        """As `Driver.play`. A counted loop may end on any color."""
        effect = Effect(parse(steps), to_count(n))
        self._light.plan(effect)
        self._light.play(effect)
        self._light.send()
        return self._as_played(effect)

    def update(self) -> "float | None":
        """Do what is due. Returns the seconds until the next call, or None if none is needed."""
        wait = self._light.update()
        self._light.send()
        return wait and min(wait, _DAY) / 1000

    def wait(self) -> None:
        """Call `update` and sleep in turn, until the effect is over or needs the host no more."""
        seconds = self.update()
        while seconds is not None:
            time.sleep(seconds)
            seconds = self.update()

    def stop(self) -> None:
        """End the effect, dark."""
        self._light.set(0)
        self._light.send()

    def _pulse(self, color: "Color | None", seconds: "Sequence[float]", n: "int | None") -> Timing:
        effect = _as_effect(self._present() if color is None else to_color(color), seconds, n)
        timing = self._light.plan_pulse(effect, seconds)
        self._light.play(effect)
        self._light.send()
        return timing if timing and self.on_chip else self._drawn_timing(effect)

    def _present(self) -> int:
        """The color for a pulse that is given none. A drawn effect's counts, and not its frame."""
        light, color = self._light, self._light.color()
        if light.effect and color == light.frame and (light.timeline or not color):
            color = first_lit(light.effect.steps)
        return color if color and not light.single else _WHITE

    def _drawn_timing(self, effect: Effect) -> Timing:
        (color, rise, on), (_, fall, off) = in_seconds(effect.steps)
        shown = None if self._light.single else color
        return Timing(shown, effect.delay / 1000, rise, on, fall, off, effect.count or None)

    def _as_played(self, effect: Effect) -> "list[Played]":
        if not self.on_chip:
            return in_seconds(effect.steps)
        if self._light.single:  # report the colors given, and not their levels
            pairs = zip(effect.steps, effect.fitted)
            return in_seconds([(given[0], got[1], got[2]) for given, got in pairs])
        return in_seconds(effect.fitted)


def _as_effect(color: int, seconds: "Sequence[float]", n: "int | None") -> Effect:
    count = to_count(n)
    delay, rise, on, fall, off = map(whole_ms, pulse_times(seconds))
    return Effect([(color, rise, on), (0, fall, off)], count, delay)
