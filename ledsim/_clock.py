"""Virtual time. The models count whole nanoseconds, so that phase boundaries are exact."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

MS = 1_000_000
SECOND = 1000 * MS

# Steps are summed much finer than they are read, so their rounding errors never add up to a tick.
_FINE = 10**9
_FINE_SECOND = SECOND * _FINE
_HALF_TICK = _FINE // 2


def _to_fine(seconds: float) -> int:
    whole = int(seconds)
    return whole * _FINE_SECOND + round((seconds - whole) * _FINE_SECOND)


def later(fine: int, seconds: float) -> int:
    """Return what a clock reads `seconds` after its `Clock.fine` was `fine`."""
    return (fine + _to_fine(seconds) + _HALF_TICK) // _FINE


class Clock:
    """The time of one bus. It calls each of `before_moving` just before it moves."""

    def __init__(self) -> None:
        self.now = 0
        self.fine = 0
        self.before_moving: list[Callable[[], None]] = []

    def advance(self, seconds: float) -> None:
        """Move on by a span that `check_span` has passed."""
        for call in self.before_moving:
            call()
        self.fine += _to_fine(seconds)
        self.now = (self.fine + _HALF_TICK) // _FINE


class Pace(NamedTuple):
    """An oscillator had `counted` at the bus's time `since`, and has run at `rate` from then on."""

    since: int
    counted: int
    rate: float

    def count(self, time: int) -> int:
        """Return the nanoseconds that the oscillator has counted at a time of the bus."""
        elapsed = time - self.since
        return self.counted + (elapsed if self.rate == 1 else round(elapsed * self.rate))


class Oscillator:
    """A chip's own time, which may run faster or slower than that of the bus."""

    def __init__(self, clock: Clock) -> None:
        self.pace = Pace(clock.now, 0, 1.0)
        self._clock = clock

    def now(self) -> int:
        """Return the nanoseconds that the chip has counted."""
        return self.pace.count(self._clock.now)

    def tune(self, rate: float) -> None:
        """Change speed from now on, without a jump."""
        if rate != self.pace.rate:
            self.pace = Pace(self._clock.now, self.now(), rate)


def check_span(seconds: float) -> None:
    """Refuse a span of time that the clock cannot move by."""
    if not 0 <= seconds < math.inf:
        raise ValueError(f"seconds must be finite and 0 or more, not {seconds!r}")
