"""Any effect on any chip: on its engine where that fits, and from the host where it does not."""

import time

from micropython import const

from ledcore import EffectError, Timing
from ledcore._args import number, to_color
from ledcore._draw import FRAME, Timeline
from ledcore._engine import Program
from ledcore._steps import first_lit, in_seconds, lit_time, parse, period, whole_ms
from ledcore._stopwatch import Stopwatch, to_wait
from ledcore._target import Target
from ledcore._times import pulse_times, to_count, to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledcore._channel import Channel
    from ledcore._types import Asked, Color, Fitted, Played, Step
    from ledcore.driver import Driver

_WHITE = const(0xFFFFFF)


class _Fade(Program):
    """Stands for a fade among the engine's programs. Its light stays when something ends it."""

    def __init__(self, outputs: int, start: int) -> None:
        super().__init__(outputs, start, levels=b"", count=1, rows=(), steady=start)
        self.still = 0


def _same_color(a: int, b: int) -> bool:
    """Whether two colors differ by no more than rounding."""
    return all(abs((a >> shift & 0xFF) - (b >> shift & 0xFF)) <= 1 for shift in (16, 8, 0))


class Player:
    """A driver's four effects, without `EffectError`.

    .. code-block:: python

        player = Player(led)
        player.blink(0xFF0000, on_time=0.05, off_time=0.05, n=40)
        player.wait()

    :param led: a driver, or one of its channels, on which a color stands for its highest level
    :param use_engine: False draws everything from the host, at exactly the times asked
    :param tolerance: 0.1 offers the chip every kind of loop, and wants the period and each lit
        step within a tenth of what was asked; None leaves it to the rule for what fits
    """

    _timeline: "Timeline | None"  # set while the host is drawing
    _shown: "int | None"  # the last frame sent

    def __init__(
        self, led: "Driver | Channel", *, use_engine: bool = True, tolerance: "float | None" = None
    ) -> None:
        self._target = Target(led)
        if tolerance is not None:
            tolerance = number("tolerance", tolerance, float("inf"), "None, or 0 or more")
        self._tolerance = tolerance
        self._use_engine = use_engine
        self._led = self._target.led
        self._engine = self._led._get_engine()
        self._clock = Stopwatch()
        self._color = 0  # the effect's, as opposed to the frame's
        self._begin(None)

    @property
    def on_chip(self) -> bool:
        """Whether the chip took the last effect."""
        return self._on_chip

    @property
    def running(self) -> bool:
        """Whether a blink, breath or loop that this player started is going on."""
        if self._led.standby or isinstance(self._program, _Fade) or not self._has_light():
            return False
        chip_is_counting = self._on_chip and self._length
        return self.update() is not None if chip_is_counting else True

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
        target, outputs = self._target, self._target.outputs
        end, fade = target.value(to_color(color)), whole_ms(to_ms("duration", duration))
        if self._use_engine:
            from ledcore import _fade

            self._begin(None)
            try:
                duration = _fade.fade_to(self._led, outputs, end, duration)
            except EffectError:
                pass
            else:
                program = _Fade(outputs, end)
                self._engine.add(program)
                self._begin(program, on_chip=True, length=round(duration * 1000))
                return duration
        self._led._end_effects(outputs)  # like the chips, fade from dark out of an effect
        start = target.steady()
        self._color = end
        self._draw(Timeline([(end, fade, 0)], 1, 0, start), _Fade(outputs, start if fade else end))
        return fade / 1000

    def play(self, steps: "Iterable[Step]", *, n: "int | None" = None) -> "list[Played]":
        """As `Driver.play`. A counted loop may end on any color."""
        given, count = parse(steps), to_count(n)
        asked = [(self._target.value(color), fade, hold) for color, fade, hold in given]
        if self._use_engine:
            from ledcore._plan import Loop

            try:
                loop = Loop(
                    self._engine, self._target.outputs, asked, count, self._tolerance is not None
                )
                self._engine.planner()(loop)
                program, fitted = loop.result()
                if self._accepts(asked, fitted):
                    self._hand_over(program, count * period(fitted))
                    if self._target.channel:  # report the colors given, and not their levels
                        fitted = [(step[0], got[1], got[2]) for step, got in zip(given, fitted)]
                    return in_seconds(fitted)
            except EffectError:
                pass
        self._draw(*self._loop(asked, count, 0))
        return in_seconds(given)

    def update(self) -> "float | None":
        """Do what is due. Returns the seconds until the next call, or None if none is needed."""
        elapsed = self._clock.lap()
        if not self._has_light():
            return None
        if self._led.standby:
            self._asleep = True
            return None
        wait = self._next_frame(self._timeline, elapsed) if self._timeline else self._watch(elapsed)
        return wait and to_wait(wait)

    def wait(self) -> None:
        """Call `update` and sleep in turn, until the effect is over or needs the host no more."""
        seconds = self.update()
        while seconds is not None:
            time.sleep(seconds)
            seconds = self.update()

    def stop(self) -> None:
        """End the effect, dark."""
        self._begin(None)
        self._target.set(0)

    def _pulse(self, color: "Color | None", seconds: "Sequence[float]", n: "int | None") -> Timing:
        target = self._target
        if color is None:
            present = self._color if self._led.color == self._shown else self._led.color
            color = present if present and not target.channel else _WHITE
        peak, count = target.value(to_color(color)), to_count(n)
        delay, rise, on, fall, off = [whole_ms(ms) for ms in pulse_times(seconds)]
        asked = [(peak, rise, on), (0, fall, off)]
        if self._use_engine:
            try:
                program, timing = self._engine.pulse(target.outputs, peak, seconds, n)
                fitted = [
                    (
                        self._engine.color(program),
                        1000 * timing.fade_in_time,
                        1000 * timing.on_time,
                    ),
                    (0, 1000 * timing.fade_out_time, 1000 * timing.off_time),
                ]
                gap = timing.fade_in_time + timing.fade_out_time + timing.off_time
                stays_lit = rise + fall + off and not gap
                if self._accepts(asked, fitted) and not stays_lit:
                    self._hand_over(program, count and 1000 * timing.delay + count * period(fitted))
                    return timing
            except EffectError:
                pass
        self._draw(*self._loop(asked, count, delay))
        shown = None if target.channel else peak
        return Timing(
            shown, delay / 1000, rise / 1000, on / 1000, fall / 1000, off / 1000, count or None
        )

    def _accepts(self, asked: "list[Asked]", fitted: "Sequence[Fitted]") -> bool:
        """Whether the chip's version of a loop has its colors, and is within the tolerance."""
        spans = [(period(asked), period(fitted))]
        for i, (color, _, _) in enumerate(asked):
            if not _same_color(color, fitted[i][0]):
                return False
            if color:
                spans.append((lit_time(asked, i), lit_time(fitted, i)))
        tolerance = self._tolerance
        # The microsecond is for the error of floats.
        return tolerance is None or not any(
            abs(got - wanted) - 0.001 > tolerance * wanted for wanted, got in spans
        )

    def _hand_over(self, program: Program, length: float) -> None:
        self._begin(None)
        self._led._run(program)
        self._begin(program, on_chip=True, length=round(length))

    def _loop(self, steps: "list[Asked]", count: int, delay: int) -> "tuple[Timeline, Program]":
        """What `_draw` needs for a loop. To the chip, the program is just its first frame."""
        self._color = first_lit(steps)
        timeline = Timeline(steps, count, delay, steps[-1][0])
        frame, _ = timeline.advance(0)
        return timeline, Program(
            self._target.outputs, frame, levels=b"", count=count, rows=(), steady=frame
        )

    def _draw(self, timeline: Timeline, program: Program) -> None:
        self._begin(program)
        self._timeline = timeline
        self._led._run(program)
        self._shown = program.steady

    def _begin(self, program: "Program | None", on_chip: bool = False, length: int = 0) -> None:
        """Forget the last effect. ``length`` is the ms that the chip takes over a finite one."""
        self._program = program
        self._on_chip = on_chip
        self._length = self._left = length
        self._grace = length // 8 + 5 * FRAME  # the chip's oscillator may be a tenth slow
        self._restarts = self._engine.restarts
        self._timeline = self._shown = None
        self._asleep = False
        self._clock.lap()

    def _has_light(self) -> bool:
        """Whether the effect is neither over nor replaced."""
        return self._program in self._engine.programs

    def _next_frame(self, timeline: Timeline, elapsed: int) -> "int | None":
        if self._asleep:  # like the chips, begin again after standby
            self._asleep, elapsed = False, 0
            timeline.rewind()
        frame, wait = timeline.advance(elapsed)
        if frame != self._shown:
            self._shown = None  # in case the bus fails
            self._led._remember(self._target.outputs, frame)
            self._led._update(self._target.outputs)
            self._shown = frame
        if wait is None:
            self._color = frame or self._color
            self._finish()
        return wait

    def _watch(self, elapsed: int) -> "int | None":
        """The ms until the chip's effect is worth another look, or None if it never is."""
        if not self._program or not self._program.count:
            return None
        self._left -= elapsed
        if self._left > 0:
            return self._left
        if self._restarts != self._engine.restarts:  # an LP581x restarts it with another channel
            self._restarts = self._engine.restarts
            self._grace += self._length - self._left
        readable = self._led._address != self._led._BROADCAST
        moving = self._program.moving
        if moving and readable and -self._left < self._grace and self._engine.busy() & moving:
            return FRAME
        self._finish()
        return None

    def _finish(self) -> None:
        """Let go of an effect that is over, and leave the light as it is."""
        if self._program and not self._program.moving:
            self._engine.remove(self._program)
        self._program = self._timeline = None
