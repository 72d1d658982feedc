"""The loops that the AW2026 plays."""

from micropython import const

from awled.engine import HOLDS, LIMIT, RAMPS, SLOTS, pattern_row
from ledcore._fit import nearest, refuse
from ledcore._plan_train import ONE_PULSE, Train, fit_repeated, one_pulse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Attempt, Loop, Plan
    from ledcore._types import Asked

_GAP = const(4)  # where a train's times have it
_T3 = const(2)  # where a row has PATx_T3, whose low bits are TDELAY

_SHAPES = "plays up to 4 equal pulses from dark in each of up to 4 colors, or a staggered loop"


def plan(loop: "Loop") -> "Iterator[Attempt]":
    """A train of pulses, or else a staggered loop. A channel has only one pulse."""
    if loop.outputs != loop.engine.led._colored:
        yield one_pulse, ONE_PULSE
        return
    yield _train, _SHAPES
    if loop.may_stagger():
        from ledcore import _plan_stagger

        yield _plan_stagger.stagger, (RAMPS, _delayed)


def _train(loop: "Loop", steps: "list[Asked]", limit: str) -> "Plan":
    return next(Train(steps, limit).plans(loop, _groups))


def _groups(
    loop: "Loop", colors: "list[int]", size: int, times: "list[int]"
) -> "tuple[Program, Sequence[float]]":
    """Datasheet V1.3, "Multi-pulse mode" and "Multi-color mode"."""
    if size > 4 or len(colors) > 4:
        refuse(_SHAPES)
    slots = SLOTS[1:] if times[_GAP] else SLOTS  # pulses must not run together
    parts = list(
        zip(times[1:], (RAMPS, HOLDS, RAMPS, slots, HOLDS), (size, size, size, size - 1, 1))
    )
    actual = [nearest(times[0], RAMPS, LIMIT)] + fit_repeated(parts, LIMIT)
    levels = b"".join(map(loop.levels, colors))
    return loop.program((_row(actual, size, len(colors), loop.count),) * 3, levels), actual


def _row(times: "list[int]", size: int, colors: int, count: int) -> bytes:
    delay, rise, on, fall, gap, rest = times
    mode = ((size - 1) << 4) | ((1 << colors) - 1)  # MPULSE and CE1-4
    return pattern_row((delay, rise, on, fall, rest), count, SLOTS.index(gap), mode)


def _delayed(row: bytes, asked: float) -> "tuple[bytes, int]":
    delay = nearest(asked, RAMPS, LIMIT)
    changed = bytearray(row)
    changed[_T3] |= RAMPS.index(delay)
    return bytes(changed), delay
