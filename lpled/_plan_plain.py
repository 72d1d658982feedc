"""Plans loops whose colors are in the patterns' own levels, with one slope for each time."""

from micropython import const

from ledcore._fit import refuse
from ledcore._plan_train import fit_repeated
from lpled.engine import NO_ROOM, TIMES, patterns, pool, to_row

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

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
    for i, place in slopes:
        time = steps[i][place]
        parts.append((time, _table(time and time == max(steps[i][1:])), 1))
    return _as_pattern(loop, steps, slopes, fit_repeated(parts, _LIMIT))


def _as_pattern(
    loop: "Loop", steps: "list[Asked]", slopes: "list[tuple[int, int]]", times: "list[int]"
) -> "Plan":
    from ledcore._plan_shapes import tracks

    rows = []
    for track in tracks(loop, steps):
        ramps = [(track[slope[0]], time) for slope, time in zip(slopes, times)]
        rows.append(to_row(patterns(track[-1], ramps, loop.count or _ENDLESS_PLAYS)))
    got = dict(zip(slopes, times))
    fitted = [(step[0], got.get((i, 1), 0), got.get((i, 2), 0)) for i, step in enumerate(steps)]
    return within(loop.program(rows, b"\xff" * len(rows)), 4), fitted


def groups(
    loop: "Loop", colors: "list[int]", size: int, times: "list[int]"
) -> "tuple[Program, Sequence[float]]":
    """For a train: one pattern for each level of each color, played ``size`` times."""
    if size > _MOST_PLAYS or len(colors) > 4:
        refuse("plays up to 14 equal pulses from dark in each of up to 4 colors")
    times = fit_repeated(_train_parts(times, size), _LIMIT)
    rows = list(_train_rows(loop, colors, size, times))
    rise, on, fall, gap, lead, tail = times
    program = within(loop.program(rows, b"\xff" * len(rows)), 4)
    return program, (lead, rise, on, fall, gap, lead + gap + tail)


def _train_parts(times: "list[int]", size: int) -> "list[tuple[int, Sequence[int], int]]":
    """A pattern's four slopes and two pauses, for `fit_repeated`."""
    # The pauses are outside the pattern's own loop, so they make the rest longer than a gap.
    lead, rise, on, fall, gap, rest = times
    if size == 1:
        gap = max([time for time in TIMES if time <= max(rest - lead, 0)])
    longest = max(rise, on, fall)
    parts = [(time, _table(time and time == longest), size) for time in (rise, on, fall)]
    parts.append((gap, _table(gap), size))
    return parts + [(lead, TIMES, 1), (max(rest - lead - gap, 0), TIMES, 1)]


def _train_rows(
    loop: "Loop", colors: "list[int]", size: int, times: "list[int]"
) -> "Iterator[bytes]":
    rise, on, fall, gap, lead, tail = times
    for peaks in zip(*map(loop.levels, colors)):
        chain: list[bytes] = []
        for peak in peaks:
            chain += patterns(0, ((peak, rise), (peak, on), (0, fall), (0, gap)), size, lead, tail)
        yield looped(chain, loop.count)


def looped(chain: "list[bytes]", count: int) -> bytes:
    """The row that plays ``chain`` ``count`` times, listing it more than once if need be."""
    for copies in range(1, 4 // len(chain) + 1):
        if count % copies == 0 and count // copies <= 3:
            return to_row(chain * copies, count // copies)
    refuse("lists at most 4 patterns in an engine, and counts them to 3")


def within(program: "Program", room: int) -> "Program":
    """Return ``program``, unless it needs more than ``room`` patterns."""
    return program if len(pool([program])[0]) <= room else refuse(NO_ROOM)


def _table(keep: object) -> "Sequence[int]":
    """The chip's times, without 0 for something that must stay visible."""
    return TIMES[1:] if keep else TIMES
