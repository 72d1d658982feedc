"""Virtual time. The models count whole nanoseconds, so that phase boundaries are exact."""

from __future__ import annotations

import math

MS = 1_000_000
SECOND = 1000 * MS

# Steps are summed much finer than they are read, so their rounding errors never add up to a tick.
_FINE = 10**9


class Clock:
    """The time of one bus."""

    def __init__(self) -> None:
        self.now = 0
        self._fine = 0

    def advance(self, seconds: float) -> None:
        """Move on by a span that `check_span` has passed."""
        whole = int(seconds)
        self._fine += whole * SECOND * _FINE + round((seconds - whole) * (SECOND * _FINE))
        self.now = (self._fine + _FINE // 2) // _FINE


class Oscillator:
    """A chip's own time, which runs at `rate` times that of the bus."""

    def __init__(self, clock: Clock) -> None:
        self.rate = 1.0
        self._clock = clock
        self._since = clock.now
        self._counted = 0

    def now(self) -> int:
        """Return the nanoseconds that the chip has counted."""
        elapsed = self._clock.now - self._since
        return self._counted + (elapsed if self.rate == 1 else round(elapsed * self.rate))

    def tune(self, rate: float) -> None:
        """Change speed from now on, without a jump."""
        if rate != self.rate:
            self._counted = self.now()
            self._since = self._clock.now
            self.rate = rate


def check_span(seconds: float) -> None:
    """Refuse a span of time that the clock cannot move by."""
    if not 0 <= seconds < math.inf:
        raise ValueError(f"seconds must be finite and 0 or more, not {seconds!r}")
