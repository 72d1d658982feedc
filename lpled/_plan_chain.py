"""Plans a loop as a chain of patterns, with each time split over as many slopes as it needs.

An output's color comes from its current, so outputs that move alike share their patterns, and
a steady output needs none. Every output has the same times. Times here are ms.
"""

from micropython import const

from ledcore._fit import refuse
from ledcore._plan import TOO_FAR
from ledcore._plan_shapes import is_code, tracks
from lpled._fit_slopes import rounded
from lpled._plan_plain import looped
from lpled._pool import within
from lpled.engine import patterns, split

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ledcore._plan import Loop, Plan, Planner
    from ledcore._types import Asked

    Cut = Callable[[bytes, list[Asked]], list[bytes]]  # from an output's levels to its patterns

_SHORTEST = const(50)
_SLOPES_AND_PAUSE = const(5)  # the times that one pattern can play after it begins


def chain_planners(loop: "Loop", room: int) -> "Iterator[Planner]":
    """Ever coarser ways to chain a loop in ``room`` patterns."""
    for slopes in (16, 4, 3, 2, 1):
        if len(loop.steps) <= 4 and slopes <= 4:
            yield _planner(_step_by_step, slopes, room)
        yield _planner(_end_to_end, slopes, room)


def _planner(cut: "Cut", slopes: int, room: int) -> "Planner":
    """A planner that gives a time up to ``slopes`` slopes, and cuts them into patterns so."""

    def plan(loop: "Loop", steps: "list[Asked]") -> "Plan":
        fitted = []
        for color, asked_fade, asked_hold in steps:
            # The longer half of a step keeps it visible.
            fade = rounded(asked_fade, slopes, _SHORTEST if asked_fade > asked_hold else 0)
            spare = slopes
            if cut is _step_by_step:  # the hold gets what the fade leaves of the step's pattern
                spare = _SLOPES_AND_PAUSE - (len(split(fade)) if fade else 0)
            hold = rounded(asked_hold, spare, _SHORTEST if asked_hold >= max(asked_fade, 1) else 0)
            fitted.append((color, fade, hold))
        if is_code(loop.steps):
            from lpled._plan_code import check_rhythm

            check_rhythm(steps, fitted)
        levels = tracks(loop, steps)
        rows = []
        for shape in _shapes(levels):
            rows.append(looped(cut(shape, fitted), loop.count) if shape else b"")
        if not any(rows):
            refuse(TOO_FAR)
        return within(loop.program_apart(rows, bytes(map(max, levels))), room), fitted

    return plan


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


def _end_to_end(shape: bytes, steps: "list[Asked]") -> "list[bytes]":
    """Four slopes to a pattern, wherever the steps begin. This is for loops in one hue."""
    ramps = []
    for i, (_, fade, hold) in enumerate(steps):
        if fade or shape[i] != shape[i - 1]:
            ramps.append((shape[i], fade))
        if hold:
            ramps.append((shape[i], hold))
    return patterns(shape[-1], ramps)


def _step_by_step(shape: bytes, steps: "list[Asked]") -> "list[bytes]":
    """A pattern for each step, so that outputs can play the same ones in another order."""
    chain = []
    for i, (_, fade, hold) in enumerate(steps):
        level, holds = shape[i], split(hold)
        ramps = [(level, time) for time in [fade] + holds[1:] if time] or [(level, 0)]
        # A jump takes no slope, as a pattern may begin at any level. The pause after it holds.
        chain += patterns(shape[i - 1] if fade else level, ramps, 1, 0, holds[0])
    return chain
