"""Plans a staggered loop: every output that moves gets the same pulse, after a delay of its own.

Equal pulses have equal periods, so the outputs never drift apart. It rests on the inference that
a chip runs its delay only once. Times here are ms.

The points of a lap are numbered: step ``i`` begins to fade at point ``2 * i``, and to hold at
``2 * i + 1``. A pulse has four of them as its corners, and may reach into the next lap.
"""

from micropython import const

from ledcore import EffectError
from ledcore._fit import near_period, refuse
from ledcore._fit_search import options
from ledcore._plan import near
from ledcore._plan_shapes import tracks, turns

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from ledcore._plan import Loop, Plan, Pulse
    from ledcore._types import Asked

    # Takes a row and a delay, and returns the row with the chip's nearest delay, and that delay.
    Delayer = Callable[[bytes, float], tuple[bytes, int]]
    # The times that the chip has both as a delay and in a pulse, and its way to set a delay.
    Delays = tuple[Iterable[int], Delayer]

_UNLIMITED = const(1 << 29)
_SLIP = const(150)  # how far an edge may lie from where the returned steps put it
_LIMIT = "staggers its outputs only with equal pulses, at delays that it has"


def stagger(loop: "Loop", steps: "list[Asked]", delays: "Delays") -> "Plan":
    """The planner."""
    for plan in _Stagger(loop, steps).plans(delays):
        return plan
    refuse(_LIMIT)


class _Stagger:
    """Steps, read as one pulse that each moving output begins at a point of its own."""

    def __init__(self, loop: "Loop", steps: "list[Asked]") -> None:
        self._loop = loop
        self._steps = steps
        self._asked = [time for step in steps for time in step[1:]]
        self._lap = sum(self._asked)
        self._points = [0]  # the time of each point, over two laps
        for time in self._asked * 2:
            self._points.append(self._points[-1] + time)
        self._tracks = tracks(loop, steps)
        self._corners = {i: _corners(track) for i, track in enumerate(self._tracks) if turns(track)}
        pulses = set(map(self._phases, self._corners.values()))
        if loop.count or len(pulses) > 1:
            refuse(_LIMIT)
        self._pulse = pulses.pop()
        self._starts = {self._points[corners[0]] for corners in self._corners.values()}
        self._together = len(self._starts) == 1  # one pulse, over outputs that are steady

    def plans(self, delays: "Delays") -> "Iterator[Plan]":
        """The plans that fit, the likeliest first."""
        beats, delayed = delays
        tried = set()
        for row, got in self._pulses(beats):
            rows, period = [b""] * len(self._tracks), sum(got)
            if row in tried or not near_period(self._lap, period):
                continue
            tried.add(row)
            edges = []  # each corner's point, and the time at which the chip reaches it
            try:
                for output, corners in self._corners.items():
                    rows[output], delay = delayed(row, self._delay(corners[0], got))
                    edges += [(point, delay + sum(got[:k])) for k, point in enumerate(corners)]
            except EffectError:
                continue
            times = self._reported(period, edges)
            if times and all(map(near, self._asked, times)):
                colors = [step[0] for step in self._steps]
                program = self._loop.program_apart(rows, bytes(map(max, self._tracks)))
                yield program, list(zip(colors, times[::2], times[1::2]))

    def _phases(self, corners: "Sequence[int]") -> "tuple[int, int, int, int]":
        """Rise, on, fall and off."""
        rise, top, fall, bottom = [self._points[point] for point in corners]
        return top - rise, fall - top, bottom - fall, rise + self._lap - bottom

    def _pulses(self, beats: "Iterable[int]") -> "Iterator[Pulse]":
        """The chip's rows and phases for the pulse, stretched so that its first delay is a beat."""
        scales = [1.0] if self._together else []
        if any(self._starts):
            first = min([start for start in self._starts if start])
            scales += [beat / first for _, _, beat in options(first, beats) if beat]
        for scale in scales:
            rise, on, fall, off = [round(time * scale) for time in self._pulse]
            if first_try := self._fit((0, rise, on, fall, off), _UNLIMITED):
                yield first_try
                # The holds can make up for what rounding did to the ramps.
                up, _, down, _ = first_try[1]
                times = (0, up, max(rise + on - up, 0), down, max(fall + off - down, 0))
                if second_try := self._fit(times, 0):
                    yield second_try

    def _fit(self, times: "tuple[float, ...]", slack: int) -> "Pulse | None":
        """The chip's pulse, if it has one. The loop keeps it, as its next attempt asks again."""
        known, key = self._loop.pulses, times + (slack,)
        if key not in known:
            try:
                row, got = self._loop.engine.fit(times, 0, 255, False, slack)
                known[key] = row, got[1:]
            except EffectError:
                known[key] = None
        return known[key]

    def _delay(self, point: int, got: "Sequence[float]") -> float:
        """The delay for a pulse that begins at ``point``, and has the phases ``got``."""
        left = self._points[point]
        if not self._together:
            return left / self._lap * sum(got)
        # What comes before a lone pulse is its own end, which the chip stretches phase by phase.
        delay: float = 0
        for asked, actual in reversed(list(zip(self._pulse, got))):
            if left:
                delay += actual if left >= asked else actual * left / asked
                left = max(left - asked, 0)
        return delay

    def _reported(self, period: float, edges: "Sequence[tuple[int, float]]") -> "list[float]":
        """The fades and holds to report, or none if the chip's ``edges`` lie too far from them."""
        count = len(self._asked)
        reached: dict[int, list[float]] = {}  # for each point of one lap, its edges
        for point, time in edges:
            reached.setdefault(point % count, []).append(time - (point // count) * period)
        placed = list(self._placed(period, reached))
        shortest_step = min([placed[point + 2] - placed[point] for point in range(0, count, 2)])
        for point, times in reached.items():
            slip = max(max(times) - placed[point], placed[point] - min(times))
            if slip > min(_SLIP, shortest_step / 4):
                return []
        return [placed[point + 1] - placed[point] for point in range(count)]

    def _placed(self, period: float, reached: "dict[int, list[float]]") -> "Iterator[float]":
        """The time to report for each point of a lap, and for the lap's end.

        The points of a lone pulse follow its edges. Otherwise the steps keep their proportions,
        and only the end of a ramp follows its edges, within its own step.
        """
        count = len(self._asked)
        even = [round(time / self._lap * period) for time in self._points[: count + 1]]
        time: float = 0
        yield time
        for point in range(1, count):
            ends_a_ramp = point % 2 and self._asked[point - 1]
            wanted: float = even[point]
            if point in reached and (self._together or ends_a_ramp):
                wanted = (min(reached[point]) + max(reached[point])) // 2
            time = min(max(wanted, time), period if self._together else even[point + 1])
            yield time
        yield even[count]


def _corners(track: bytes) -> "tuple[int, int, int, int]":
    """The points at which an output's rise begins and ends, and then its fall."""
    up, down = turns(track)
    if not track[up]:
        up, down = down, up + len(track)
    return 2 * up, 2 * up + 1, 2 * down, 2 * down + 1
