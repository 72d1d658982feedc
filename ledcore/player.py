"""Any effect on any chip: on its engine where that fits, and from the host where it does not."""

import time

import adafruit_ticks
from micropython import const

from ledcore import EffectError, Timing
from ledcore._channel import steady_color
from ledcore._check import to_color
from ledcore._fit import pulse_times, to_count, to_ms
from ledcore._loop import first_lit, in_seconds, parse, period, whole_ms
from ledcore._timeline import FRAME, Timeline

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ledcore._check import Color
    from ledcore._loop import Parsed, Step
    from ledcore.driver import Driver

_LONGEST_WAIT = const(86400000)  # ms: ticks can be compared for only three days


def _same_color(a: int, b: "Any") -> bool:
    """Whether two colours differ by no more than rounding."""
    return all(abs((a >> shift & 0xFF) - (b >> shift & 0xFF)) <= 1 for shift in (16, 8, 0))


class Player:
    """A driver's four effects, without `EffectError`.

    .. code-block:: python

        player = Player(led)
        player.blink(0xFF0000, on_time=0.05, off_time=0.05, n=40)
        player.wait()

    :param led: the driver
    :param use_engine: False draws everything from the host, at exactly the times asked
    """

    _timeline: "Timeline | None"  # while the host is drawing
    _shown: "int | None"  # the last frame sent
    _left: "int | None"  # ms until the chip should have finished
    _grace: int
    _then: int

    def __init__(self, led: "Driver", *, use_engine: bool = True) -> None:
        self._led = led
        self._use_engine = use_engine
        self._color = 0  # the effect's, as opposed to the frame's
        self._looping = False
        self._begin(False)

    @property
    def on_chip(self) -> bool:
        """Whether the chip took the last effect."""
        return self._on_chip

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
        led, color, fade = self._led, to_color(color), whole_ms(to_ms("duration", duration))
        if self._timeline and self._looping:
            self.stop()  # like the chips, fade from dark out of an effect
        if self._use_engine:
            try:
                duration = led.fade_to(color, duration)
            except EffectError:
                pass
            else:
                self._begin(True, round(duration * 1000))
                return duration
        self._draw([(color, fade, 0)], 1, before=0 if led.standby else steady_color(led))
        return fade / 1000

    def play(self, steps: "Sequence[Step]", *, n: "int | None" = None) -> "list[Step]":
        """As `Driver.play`. A counted loop may end on any colour."""
        asked, count = parse(steps), to_count(n)
        program = self._offer("_sequencer", "plan", asked, count)
        if program and all(_same_color(a[0], b[0]) for a, b in zip(asked, program.result)):
            return self._hand_over(program, count * period(program.result))
        self._draw(asked, count)
        return in_seconds(asked)

    def update(self) -> "float | None":
        """Do what is due. Returns the seconds until the next call, or None if none is needed."""
        now = adafruit_ticks.ticks_ms()
        elapsed = max(0, adafruit_ticks.ticks_diff(now, self._then))
        self._then = now
        wait = None
        if self._timeline:
            color, wait = self._timeline.advance(elapsed)
            if color != self._shown:
                self._shown = None  # in case the bus fails
                self._led.color = color
                self._shown = color
            if wait is None:
                self._timeline = None
                self._color = color or self._color
        elif self._left is not None:
            wait = self._left = self._left - elapsed
            if wait <= 0:
                # The chip's oscillator may be a tenth slow, so it has the last word for a while.
                wait = FRAME if -wait < self._grace and self._led.running else None
                if wait is None:
                    self._left = None
        return wait and min(wait, _LONGEST_WAIT) / 1000

    def wait(self) -> None:
        """Call `update` and sleep in turn, until the effect is over or needs the host no more."""
        seconds = self.update()
        while seconds is not None:
            time.sleep(seconds)
            seconds = self.update()

    def stop(self) -> None:
        """End the effect, dark."""
        self._begin(False)
        self._led.off()

    def _pulse(self, color: "Color | None", seconds: "Sequence[float]", n: "int | None") -> Timing:
        if color is None:
            color = (self._color if self._led.color == self._shown else self._led.color) or 0xFFFFFF
        color, count = to_color(color), to_count(n)
        delay, rise, on, fall, off = times = [whole_ms(ms) for ms in pulse_times(seconds)]
        program = self._offer("engine", "pulse", color, seconds, n)
        if program and _same_color(color, program.color):
            got = program.result
            if got.fade_in_time or got.fade_out_time or got.off_time or not rise + fall + off:
                return self._hand_over(program, count and got.delay + count * sum(got[2:6]))
        self._draw([(color, rise, on), (0, fall, off)], count, delay)
        return Timing(*([color] + [ms / 1000 for ms in times] + [count or None]))

    def _offer(self, part: str, planner: str, *request: "Any") -> "Any":
        """The chip's program for a request, if it has one. The light is not touched."""
        try:
            return self._use_engine and getattr(self._led._part(part), planner)(*request)
        except EffectError:
            return None

    def _hand_over(self, program: "Any", seconds: float) -> "Any":
        self._begin(False)
        result = self._led._part("engine").start(program)
        self._begin(True, round(seconds * 1000) or None)
        return result

    def _draw(
        self, steps: "list[Parsed]", count: int, delay: int = 0, before: "int | None" = None
    ) -> None:
        self._begin(False)
        self._looping = before is None
        self._color = first_lit(steps)
        self._timeline = Timeline(steps, count, delay, steps[-1][0] if before is None else before)
        self.update()

    def _begin(self, on_chip: bool, left: "int | None" = None) -> None:
        """Forget the last effect. ``left`` is how many ms the chip will take over the next."""
        self._on_chip = on_chip
        self._left = left
        self._grace = (left or 0) // 8 + 5 * FRAME
        self._timeline = None
        self._shown = None
        self._then = adafruit_ticks.ticks_ms()
