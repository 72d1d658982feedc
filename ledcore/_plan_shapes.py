"""Tells what shape a loop has, so that no planner is imported only to refuse it."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._plan import Loop
    from ledcore._types import Asked, Fitted


def tracks(loop: "Loop", steps: "Sequence[Asked]") -> "list[bytes]":
    """For each output, its level at each step."""
    shifts = loop.engine.led._shifts
    if loop.outputs != loop.engine.led._colored:
        shifts = bytes(len(shifts))  # on a channel, a color is a level already
    return [bytes([(step[0] >> shift) & 0xFF for step in steps]) for shift in shifts]


def turns(track: bytes) -> "list[int]":
    """The steps at which a track's level changes."""
    return [i for i in range(len(track)) if track[i] != track[i - 1]]


def is_staggered(loop: "Loop") -> bool:
    """Whether each output is steady or makes one pulse from dark, and not all move together."""
    lit = set()  # for each output that is ever lit, the steps at which it is
    for track in tracks(loop, loop.steps):
        changes = len(turns(track))
        if changes and (changes != 2 or min(track)):
            return False
        if max(track):
            lit.add(tuple(map(bool, track)))
    return len(lit) > 1


def is_code(steps: "Sequence[Fitted]") -> bool:
    """Whether ``steps``, of which no two in a row have one color, flash one color from dark."""
    colors = {step[0] for step in steps}
    return len(steps) > 3 and len(colors) == 2 and 0 in colors


def flash_changes(steps: "Sequence[Fitted]") -> int:
    """How often a flash of a code is longer or shorter than the one before it."""
    return sum(1 for i in range(2, len(steps)) if steps[i][0] and steps[i][2] != steps[i - 2][2])


def is_dark_beside_dark(steps: "Sequence[Fitted]", i: int) -> bool:
    """Whether nobody would miss step ``i``, as where a rest wraps round the end of the lap."""
    before, after = steps[i - 1], steps[(i + 1) % len(steps)]
    return not steps[i][0] and bool((before[2] and not before[0]) or (after[2] and not after[0]))
