"""The loops that the AW2026 plays."""

from micropython import const

from awled.engine import HOLDS, LIMIT, RAMPS, SLOTS, pattern_row
from ledcore._fit import nearest, refuse
from ledcore._plan import if_staggered
from ledcore._plan_train import fit_repeated, pulses

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Loop, Planner

_T3 = const(2)  # where a row has PATx_T3, whose low bits are TDELAY

_SHAPES = "plays up to 4 equal pulses from dark in each of up to 4 colors, or a staggered loop"


def planners(loop: "Loop") -> "Iterator[Planner]":
    """A train of pulses, or else a staggered loop."""
    if loop.outputs != loop.engine.led._colored:
        yield pulses
        return
    yield lambda loop, steps: pulses(loop, steps, _train, _SHAPES)
    yield from if_staggered(loop, RAMPS, _delayed)


def _train(
    loop: "Loop", colors: "list[int]", group: int, times: "list[int]"
) -> "tuple[Program, Sequence[float]]":
    """Datasheet V1.3, "Multi-pulse mode" and "Multi-color mode"."""
    if group > 4 or len(colors) > 4:
        refuse(_SHAPES)
    slots = SLOTS[1:] if times[4] else SLOTS  # pulses must not run together
    tables = (RAMPS, HOLDS, RAMPS, slots, HOLDS)
    parts = list(zip(times[1:], tables, (group, group, group, group - 1, 1)))
    actual = [nearest(times[0], RAMPS, LIMIT)] + fit_repeated(parts, LIMIT)
    mode = group - 1 << 4 | (1 << len(colors)) - 1  # MPULSE and CE1-4
    row = pattern_row(actual[:4] + actual[5:], loop.count, SLOTS.index(actual[4]), mode)
    return loop.program((row,) * 3, b"".join([loop.levels(color) for color in colors])), actual


def _delayed(row: bytes, asked: float) -> "tuple[bytes, int]":
    delay = nearest(asked, RAMPS, LIMIT)
    changed = bytearray(row)
    changed[_T3] |= RAMPS.index(delay)
    return bytes(changed), delay
