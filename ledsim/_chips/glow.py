"""One output's current as a function of its chip's time."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from ledsim._chips.wave import Ramp, Track, steady
from ledsim._clock import MS

# The AW2026's default curve. It stands in for the curves that WillSemi and TI do not specify.
LOG_BASE = 60

# This many straight lines follow the steepest curve to within 0.4 % of its top.
_CHORDS = 24


class Glow(NamedTuple):
    """What an output shows for as long as nothing acts on its chip.

    It never changes, so a recording can keep it and work out the light later.
    """

    milliamps: tuple[float, ...]  # These flow while the PWM is on. A ramp's color picks one.
    track: Track
    scale: float = 1  # The track's levels are multiplied by this before the curve bends them.
    full: int = 255  # This level is a duty of 1.
    base: int | None = None  # This is the base of a logarithmic curve. None is linear.
    earlier: Glow | None = None  # This shows in place of darkness until the track starts.

    def is_dark(self) -> bool:
        """Return whether it is plain that no current ever flows."""
        lit = self.scale and any(self.milliamps) and (self.track.loop.duration or self.track.last)
        return not (lit or self.earlier)

    def duty(self, level: float) -> float:
        """Return the duty, 0-1, at a level of the track."""
        share = level * self.scale / self.full
        return (math.pow(self.base, share) - 1) / (self.base - 1) if self.base else share

    def at(self, now: int) -> tuple[float, float]:
        """Return the mA while the PWM is on, and the duty."""
        # This is `Track.ramp_at` without its holds, which cost too much to make for every sample.
        track = self.track
        elapsed = now - track.origin
        if elapsed < 0:
            return self.earlier.at(now) if self.earlier else (self.milliamps[0], 0.0)
        if elapsed >= track.loop.duration:
            return self.milliamps[0], self.duty(track.last)
        ramp, into = track.loop.ramp_at(elapsed)
        return self.milliamps[ramp.color], self.duty(ramp.level(into))

    def pieces(self, since: float, until: float) -> Iterator[tuple[float, Piece]]:
        """Yield the pieces that fill a span of time, each after the time at which it starts."""
        if self.earlier and since < self.track.origin:
            yield from self.earlier.pieces(since, min(until, self.track.origin))
            since = self.track.origin
        if since < until:
            for start, ramp in self.track.ramps(since, until):
                first = max(since - start, 0)
                last = min(until - start, ramp.duration)
                yield start + first, Piece(self, ramp, int(first), int(last))


DARK = Glow((0.0,), steady(0))


class Piece(NamedTuple):
    """Part of one ramp, from `first` to `last` nanoseconds into it. It never turns round.

    Its methods give times as shares of its length, from 0 to 1.
    """

    glow: Glow
    ramp: Ramp
    first: int
    last: int

    def _current(self, into: float) -> float:
        return self.glow.milliamps[self.ramp.color] * self.glow.duty(self.ramp.level(into))

    def _share(self, into: float) -> float:
        return (into - self.first) / (self.last - self.first)

    def ends(self) -> tuple[float, float]:
        """Return the mA at the start and at the end."""
        # A step that falls due just as the piece ends is not part of it.
        last = self.last - 1 if self.ramp.step else self.last
        return self._current(self.first), self._current(last)

    def above(self, milliamps: float) -> tuple[float, float] | None:
        """Return from when until when the current is above `milliamps`, if it ever is."""
        starts_above, ends_above = (current > milliamps for current in self.ends())
        if starts_above == ends_above:
            return (0, 1) if starts_above else None
        crossing = self.first + bisect_left(
            range(self.first, self.last),
            True,
            key=lambda into: (self._current(into) > milliamps) == ends_above,
        )
        return (self._share(crossing), 1) if ends_above else (0, self._share(crossing))

    def outline(self, unseen: float) -> list[tuple[float, float]]:
        """Return the (time, mA) corners of a line that follows the current.

        Steps of up to `unseen` mA, and steps shorter than a millisecond, are drawn as a slope.
        """
        ramp = self.ramp
        opening, closing = self.ends()
        inner = []
        if ramp.step >= MS and self.glow.milliamps[ramp.color] * self.glow.duty(1) > unseen:
            for due in range((self.first // ramp.step + 1) * ramp.step, self.last, ramp.step):
                inner += [(self._share(due), self._current(into)) for into in (due - 1, due)]
        elif self.glow.base and opening != closing:
            # Cutting the whole ramp, not the piece, gives a short piece few corners.
            cuts = (ramp.duration * chord / _CHORDS for chord in range(1, _CHORDS))
            inner = [
                (self._share(cut), self._current(cut))
                for cut in cuts
                if self.first < cut < self.last
            ]
        return [(0, opening), *inner, (1, closing)]
