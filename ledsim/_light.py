"""A recording of a chip's light."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from ledsim._chips.glow import DARK, Glow, Piece
from ledsim._clock import SECOND, Clock, Oscillator, Pace, later

# Engines repeat a few pieces over and over, so a small cache saves nearly all of the work.
_CACHED_PIECES = 256
# A plot cannot show a step that is under this share of the peak.
_UNSEEN = 0.01
# Currents closer than this many mA differ only by rounding.
_ROUNDING = 1e-9

_TIME = attrgetter("time")

_Line = list[tuple[float, float]]


class _Change(NamedTuple):
    """What an output shows from `time` on, and how fast its chip counts."""

    time: int
    glow: Glow
    pace: Pace


class Light:
    """A chip's light over time, made by `Chip.record`.

    Times are in seconds from the start of the ``with`` block. It can be read during the block and
    after it.
    """

    def __init__(
        self, shown: Callable[[], tuple[Glow, ...]], oscillator: Oscillator, clock: Clock
    ) -> None:
        self._shown = shown
        self._oscillator = oscillator
        self._clock = clock
        self._start = clock.now
        self._fine_start = clock.fine
        self._stopped: int | None = None
        self._glows = shown()
        self._pace = oscillator.pace
        self._changes = [[_Change(clock.now, glow, self._pace)] for glow in self._glows]
        clock.before_moving.append(self._catch_up)

    def at(self, seconds: float) -> tuple[float, ...]:
        """Return the mean mA of each output at a time, after all the writes of that instant."""
        end = self._end()
        length = (end - self._start) / SECOND
        # The slack lets in a sum of floats that lands a hair past the end.
        if not (isinstance(seconds, (int, float)) and 0 <= seconds <= length * (1 + 1e-12) + 1e-9):
            raise ValueError(
                f"seconds must be within the recording, from 0 to {length}, not {seconds!r}"
            )
        return self._currents(min(later(self._fine_start, seconds), end))

    def flashes(self, output: int) -> list[tuple[float, float]]:
        """Return each ``(start, end)`` during which an output is above half its peak.

        :param output: Its place in `Chip.currents`, from 0.
        """
        count = len(self._changes)
        if isinstance(output, bool) or not isinstance(output, int) or not 0 <= output < count:
            raise ValueError(f"output must be an int from 0 to {count - 1}, not {output!r}")
        half = self._peak(output) / 2
        above = lru_cache(_CACHED_PIECES)(Piece.above)
        spans: list[tuple[int, int]] = []
        for start, end, piece in self._pieces(output):
            if shares := above(piece, half):
                on, off = (round(_between(start, end, share)) for share in shares)
                if spans and spans[-1][1] == on:
                    spans[-1] = (spans[-1][0], off)
                elif on < off:
                    spans.append((on, off))
        return [(on / SECOND, off / SECOND) for on, off in spans]

    def _points(self) -> list[tuple[float, tuple[float, ...]]]:
        """Return ``(seconds, currents)`` from 0 to the end, to be joined by straight lines.

        The lines stay within about 1 % of each output's peak. A jump is two points at one time. The
        last point is the state in which the recording ends, even if that has lasted no time.
        """
        end = self._end()
        lines = [self._line(output) for output in range(len(self._changes))]
        times = sorted({time for line in lines for time, _ in line})
        befores, afters = zip(*(_resample(line, times) for line in lines), strict=True)
        points = []
        rows = zip(times, zip(*befores, strict=True), zip(*afters, strict=True), strict=True)
        for time, before, after in rows:
            points.append((time / SECOND, before))
            if after != before:
                points.append((time / SECOND, after))
        last = self._currents(end)
        if points and math.dist(points[-1][1], last) < _ROUNDING:
            points.pop()
        return [*points, ((end - self._start) / SECOND, last)]

    def _catch_up(self) -> None:
        """Note what has changed. It runs before time moves, so passing states are never kept."""
        glows, pace = self._shown(), self._oscillator.pace
        if glows is self._glows and pace is self._pace:
            return
        self._glows, self._pace = glows, pace
        now = self._clock.now
        for changes, glow in zip(self._changes, glows, strict=True):
            if changes[-1].time == now:
                changes.pop()
            if not changes or changes[-1].glow != glow or changes[-1].pace != pace:
                changes.append(_Change(now, glow, pace))

    def _stop(self) -> None:
        self._stopped = self._end()
        self._clock.before_moving.remove(self._catch_up)

    def _end(self) -> int:
        """Bring the recording up to date, and return the bus's time at its end."""
        if self._stopped is not None:
            return self._stopped
        self._catch_up()
        return self._clock.now

    def _currents(self, time: int) -> tuple[float, ...]:
        currents = []
        for changes in self._changes:
            change = changes[-1]
            if time < change.time:
                change = changes[bisect_right(changes, time, key=_TIME) - 1]
            if change.glow is DARK:
                currents.append(0.0)
            else:
                peak, duty = change.glow.at(change.pace.count(time))
                currents.append(peak * duty)
        return tuple(currents)

    def _pieces(self, output: int) -> Iterator[tuple[float, float, Piece]]:
        """Yield an output's pieces with their starts and ends, in nanoseconds from the start."""
        last = self._end()
        changes = self._changes[output]
        ends = [change.time for change in changes[1:]] + [last]
        for (time, glow, pace), end in zip(changes, ends, strict=True):
            if time == end:
                continue
            since = pace.count(time)
            # One tick is stretched over the whole span if the chip's clock stands still.
            ticks = max(pace.count(end) - since, 1)
            offset = time - self._start
            start: float = offset
            for begins, piece in glow.pieces(since, since + ticks):
                done = begins + piece.last - piece.first - since
                stop = offset + done * (end - time) / ticks
                yield start, stop, piece
                start = stop

    def _peak(self, output: int) -> float:
        ends = lru_cache(_CACHED_PIECES)(Piece.ends)
        return max((max(ends(piece)) for _, _, piece in self._pieces(output)), default=0.0)

    def _line(self, output: int) -> _Line:
        """Return the (nanoseconds, mA) corners of one output."""
        unseen = self._peak(output) * _UNSEEN
        outline = lru_cache(_CACHED_PIECES)(Piece.outline)
        line: _Line = []
        for start, end, piece in self._pieces(output):
            for share, current in outline(piece, unseen):
                time = round(_between(start, end, share))
                if line and abs(current - line[-1][1]) < _ROUNDING:
                    if time == line[-1][0]:
                        continue
                    if len(line) > 1 and abs(current - line[-2][1]) < _ROUNDING:
                        line.pop()  # A level stretch needs only its two ends.
                line.append((time, current))
        return line


def _between(start: float, end: float, share: float) -> float:
    """Return the point that is a share of the way along. The two ends come out exactly."""
    return end if share == 1 else start + (end - start) * share


def _resample(line: _Line, times: list[float]) -> tuple[list[float], list[float]]:
    """Return a line's values just before and just after each time. Its own are among the times."""
    befores, afters = [], []
    index = 0
    for time in times:
        end, value = line[index]
        if time < end:
            start, first = line[index - 1]
            before = after = first + (value - first) * (time - start) / (end - start)
        else:
            while index < len(line) and line[index][0] == time:
                index += 1
            before, after = value, line[index - 1][1]
        befores.append(before)
        afters.append(after)
    return befores, afters
