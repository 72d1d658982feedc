"""Plans a loop as a chain of patterns, with each time split over as many slopes as it needs.

An output's color comes from its current, so outputs that move alike share their patterns, and
a steady output needs none. Every output has the same times. Times here are ms.
"""

from micropython import const

from ledcore import EffectError
from ledcore._fit import refuse
from ledcore._plan import TOO_FAR
from ledcore._plan_shapes import is_code, tracks
from lpled._fit_slopes import rounded
from lpled._plan_plain import looped, within
from lpled.engine import patterns, split

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked

    Cut = Callable[[bytes, Sequence[Asked]], list[bytes]]  # from an output's levels to patterns
    Way = tuple[Cut, int, int]  # the cut, the most slopes for one time, and the room in patterns

_SHORTEST = const(50)
_MOST_SLOPES = const(16)  # four patterns of four
_SLOPES_AND_PAUSE = const(5)  # the times that one pattern can play after it begins


def ways(loop: "Loop", room: int) -> "Iterator[Way]":
    """Ever coarser ways to chain a loop in ``room`` patterns."""
    for slopes in (_MOST_SLOPES, 4, 3, 2, 1):
        if len(loop.steps) <= 4 and slopes <= 4:
            yield _step_by_step, slopes, room
        yield _end_to_end, slopes, room


class Chains:
    """The chains for one loop. Several ways often round to the same times, which are built once."""

    def __init__(self, loop: "Loop") -> None:
        self._loop = loop
        self._is_code = is_code(loop.steps)
        self._built: dict[tuple[Cut, tuple[Asked, ...]], Program | EffectError] = {}

    def plan(self, loop: "Loop", steps: "list[Asked]", way: "Way") -> "Plan":
        """The planner."""
        cut, slopes, room = way
        if cut is _step_by_step and len(steps) > 4:
            refuse(TOO_FAR)
        fitted = tuple(_rounded_steps(steps, cut, slopes))
        if (cut, fitted) not in self._built:
            # Counting is far cheaper than building. The coarsest way goes on, to name the limit.
            if cut is _end_to_end and slopes > 1 and _slopes_in(fitted) > _MOST_SLOPES:
                refuse(TOO_FAR)
            try:
                self._built[cut, fitted] = next(self._build(steps, fitted, cut))
            except EffectError as error:
                self._built[cut, fitted] = error
        program = self._built[cut, fitted]
        if isinstance(program, EffectError):
            raise program
        return within(program, room), fitted

    def _build(
        self, steps: "list[Asked]", fitted: "Sequence[Asked]", cut: "Cut"
    ) -> "Iterator[Program]":
        """Yield the program. This is a generator only to keep its variables off the stack."""
        if self._is_code:
            from lpled import _plan_code

            _plan_code.check_rhythm(steps, fitted)
        levels = tracks(self._loop, steps)
        shapes, rows = _shapes(levels), {b"": b""}
        for shape in shapes:
            if shape not in rows:
                rows[shape] = looped(cut(shape, fitted), self._loop.count)
        if not any(shapes):
            refuse(TOO_FAR)
        program = self._loop.program_apart(
            [rows[shape] for shape in shapes], bytes(map(max, levels))
        )
        yield within(program, 4)


def _slopes_in(steps: "Sequence[Asked]") -> int:
    return sum([len(split(time)) for step in steps for time in step[1:] if time])


def _rounded_steps(steps: "list[Asked]", cut: "Cut", slopes: int) -> "Iterator[Asked]":
    for color, asked_fade, asked_hold in steps:
        # The longer half of a step keeps it visible.
        fade = rounded(asked_fade, slopes, _SHORTEST if asked_fade > asked_hold else 0)
        spare = slopes
        if cut is _step_by_step:  # the hold gets what the fade leaves of the step's pattern
            spare = _SLOPES_AND_PAUSE - (len(split(fade)) if fade else 0)
        hold = rounded(asked_hold, spare, _SHORTEST if asked_hold >= max(asked_fade, 1) else 0)
        yield color, fade, hold


def _shapes(levels: "list[bytes]") -> "list[bytes]":
    """Each output's levels out of its own peak, and none for one that is steady."""
    lead = max(levels, key=max)
    shapes = []
    for track in levels:
        if min(track) == max(track):
            shapes.append(b"")
            continue
        model = lead if _same_hue(track, lead) else track
        peak = max(model)
        shapes.append(bytes((255 * level + peak // 2) // peak for level in model))
    return shapes


def _same_hue(track: bytes, lead: bytes) -> bool:
    """Whether ``track`` is ``lead`` scaled down, to within a level and a half of rounding."""
    peak, top = max(track), max(lead)
    for level, model in zip(track, lead):
        if 2 * abs(level * top - model * peak) > 3 * top or (level and not model):
            return False
    return True


def _end_to_end(shape: bytes, steps: "Sequence[Asked]") -> "list[bytes]":
    """Four slopes to a pattern, wherever the steps begin. This is for loops in one hue."""
    ramps = []
    for i, (_, fade, hold) in enumerate(steps):
        if fade or shape[i] != shape[i - 1]:
            ramps.append((shape[i], fade))
        if hold:
            ramps.append((shape[i], hold))
    return list(patterns(shape[-1], ramps))


def _step_by_step(shape: bytes, steps: "Sequence[Asked]") -> "list[bytes]":
    """A pattern for each step, so that outputs can play the same ones in another order."""
    chain: list[bytes] = []
    for i, (_, fade, hold) in enumerate(steps):
        level, holds = shape[i], split(hold)
        ramps = [(level, time) for time in [fade] + holds[1:] if time] or [(level, 0)]
        # A jump takes no slope, as a pattern may begin at any level. The pause after it holds.
        chain += patterns(shape[i - 1] if fade else level, ramps, 1, 0, holds[0])
    return chain
