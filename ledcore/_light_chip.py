"""A driver or one of its channels, as a light. This decides which effects its chip may have."""

import adafruit_ticks
from micropython import const

from ledcore import EffectError
from ledcore._args import invalid
from ledcore._engine import Program
from ledcore._light import Light
from ledcore._steps import level_gap, lit_time, period
from ledcore.driver import Driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._light import Effect
    from ledcore._plan import Loop, Plan
    from ledcore._rules import Turn
    from ledcore._types import Asked

_POLL = const(20)  # the ms between looks at a chip that is late to finish


class ChipLight(Light):
    """The engine has a program for every effect, with no rows if the effect is drawn.

    Whatever would end an effect on the chip removes that program, which is how we know to stop.
    """

    _WITH_WHITE = False  # whether a change to the whole LED ends an effect on W, as a driver's does

    _program: "Program | None" = None
    _starting: bool  # whether the effect has yet to be sent
    _changed = 0  # the outputs that `send` has yet to see to
    _in_doubt = False  # whether its last attempt failed
    _slept = False  # whether `update` has seen a standby since the last frame
    _grace = 0  # the ms by which the chip may finish late
    _restarts = 0  # the engine's, when the effect began
    _era = _begun_in = 0  # a new era begins whenever the plans so far may be wrong

    def __init__(self, led: object, use_engine: bool, tolerance: "float | None") -> None:
        if isinstance(led, Driver):
            self._led, self._outputs = led, led._colored
        else:
            from ledcore import _channel

            if not isinstance(led, _channel.Channel):
                allowed = (
                    "a driver or one of its channels, pixels or a pin inside a"
                    " ledcore.board_led.BoardLED, or a function that takes a color"
                )
                raise invalid("led", allowed, led, TypeError)
            self._led, self._outputs, self.single = led._led, led._output, True
        self.tolerance = tolerance
        self._use_engine = use_engine
        self._engine = self._led._get_engine()
        self._gain, self._limits = self._led._gain, self._led._limits  # those of this era
        super().__init__()

    def brightness(self) -> float:
        return self._led.brightness

    def dim(self, brightness: float) -> None:
        self._led.brightness = brightness

    def wakes(self) -> "int | None":
        return None if self._led.standby else self._led._wakes

    def restore(self, force: bool) -> bool:
        return self._led.restore(force=force)

    def send(self, mend: bool = False) -> None:
        outputs, self._changed = self._changed, 0
        if self._led._failed and (mend or self._in_doubt):
            outputs = self._engine.every
        if outputs:
            self._in_doubt = True
            self._led._update(outputs)
            self._in_doubt = False
        if self._starting:
            self._starting, self._restarts = False, self._engine.restarts
            if self.on_chip:
                self.since = adafruit_ticks.ticks_ms()  # the chip has only now begun

    def doubt(self) -> None:
        self._changed = self._engine.every

    def share(self, turn: "Turn") -> "Turn":
        self._engine.turn = getattr(self._engine, "turn", turn)
        return self._engine.turn

    def set(self, color: int) -> None:
        self._begin(None, 0, 0)
        color = self._value(color)
        self._changed |= self._led._take(self._outputs, color, color, self._WITH_WHITE)

    def values(self, steps: "list[Asked]") -> "list[Asked]":
        if self.single:
            return [(self._value(color), fade, hold) for color, fade, hold in steps]
        return steps

    def _value(self, color: int) -> int:
        """On a channel, a color stands for its highest level."""
        return max(color >> 16, (color >> 8) & 0xFF, color & 0xFF) if self.single else color

    # Deciding.

    def plan(self, effect: "Effect") -> None:
        if self._use_engine and effect.era != self._present_era():
            effect.program = None
            try:
                self._consider(effect, next(self._loop(effect).search()))
            except EffectError:
                pass
            effect.era = self._era

    def _loop(self, effect: "Effect") -> "Loop":
        from ledcore._plan import Loop

        steps = self.values(effect.steps)
        return Loop(self._engine, self._outputs, steps, effect.count, self.tolerance is not None)

    def _consider(self, effect: "Effect", plan: "Plan") -> None:
        """Take the plan if it has the effect's colors, and is within the tolerance."""
        asked, fitted = self.values(effect.steps), plan[1]
        for i, step in enumerate(asked):
            if level_gap(step[0], fitted[i][0]) > 1:  # that much is rounding
                return
            if step[0] and not self._tolerates(lit_time(asked, i), lit_time(fitted, i)):
                return
        if self._tolerates(period(asked), period(fitted)):
            effect.program, effect.fitted = plan

    def _tolerates(self, asked: float, got: float) -> bool:
        # The microsecond is for the error of floats.
        return self.tolerance is None or not abs(got - asked) - 0.001 > self.tolerance * asked

    def _present_era(self) -> int:
        led = self._led
        if self._engine.FITS_TO_PEAK and (led._gain != self._gain or led._limits != self._limits):
            self._gain, self._limits, self._era = led._gain, led._limits, self._era + 1
        return self._era

    def disturbs(self, counted: bool) -> bool:
        others = 0
        for program in self._engine.programs if self._engine.STARTS_TOGETHER else ():
            if not program.outputs & self._outputs and (program.count or not counted):
                others |= program.moving
        return bool(others) and self._is_busy(others) is not False

    def unsettled(self) -> bool:
        if self.deferred and (self.lapped or self.now() >= self.lap):
            return True
        return self._begun_in != self._present_era()

    # Starting.

    def hand_over(self, effect: "Effect") -> bool:
        program = effect.program
        if not program:
            return False
        try:
            self._changed |= self._engine.take(program, self._WITH_WHITE)
        except EffectError:  # other outputs have the chip's patterns
            return False
        self._give(effect, program, round(period(effect.fitted)))
        return True

    def recolor(self, effect: "Effect", trial: "Effect") -> bool:
        old, new, engine = self._program, trial.program, self._engine
        if not (old and new and old.apart == new.apart and list(old.rows) == list(new.rows)):
            return False
        for i in range(len(new.rows) if engine.FITS_TO_PEAK else 0):
            if engine.current(i, old) != engine.current(i, new):
                return False
        if new.levels != old.levels or new.steady != old.steady:
            self._program = new
            self._changed |= engine.take(new, self._WITH_WHITE, True)
        lap = round(period(trial.fitted))
        self.position = round(self.position / self.lap * lap)
        self.effect, self.lap, self._begun_in = effect, lap, self._era
        return True

    def _give(self, effect: "Effect", program: Program, lap: int) -> None:
        """Note that ``effect`` is the chip's."""
        self._begin(effect, lap, -effect.fitted_delay)
        self.on_chip, self._program = True, program
        length = effect.count * lap - self.position
        self._grace = length // 8 + 5 * _POLL  # the chip's oscillator may be a tenth slow

    def _stand_in(self, effect: "Effect", color: int) -> Program:
        """A program with no rows. To the chip, it is only a steady color."""
        lasting = effect.origin is not None  # a fade that is ended stays where it is
        return Program(self._outputs, color, b"", effect.count, (), color, lasting=lasting)

    def _begin(self, effect: "Effect | None", lap: int, position: int) -> None:
        super()._begin(effect, lap, position)
        self._program, self._slept, self._starting = None, False, True
        self._begun_in = self._present_era()

    def _take_frame(self, frame: int, first: bool) -> None:
        if first and self.effect:
            self._program = self._stand_in(self.effect, frame)
            self._changed |= self._engine.take(self._program, self._WITH_WHITE)
        else:
            self._led._remember(self._outputs, frame)
            self._changed |= self._outputs

    # Following.

    def holds(self) -> bool:
        return self._program in self._engine.programs

    def was_cut(self) -> bool:
        return self._restarts != self._engine.restarts and not self.holds()

    def update(self) -> "int | None":
        self.tick()
        program = self._program
        if not (self.effect and program and self.holds()):
            return None
        if self._led.standby:
            self._slept = True
            return None
        if self._slept and self.timeline:  # like the chips, begin again after standby
            self._slept, self.position = False, -self.effect.delay
        if self.on_chip and not self.effect.count:
            return None
        wait = self._watch(program.moving) if self.on_chip else super().update()
        if wait is None:  # it is over, and the light stays as it is
            self._program = None
            if not program.moving:
                self._engine.remove(program)
        return wait

    def _watch(self, moving: int) -> "int | None":
        """The ms until the chip's counted effect is worth another look, or None if it is over."""
        left = self.left()
        if left > 0:
            return left
        if self._restarts != self._engine.restarts:  # an LP581x restarts it with another channel
            self._restarts = self._engine.restarts
            self._grace += self.position
        if moving and -left < self._grace and self._is_busy(moving):
            return _POLL
        return None

    def _is_busy(self, outputs: int) -> "bool | None":
        """Whether the chip runs a pattern on any of ``outputs``, or None if it cannot be asked."""
        if self._led._address == self._led._BROADCAST:
            return None
        return bool(self._engine.busy() & outputs)
