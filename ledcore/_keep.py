"""Keeps a pattern's place in its lap while its colors and times drift. Times here are ms."""

from micropython import const

from ledcore._light import Effect
from ledcore._steps import level_gap, period

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._light import Light
    from ledcore._types import Asked

_NEAR_LEVELS = const(64)


def is_near(light: "Light", shown: Effect, wanted: Effect) -> bool:
    """Whether the two have as many steps, dark and fading in the same places, in near colors."""
    if len(shown.steps) != len(wanted.steps) or not light.holds():
        return False
    pairs = zip(light.values(shown.steps), light.values(wanted.steps))
    for (color, fade, _), (new_color, new_fade, _) in pairs:
        if bool(color) != bool(new_color) or bool(fade) != bool(new_fade):
            return False
        if level_gap(color, new_color) > _NEAR_LEVELS:
            return False
    return True


class Keeper:
    """Looks after one pattern, from the start that it was given until it gives way to another."""

    def __init__(self, light: "Light", started: Effect) -> None:
        self._light = light
        self._asked = started.steps  # when the chip last started
        self._restarted = False  # whether it was we who started it then

    def follow(self, effect: Effect) -> "Iterator[Effect]":
        """Go on with ``effect`` in place of the near one that is showing.

        It yields each effect that the light has to plan, so that planning has a shallow stack.
        """
        light = self._light
        light.tick()
        if light.on_chip and self._times_hold(effect.steps):
            steps = [(new[0], old[1], old[2]) for new, old in zip(effect.steps, self._asked)]
            trial = Effect(steps, effect.count)
            yield trial
            if light.recolor(effect, trial):
                return
        share, may_start = light.position / light.lap, self._may_start(effect)
        if may_start:
            yield effect
            if light.hand_over(effect):
                self._asked, self._restarted = effect.steps, True
                return
        light.draw(effect, round(share * period(effect.steps)), not may_start)

    def _times_hold(self, steps: "list[Asked]") -> bool:
        """Whether no time is more than a tenth, or the tolerance, from the one that started."""
        tolerance = self._light.tolerance
        share = 0.1 if tolerance is None else min(tolerance, 0.1)
        for old, new in zip(self._asked, steps):
            for i in (1, 2):  # a step's fade time and hold time
                if abs(new[i] - old[i]) - 0.001 > share * old[i]:  # floats are not exact
                    return False
        return True

    def _may_start(self, effect: Effect) -> bool:
        """Whether the chip may start afresh: once in a lap, and a drawn lap runs to its end."""
        light = self._light
        if light.on_chip:
            return not effect.count and (light.lapped or not self._restarted)
        return light.deferred and light.lapped and not light.disturbs(True)
