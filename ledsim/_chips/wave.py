"""Levels as closed-form functions of time, from which engines and fades are built."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

FOREVER = math.inf


class Ramp(NamedTuple):
    """A straight line between two levels.

    `color` picks one of the output's currents. With a `step` the line is a staircase that moves one
    level every `step` nanoseconds, and it may run out of time before it reaches `end`.
    """

    duration: float
    start: float
    end: float
    color: int = 0
    step: int = 0

    def level(self, elapsed: float) -> float:
        """Return the level at `elapsed` nanoseconds into the ramp."""
        if self.step:
            return self.start + math.copysign(elapsed // self.step, self.end - self.start)
        return self.start + (self.end - self.start) * elapsed / self.duration


def hold(duration: float, level: float = 0, color: int = 0) -> Ramp:
    """Return a flat ramp."""
    return Ramp(duration, level, level, color)


class Loop:
    """Ramps and other loops in a row, played `count` times."""

    def __init__(self, parts: Iterable[Ramp | Loop], count: float = 1) -> None:
        self.parts: list[Ramp | Loop] = []
        self.period: float = 0
        self._starts: list[float] = []
        for part in parts:
            if part.duration and self.period < FOREVER:
                self.parts.append(part)
                self._starts.append(self.period)
                self.period += part.duration
        self.duration: float = self.period * count if self.period and count else 0

    def part_at(self, elapsed: float) -> tuple[Ramp | Loop, float]:
        """Return the part that plays at `elapsed` (under `duration`), and the time into it."""
        if self.period < FOREVER:  # the remainder by infinity would round to a float
            elapsed %= self.period
        index = bisect_right(self._starts, elapsed) - 1
        return self.parts[index], elapsed - self._starts[index]

    def ramp_at(self, elapsed: float) -> tuple[Ramp, float]:
        """Return the ramp that plays at `elapsed` (under `duration`), and the time into it."""
        part: Ramp | Loop = self
        while isinstance(part, Loop):
            # This is `part_at` written out, as every sample of the light comes through here.
            if part.period < FOREVER:
                elapsed %= part.period
            index = bisect_right(part._starts, elapsed) - 1
            elapsed -= part._starts[index]
            part = part.parts[index]
        return part, elapsed

    @cached_property
    def _flat(self) -> Ramp | None:
        """The one hold that the whole loop amounts to, if its level never moves."""
        looks = set()
        for part in self.parts:
            ramp = part._flat if isinstance(part, Loop) else part
            if ramp is None or ramp.start != ramp.end:
                return None
            looks.add((ramp.start, ramp.color))
        return hold(self.duration, *looks.pop()) if len(looks) == 1 else None

    def ramps(self, origin: float, since: float, until: float) -> Iterator[tuple[float, Ramp]]:
        """Yield each ramp in a span with its start, given that the loop starts at `origin`."""
        until = min(until, origin + self.duration)
        if max(since, origin) >= until:
            return
        if self._flat:
            yield origin, self._flat
            return
        if since > origin and self.period < FOREVER:
            origin += (since - origin) // self.period * self.period
        while origin < until:
            for offset, part in zip(self._starts, self.parts, strict=True):
                start = origin + offset
                if isinstance(part, Loop):
                    yield from part.ramps(start, since, until)
                elif start < until and start + part.duration > since:
                    yield start, part
            origin += self.period


class Track(NamedTuple):
    """A loop placed in a chip's time. The level is 0 before it, and `last` after it."""

    loop: Loop
    origin: int
    last: float = 0

    def ramp_at(self, now: int) -> tuple[Ramp, float]:
        """Return the ramp that plays at `now`, and the time into it."""
        elapsed = now - self.origin
        if 0 <= elapsed < self.loop.duration:
            return self.loop.ramp_at(elapsed)
        return hold(FOREVER, 0 if elapsed < 0 else self.last), 0

    def level(self, now: int) -> float:
        """Return the level at `now`."""
        ramp, into = self.ramp_at(now)
        return ramp.level(into)

    def ramps(self, since: float, until: float) -> Iterator[tuple[float, Ramp]]:
        """Yield each ramp in a span of time with its start."""
        if since < self.origin:
            yield since, hold(self.origin - since)
        yield from self.loop.ramps(self.origin, since, until)
        end = self.origin + self.loop.duration
        if end < until:
            yield end, hold(FOREVER, self.last)


_NOTHING = Loop([])


@lru_cache(1024, typed=True)
def steady(level: float) -> Track:
    """Return a track that stays at one level. Two of the same level are equal."""
    return Track(_NOTHING, 0, level)


class Fader:
    """The PWM level, 0-255, of an output in manual mode, which may ramp to each new value."""

    def __init__(self) -> None:
        self.track = steady(0)

    def steer(self, now: int, target: int, rise: int, fall: int, *, by_share: bool) -> None:
        """Follow the PWM register.

        `rise` and `fall` are the fade times, 0 where fading is off, which also cuts short a fade
        under way. With `by_share` they are the times of a full swing, not of every change.
        """
        level = self.track.level(now) if rise or fall else target
        duration = rise if target > level else fall
        if not duration:
            self.track = steady(target)
        elif target != self.track.last:
            if by_share:
                duration = round(duration * abs(target - level) / 255)
            self.track = Track(Loop([Ramp(duration, level, target)]), now, target)
