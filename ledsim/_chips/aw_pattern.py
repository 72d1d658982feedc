"""One pattern controller of the AW2026.

Awinic AW2026 datasheet, V1.3: "Pattern control mode" and registers PATx_T1 to PATx_T5. The bit
positions are those of its register list, which its prose contradicts in places.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ledsim._chips.wave import FOREVER, Loop, Ramp, Track, hold
from ledsim._clock import MS

_HUNDREDTHS = (0, 13, 26, 38, 51, 77, 104, 160, 210, 260, 310, 420, 520, 620, 730, 830)
_TIMES = tuple(time * 10 * MS for time in _HUNDREDTHS)
_SLOTS = tuple(time * MS for time in (0, 130, 260, 380, 540, 670, 800, 1024))
_SHORTEST_HOLD = 40 * MS  # code 0 of TON and TOFF

_PAT_CTR, _PAT_SW = 0x80, 0x40


class Pattern(NamedTuple):
    """PATx_T1 to PATx_T5 decoded, with times in nanoseconds."""

    delay: int
    rise: int
    on: int
    fall: int
    slot: int
    off: int
    pulses: int
    colors: tuple[int, ...]
    rounds: float
    switches: bool


@lru_cache(1024)
def decode(registers: bytes, *, sync: bool) -> Pattern:
    """Decode a pattern's five registers. Colors and switching need SYNC."""
    t1, t2, t3, t4, t5 = registers
    colors = tuple(color for color in range(4) if sync and t4 >> color & 1)
    rounds = ((t5 & 0x7F) + 1) * (16 if t5 & 0x80 else 1)
    return Pattern(
        delay=_TIMES[t3 & 0x0F],
        rise=_TIMES[t1 >> 4],
        on=_TIMES[t1 & 0x0F] or _SHORTEST_HOLD,
        fall=_TIMES[t2 >> 4],
        slot=_SLOTS[t3 >> 4 & 7],
        off=_TIMES[t2 & 0x0F] or _SHORTEST_HOLD,
        pulses=(t4 >> 4 & 3) + 1,
        colors=colors or (0,),
        rounds=rounds if t4 & _PAT_CTR else FOREVER,
        switches=sync and bool(t4 & _PAT_CTR and t4 & _PAT_SW),
    )


@lru_cache(1024)
def decode_chain(registers: bytes, peak: int, *, sync: bool) -> tuple[Pattern, ...]:
    """Decode patterns in a row, with ramps that take `peak` / 255 of their time."""
    patterns = [
        decode(registers[first : first + 5], sync=sync) for first in range(0, len(registers), 5)
    ]
    return tuple(
        pattern._replace(rise=pattern.rise * peak // 255, fall=pattern.fall * peak // 255)
        for pattern in patterns
    )


def _round(pattern: Pattern) -> list[Ramp]:
    """Return every pulse of every color once, in shares of the peak."""
    ramps = []
    for color in pattern.colors:
        for gap in [pattern.slot] * (pattern.pulses - 1) + [pattern.off]:
            ramps += [
                Ramp(pattern.rise, 0, 1, color),
                hold(pattern.on, 1, color),
                Ramp(pattern.fall, 1, 0, color),
                hold(gap, 0, color),
            ]
    return ramps


class _Delay(Ramp):
    """The dark hold of TDELAY, which its type tells from those of TSLOT and TOFF."""


class _Place(NamedTuple):
    """A point between two rounds of a chain of patterns."""

    pattern: int = 0
    rounds_done: int = -1  # -1 is before the delay
    first_lap: bool = True


class _Stage(Loop):
    """A delay or a run of rounds, which knows where in the chain it starts."""

    def __init__(self, parts: Iterable[Ramp | Loop], count: float, place: _Place) -> None:
        super().__init__(parts, count)
        self.place = place


def _stages(patterns: tuple[Pattern, ...], place: _Place, delay_repeats: bool) -> list[Loop]:
    """Return all that plays from `place` on. The last pattern switches back to the first."""
    stages: list[Loop] = []
    for index in range(place.pattern, len(patterns)):
        pattern = patterns[index]
        done = place.rounds_done if index == place.pattern else -1
        delay = _Delay(pattern.delay, 0, 0)
        if done < 0:
            if place.first_lap and not delay_repeats:
                stages.append(_Stage([delay], 1, _Place(index)))
            done = 0
        left = max(pattern.rounds - done, 0)
        ramps = [delay, *_round(pattern)] if delay_repeats else _round(pattern)
        stages.append(_Stage(ramps, left, _Place(index, done, place.first_lap)))
        if not pattern.switches:
            return stages
    again = _Place(first_lap=False)
    if place == again:
        return [Loop(stages, FOREVER)]
    return stages + _stages(patterns, again, delay_repeats)


class Controller:
    """A started controller, playing its own pattern or, with SYNC, a chain of up to three."""

    def __init__(self, now: int, patterns: tuple[Pattern, ...], *, delay_repeats: bool) -> None:
        self._delay_repeats = delay_repeats
        self._patterns = patterns
        self._start = now
        self._loop = Loop(_stages(patterns, _Place(), delay_repeats))

    def is_running(self, now: int) -> bool:
        """Return whether the last round has yet to end."""
        return now - self._start < self._loop.duration

    def is_delaying(self, now: int) -> bool:
        """Return whether a pattern is waiting out its start delay."""
        ramp, _ = self.track.ramp_at(now)
        return isinstance(ramp, _Delay)

    def stop(self) -> None:
        """End at once, dark."""
        self._loop = Loop([])

    def has_ramps(self) -> bool:
        """Return whether any pattern in the chain rises or falls gradually."""
        for pattern in self._patterns:
            if pattern.rise or pattern.fall:
                return True
            if not pattern.switches:
                break
        return False

    @property
    def track(self) -> Track:
        """The share of the peak, 0-1, and the color over time."""
        return Track(self._loop, self._start)

    def load(self, now: int, patterns: tuple[Pattern, ...]) -> None:
        """Take up changed settings when the present round is over ("Multi-color mode")."""
        if patterns == self._patterns or not self.is_running(now):
            return
        stage, elapsed = self._loop.part_at(now - self._start)
        while not isinstance(stage, _Stage):
            assert isinstance(stage, Loop)  # ramps are only found inside stages
            stage, elapsed = stage.part_at(elapsed)
        rounds, into = divmod(int(elapsed), int(stage.period))
        place = stage.place._replace(rounds_done=stage.place.rounds_done + rounds)
        following = place._replace(rounds_done=place.rounds_done + 1)
        self._patterns = patterns
        self._start = now - into
        rest = _stages(patterns, following, self._delay_repeats)
        self._loop = Loop([_Stage(stage.parts, 1, place), *rest])
