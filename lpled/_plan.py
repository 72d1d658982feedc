"""The loops that the LP5814 and LP5815 play (LP5815 datasheet Revision A, 7.3.4.1 and 7.3.4.2)."""

from micropython import const

from ledcore._plan_train import pulses

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._plan import Loop, Plan, Planner
    from ledcore._types import Asked

_CLOSE = const(25)  # ms: every time can be had this closely, if there are slopes enough
_SHAPES = (
    "plays up to 16 ramps, jumps and holds in one hue (4 in any colors), a code of up to 4 runs,"
    " or up to 14 equal pulses from dark in each of up to 4 colors"
)


def planners(loop: "Loop") -> "Iterator[Planner]":
    """One pattern or a train, and then, while a time is off, the shapes that take more room."""
    if loop.outputs != loop.engine.led._colored:
        yield pulses
        return
    yield _plain
    if not loop.miss or not (loop.best or loop.any_shape):
        return
    from ledcore._plan_shapes import is_code

    code = is_code(loop.steps)
    if code and loop.best:
        from lpled._plan_code import keeps_rhythm

        if not keeps_rhythm(loop.asked, loop.best[1]):
            loop.prefer_any_other()
    # On four outputs, times are rounded rather than take the last pattern, which W may need.
    for room in (4,) if len(loop.engine.led._levels) == 3 else (3, 4):
        for planner in _finer(loop, code, room):
            if loop.miss <= _CLOSE:
                return
            yield planner
        if loop.best:
            return


def _finer(loop: "Loop", code: bool, room: int) -> "Iterator[Planner]":
    """The planners that split times over several slopes, and use at most ``room`` patterns."""
    if code and loop.miss > _CLOSE:
        from lpled._plan_code import as_runs

        yield lambda loop, steps: as_runs(loop, steps, room)
    if loop.miss > _CLOSE and len(_slopes(loop.steps)) <= 16:
        from lpled._plan_chain import chain_planners

        yield from chain_planners(loop, room)


def _plain(loop: "Loop", steps: "list[Asked]") -> "Plan":
    """One slope for each fade and hold."""
    # One pulse is better off as a breath, whose times can be split, if no half may round away.
    if len(steps) == 2 and not steps[1][0] and min(max(step[1:]) for step in steps) > _CLOSE:
        return pulses(loop, steps)
    from lpled import _plan_plain

    slopes = _slopes(steps)
    if len(slopes) > 4:
        return pulses(loop, steps, _plan_plain.train, _SHAPES)
    return _plan_plain.one_pattern(loop, steps, slopes)


def _slopes(steps: "list[Asked]") -> "list[tuple[int, int]]":
    """The fades (1) and holds (2) that need a slope, each with the number of its step."""
    return [
        (i, phase)
        for i, step in enumerate(steps)
        for phase in (1, 2)
        if step[phase] or (phase == 1 and step[0] != steps[i - 1][0])
    ]
