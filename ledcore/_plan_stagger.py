"""Plans a staggered loop: every output that moves gets the same pulse, after a delay of its own.

Equal pulses have equal periods, so the outputs never drift apart. It rests on the inference that
a chip runs its delay only once. Times here are ms, and a mark is where a fade or a hold begins.
"""

from micropython import const

from ledcore import EffectError
from ledcore._fit import near, near_period, options, refuse
from ledcore._plan_shapes import tracks, turns

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked

    # Takes a row and a delay, and returns the row with the chip's nearest delay, and that delay.
    Delayer = Callable[[bytes, float], tuple[bytes, int]]

_UNLIMITED = const(1 << 29)
_SLIP = const(150)  # how far an edge may lie from where the returned steps put it
_LIMIT = "staggers its outputs only with equal pulses, at delays that it has"


def stagger(
    loop: "Loop", steps: "list[Asked]", beats: "Iterable[int]", delayed: "Delayer"
) -> "Plan":
    """The planner. ``beats`` are the times that the chip has both as a delay and in a pulse."""
    levels = tracks(loop, steps)
    asked = [time for step in steps for time in step[1:]]
    marks = [0]
    for time in asked * 2:  # a pulse may reach into the next lap
        marks.append(marks[-1] + time)
    lap = sum(asked)
    corners = {i: _corners(track) for i, track in enumerate(levels) if turns(track)}
    pulses = {_phases([marks[mark] for mark in each], lap) for each in corners.values()}
    if loop.count or len(pulses) > 1:
        refuse(_LIMIT)
    pulse = pulses.pop()
    starts = sorted({marks[each[0]] for each in corners.values()})
    single = len(starts) == 1

    for row, got in _candidates(loop, pulse, starts, beats):
        rows, edges, period = [b""] * len(levels), [], sum(got)
        try:
            for i, each in corners.items():
                start = marks[each[0]]
                delay = _lead_in(pulse, got, start) if single else start / lap * period
                rows[i], delay = delayed(row, delay)
                edges += [(mark, delay + sum(got[:k])) for k, mark in enumerate(each)]
        except EffectError:
            continue
        times = _times(marks[: len(asked) + 1], period, edges, single)
        if times and near_period(lap, period) and all(map(near, asked, times)):
            fitted = [(step[0], times[2 * i], times[2 * i + 1]) for i, step in enumerate(steps)]
            return loop.program_apart(rows, bytes(map(max, levels))), fitted
    refuse(_LIMIT)


def _candidates(
    loop: "Loop", pulse: "Sequence[int]", starts: "list[int]", beats: "Iterable[int]"
) -> "Iterator[tuple[bytes, Sequence[float]]]":
    """The chip's row and four phases for the pulse, stretched so that its first delay is a beat."""
    first = min([start for start in starts if start] or [0])  # the shortest delay that there is
    scales = [1.0] if len(starts) == 1 else []
    scales += [beat / first for _, _, beat in options(first, beats) if beat and first]
    for scale in scales:
        rise, on, fall, off = (round(time * scale) for time in pulse)
        try:
            row, got = loop.engine.fit((0, rise, on, fall, off), 0, 255, False, _UNLIMITED)
            yield row, got[1:]
            # The holds can make up for what rounding did to the ramps.
            times = (0, got[1], max(rise + on - got[1], 0), got[3], max(fall + off - got[3], 0))
            row, got = loop.engine.fit(times, 0, 255, False, 0)
            yield row, got[1:]
        except EffectError:
            pass


def _lead_in(pulse: "Sequence[int]", got: "Sequence[float]", start: int) -> float:
    """How long the chip takes over the last ``start`` ms of ``pulse``, phase by phase."""
    total: float = 0
    for asked, actual in reversed(list(zip(pulse, got))):
        if start:
            total += actual if start >= asked else actual * start / asked
            start = max(start - asked, 0)
    return total


def _corners(track: bytes) -> "tuple[int, int, int, int]":
    """The marks at which an output's rise begins and ends, and then its fall."""
    up, down = turns(track)
    if not track[up]:
        up, down = down, up + len(track)
    return 2 * up, 2 * up + 1, 2 * down, 2 * down + 1


def _phases(corners: "list[int]", lap: int) -> "tuple[int, ...]":
    """Rise, on, fall and off, from the times of the four corners."""
    return tuple(end - start for start, end in zip(corners, corners[1:] + [corners[0] + lap]))


def _times(
    marks: "list[int]", period: float, edges: "Sequence[tuple[int, float]]", single: bool
) -> "list[float]":
    """The fades and holds to report, or none if the chip's ``edges`` lie too far from them.

    Each edge is a mark and the time at which the chip reaches it. The marks of a ``single`` pulse
    follow its edges. Otherwise the steps keep their proportions, and only a ramp's end moves.
    """
    count = len(marks) - 1
    placed: list[float] = [round(mark / marks[-1] * period) for mark in marks]
    in_lap = [(mark % count, time - mark // count * period) for mark, time in edges]
    for mark in range(1, count):
        found = [time for each, time in in_lap if each == mark]
        if found and (single or (mark % 2 and marks[mark] > marks[mark - 1])):
            placed[mark] = (min(found) + max(found)) // 2
        placed[mark] = min(
            max(placed[mark], placed[mark - 1]), period if single else placed[mark + 1]
        )
    shortest = min(placed[mark + 2] - placed[mark] for mark in range(0, count, 2))
    if max(abs(time - placed[mark]) for mark, time in in_lap) > min(_SLIP, shortest / 4):
        return []
    return [placed[mark + 1] - placed[mark] for mark in range(count)]
