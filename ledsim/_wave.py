"""Light as a closed-form function of time: what the models' engines and fades are built from."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

FOREVER = math.inf

# The AW2026's default curve. It stands in for the curves that WillSemi and TI do not specify.
LOG_BASE = 60


def log_duty(level: float, base: int = LOG_BASE) -> float:
    """Return the duty, 0-1, of a PWM level of 0-255 on a logarithmic dimming curve."""
    return (math.pow(base, level / 255) - 1) / (base - 1)


class Ramp(NamedTuple):
    """A straight line between two levels. `tag` is for the model that built it."""

    duration: float
    start: float
    end: float
    tag: int = 0

    def level(self, elapsed: float) -> float:
        """Return the level at `elapsed` nanoseconds into the ramp."""
        return self.start + (self.end - self.start) * elapsed / self.duration


def hold(duration: float, level: float = 0, tag: int = 0) -> Ramp:
    """Return a flat ramp."""
    return Ramp(duration, level, level, tag)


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
        part, elapsed = self.part_at(elapsed)
        while isinstance(part, Loop):
            part, elapsed = part.part_at(elapsed)
        return part, elapsed

    def level(self, elapsed: float) -> float:
        """Return the level at `elapsed` (under `duration`)."""
        ramp, elapsed = self.ramp_at(elapsed)
        return ramp.level(elapsed)


class Fader:
    """The PWM level of an output in manual mode, which may ramp to each new value."""

    def __init__(self) -> None:
        self._ramp = hold(0)
        self._since = 0

    def level(self, now: int) -> float:
        """Return the level, 0-255."""
        ramp = self._ramp
        elapsed = now - self._since
        return ramp.level(elapsed) if elapsed < ramp.duration else ramp.end

    def steer(self, now: int, target: int, rise: int, fall: int, *, by_share: bool) -> None:
        """Follow the PWM register.

        `rise` and `fall` are the fade times, 0 where fading is off, which also cuts short a fade
        under way. With `by_share` they are the times of a full swing, not of every change.
        """
        level = self.level(now)
        duration = rise if target > level else fall
        if not duration:
            self._ramp = hold(0, target)
        elif target != self._ramp.end:
            if by_share:
                duration = round(duration * abs(target - level) / 255)
            self._ramp = Ramp(duration, level, target)
            self._since = now
