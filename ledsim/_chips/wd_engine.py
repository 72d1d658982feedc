"""The pattern engine of one WD315x output.

WillSemi WD3153 datasheet, Rev. 1.2: "Program Execution Engines" and registers LEDiT0 to LEDiT2.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ledsim._chips.wave import FOREVER, Loop, Ramp, Track, hold
from ledsim._clock import MS

_UNIT = 130 * MS


class Times(NamedTuple):
    """An output's three time registers, decoded to nanoseconds and a number of cycles."""

    delay: int
    rise: int
    high: int
    fall: int
    low: int
    cycles: float


@lru_cache(1024)
def decode(registers: bytes) -> Times:
    """Decode LEDiT0, LEDiT1 and LEDiT2, which despite their names hold T1/T2, T3/T4, T0/REPEAT."""
    rise_high, fall_low, delay_repeat = registers
    delay = min(delay_repeat >> 4, 8)
    return Times(
        delay=_UNIT << (delay - 1) if delay else 0,  # code 0 is no delay, so the rest sit one up
        rise=_UNIT << (rise_high >> 4 & 7),
        high=_UNIT << min(rise_high & 7, 5),  # T2 stops at 4.16 s
        fall=_UNIT << (fall_low >> 4 & 7),
        low=_UNIT << (fall_low & 7),
        cycles=delay_repeat & 0x0F or FOREVER,
    )


class Engine:
    """A started pattern: the delay, then its cycles.

    `swing` is the share of their nominal time, out of 255, that the ramps take.
    """

    def __init__(self, now: int, times: Times, swing: int, *, delay_repeats: bool) -> None:
        self.finished = False  # set by the chip, once it has raised the flag
        self.rested = False  # The chip sets this once the host has waited since the start.
        self.rewritten: int | None = None  # This time register may have restarted the engine.
        self._delay_repeats = delay_repeats
        self._first_cycle = now if delay_repeats else now + times.delay
        self._load(times, swing)

    def _load(self, times: Times, swing: int) -> None:
        self.times = times
        self._swing = swing
        self._phases = (
            hold(times.delay if self._delay_repeats else 0),
            Ramp(times.rise * swing // 255, 0, 1),
            hold(times.high, 1),
            Ramp(times.fall * swing // 255, 1, 0),
            hold(times.low, 0),
        )
        self._loop = Loop(self._phases, times.cycles)

    def is_over(self, now: int) -> bool:
        """Return whether the last cycle has ended, its dark phase included."""
        return now - self._first_cycle >= self._loop.duration

    @property
    def track(self) -> Track:
        """The share of the peak, 0-1, over time."""
        return Track(self._loop, self._first_cycle)

    def retime(self, now: int, times: Times, swing: int) -> None:
        """Carry on from the same point of the same phase, with other lengths."""
        if self.finished or (times, swing) == (self.times, self._swing):
            return
        elapsed = now - self._first_cycle
        if elapsed < 0:
            self._load(times, swing)
            return
        cycles = elapsed // self._loop.period
        phase, into = self._loop.ramp_at(elapsed)
        index = [each is phase for each in self._phases].index(True)
        self._load(times, swing)
        before = sum(earlier.duration for earlier in self._phases[:index])
        into = int(into / phase.duration * self._phases[index].duration)
        self._first_cycle = now - int(cycles * self._loop.period + before + into)
