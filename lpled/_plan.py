"""The loops that the LP5814 and LP5815 play (LP5815 datasheet Revision A, 7.3.4.1 and 7.3.4.2)."""

from micropython import const

from ledcore._plan_train import ONE_PULSE, Train, one_pulse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._plan import Attempt, Loop, Plan
    from ledcore._types import Asked

_FADE = const(1)  # the places of a step's two times
_HOLD = const(2)
_MOST_SLOPES = const(16)
_CLOSE = const(25)  # ms: every time can be had this closely, if there are slopes enough
_SHAPES = (
    "plays up to 16 ramps, jumps and holds in one hue (4 in any colors), a code of up to 4 runs,"
    " or up to 14 equal pulses from dark in each of up to 4 colors"
)


def plan(loop: "Loop") -> "Iterator[Attempt]":
    """One pattern or a train, and then, if a time is off, the shapes that take more room."""
    if loop.outputs != loop.engine.led._colored:
        yield one_pulse, ONE_PULSE
        return
    yield _plain, _SHAPES
    if loop.miss and (loop.best or loop.any_shape):
        yield from _refine(loop)


def _plain(loop: "Loop", steps: "list[Asked]", limit: str) -> "Plan":
    """One slope for each fade and hold."""
    # One pulse is better off as a breath, whose times can be split, if no half may round away.
    if len(steps) == 2 and not steps[1][0] and min(max(steps[0][1:]), max(steps[1][1:])) > _CLOSE:
        return next(Train(steps, ONE_PULSE).plans(loop))
    train = Train(steps, limit) if len(_slopes(steps)) > 4 else None  # which may refuse them
    from lpled import _plan_plain

    if train:
        return next(train.plans(loop, _plan_plain.groups))
    return _plan_plain.one_pattern(loop, steps, _slopes(steps))


def _refine(loop: "Loop") -> "Iterator[Attempt]":
    """Split times over several slopes, until they are all close or there is no other way."""
    from ledcore import _plan_shapes

    code, chains = _plan_shapes.is_code(loop.steps), None
    if code and len(loop.steps) > _MOST_SLOPES and _plan_shapes.flash_changes(loop.steps) > 3:
        return  # it has too many slopes for a chain, and too many runs for a code
    if code and loop.best:
        from lpled import _plan_code

        if not _plan_code.keeps_rhythm(loop.asked, loop.best[1]):
            loop.prefer_any_other()
    # On four outputs, times are rounded rather than take the last pattern, which W may need.
    for room in (4,) if len(loop.engine.led._levels) == 3 else (3, 4):
        if code and loop.miss > _CLOSE:
            from lpled import _plan_code

            yield _plan_code.as_runs, room
        if loop.miss > _CLOSE and len(_slopes(loop.steps)) <= _MOST_SLOPES:
            from lpled import _plan_chain

            chains = chains or _plan_chain.Chains(loop)
            for way in _plan_chain.ways(loop, room):
                if loop.miss > _CLOSE:
                    yield chains.plan, way
        if loop.best:
            return


def _slopes(steps: "list[Asked]") -> "list[tuple[int, int]]":
    """The fades and holds that need a slope, each as the number of its step and its place there."""
    slopes = []
    for i, (color, fade, hold) in enumerate(steps):
        if fade or color != steps[i - 1][0]:
            slopes.append((i, _FADE))
        if hold:
            slopes.append((i, _HOLD))
        if len(slopes) > _MOST_SLOPES:
            break  # no planner has a use for more
    return slopes
