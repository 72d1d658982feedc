"""What only a player asks of a chip: blinks, breaths and fades, on a driver's own terms."""

from micropython import const

from ledcore import EffectError
from ledcore._light_chip import ChipLight

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore import Timing
    from ledcore._light import Effect


class PlayersChipLight(ChipLight):
    """An indicator never needs these members, so it does not pay for them."""

    _WITH_WHITE = True

    def color(self) -> "int | None":
        return self._led.color

    def plan_pulse(self, effect: "Effect", seconds: "Sequence[float]") -> "Timing | None":
        if not self._use_engine:
            return None
        (color, fade_in, _), (_, fade_out, off_time) = self.values(effect.steps)
        try:
            program, timing = self._engine.pulse(
                self._outputs, color, seconds, effect.count or None
            )
        except EffectError:
            return None
        delay, rise, on, fall, off = [1000 * time for time in timing[1:6]]
        if rise + fall + off or not (fade_in + fade_out + off_time):  # or else it would stay lit
            effect.fitted_delay = round(delay)
            fitted = [(self._engine.color(program), rise, on), (0, fall, off)]
            self._consider(effect, (program, fitted))
        return timing

    def fade(self, effect: "Effect", seconds: float) -> "float | None":
        if not self._use_engine:
            return None
        from ledcore import _fade

        end = self._value(effect.steps[0][0])
        self._begin(None, 0, 0)
        try:
            seconds = _fade.fade_to(self._led, self._outputs, end, seconds)
        except EffectError:
            return None
        program = self._stand_in(effect, end)
        self._engine.add(program)
        self._give(effect, program, round(seconds * 1000))
        return seconds

    def settle(self) -> int:
        led, steady = self._led, 0
        led._end_effects(self._outputs if self.single else self._engine.every)
        for i, level in enumerate(led._levels):
            if (self._outputs >> i) & 1 and not led.standby:
                steady |= level if self.single else level << led._shifts[i]
        return steady
