"""Plans loops whose colors are in the patterns' own levels, with one slope for each time."""

from micropython import const

from ledcore._fit import refuse
from ledcore._plan_train import fit_repeated
from lpled._pool import within
from lpled.engine import TIMES, patterns, to_row

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Program
    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked

_MOST_PLAYS = const(14)
_ENDLESS_PLAYS = const(15)

_LIMIT = "has times of 0.05 to 0.5 s in steps of 0.05, then 1, 2, 4, 6 and 8 s, in a loop"


def one_pattern(loop: "Loop", steps: "list[Asked]", slopes: "list[tuple[int, int]]") -> "Plan":
    """Give each (step, fade or hold) in ``slopes`` one slope of a single pattern."""
    if loop.count > _MOST_PLAYS:
        refuse("counts such a loop to 14")
    parts = []
    for i, phase in slopes:
        time = steps[i][phase]
        parts.append((time, _table(time and time == max(steps[i][1:])), 1))
    times = dict(zip(slopes, fit_repeated(parts, _LIMIT)))
    rows = []
    for levels in zip(*[loop.levels(step[0]) for step in steps]):
        ramps = [(levels[slope[0]], times[slope]) for slope in slopes]
        rows.append(to_row(patterns(levels[-1], ramps, loop.count or _ENDLESS_PLAYS)))
    fitted = [(step[0], times.get((i, 1), 0), times.get((i, 2), 0)) for i, step in enumerate(steps)]
    return within(loop.program(rows, b"\xff" * len(rows)), 4), fitted


def train(
    loop: "Loop", colors: "list[int]", group: int, times: "list[int]"
) -> "tuple[Program, Sequence[float]]":
    """One pattern for each level of each color, played ``group`` times."""
    if group > _MOST_PLAYS or len(colors) > 4:
        refuse("plays up to 14 equal pulses from dark in each of up to 4 colors")
    # The pauses are outside the pattern's own loop, so they make the rest longer than a gap.
    lead, rise, on, fall, gap, rest = times
    if group == 1:
        gap = max(time for time in TIMES if time <= rest - lead)
    longest = max(rise, on, fall)
    parts = [(time, _table(time and time == longest), group) for time in (rise, on, fall)]
    parts.append((gap, _table(gap), group))
    parts += [(time, TIMES, 1) for time in (lead, max(rest - lead - gap, 0))]
    rise, on, fall, gap, lead, tail = fit_repeated(parts, _LIMIT)
    rows = []
    for peaks in zip(*[loop.levels(color) for color in colors]):
        chain = []
        for peak in peaks:
            chain += patterns(0, ((peak, rise), (peak, on), (0, fall), (0, gap)), group, lead, tail)
        rows.append(looped(chain, loop.count))
    program = within(loop.program(rows, b"\xff" * len(rows)), 4)
    return program, (lead, rise, on, fall, gap, lead + gap + tail)


def looped(chain: "list[bytes]", count: int) -> bytes:
    """The row that plays ``chain`` ``count`` times, listing it more than once if need be."""
    for copies in range(1, 4 // len(chain) + 1):
        if count % copies == 0 and count // copies <= 3:
            return to_row(chain * copies, count // copies)
    refuse("lists at most 4 patterns in an engine, and counts them to 3")


def _table(keep: object) -> "tuple[int, ...]":
    """The chip's times, without 0 for something that must stay visible."""
    return TIMES[1:] if keep else TIMES
