"""The animation engines of the LP5814 and LP5815.

Texas Instruments LP5815 datasheet, Rev. A: 7.3.4.
"""

from __future__ import annotations

from collections.abc import Callable

from ledsim._chips.wave import FOREVER, Loop, Ramp, Track, hold
from ledsim._clock import MS

ORDERS, _ORDER_ENABLES, _REPEATS = 0x06, 0x0A, 0x0C
PATTERNS, PATTERN_SIZE = 0x1C, 9

# Table 7-3
TIMES = tuple(time * MS for time in (*range(0, 501, 50), 1000, 2000, 4000, 6000, 8000))

Warn = Callable[[str], None]


def _pattern(registers: bytearray, index: int, warn: Warn) -> tuple[Loop, int]:
    """Return a pattern and its last level. The pauses are outside the repeats (7.3.4.2)."""
    first = PATTERNS + PATTERN_SIZE * index
    pauses, plays, *levels, early, late = registers[first : first + PATTERN_SIZE]
    codes = (early & 0x0F, early >> 4, late & 0x0F, late >> 4)
    ramps = [
        Ramp(TIMES[code], start, end)
        for code, start, end in zip(codes, levels, levels[1:], strict=False)
    ]
    endless = plays == 0x0F
    if endless and not any(codes):
        warn(
            f"PATTERN{index}_REPEAT_TIME (0x{first + 1:02X}): unknown what an endless pattern of "
            "zero length does"
        )
        ramps = [hold(FOREVER, levels[-1])]
    parts = (
        hold(TIMES[pauses >> 4], levels[0]),
        Loop(ramps, FOREVER if endless else plays),
        hold(TIMES[pauses & 0x0F], levels[-1]),
    )
    return Loop(parts), levels[-1]


def enabled_patterns(registers: bytearray, engine: int) -> list[int]:
    """Return the patterns of an engine's enabled orders, first to last (7.3.4.1)."""
    enables = registers[_ORDER_ENABLES + engine // 2] >> 4 * (engine % 2)
    orders = registers[ORDERS + engine]
    return [orders >> 2 * order & 3 for order in range(4) if enables >> order & 1]


class Engine:
    """A started engine. Its registers are locked while it runs, so they are read only once."""

    def __init__(self, registers: bytearray, index: int, warn: Warn) -> None:
        parts: list[Ramp | Loop] = []
        for pattern in enabled_patterns(registers, index):
            part, self._last_level = _pattern(registers, pattern, warn)
            parts.append(part)
            if part.duration == FOREVER:
                break
        repeats = registers[_REPEATS] >> 2 * index & 3
        if repeats == 3 and not any(part.duration for part in parts):
            warn(f"ENGINE{index}_REPT (0x0C): unknown what an endless engine of zero length does")
            parts = [hold(FOREVER, self._last_level)]
        self._loop = Loop(parts, FOREVER if repeats == 3 else repeats + 1)
        if self._loop.duration < FOREVER and self._last_level:
            warn(
                f"PATTERN{pattern}_PWM4 (0x{PATTERNS + PATTERN_SIZE * pattern + 6:02X}): unknown "
                "what the output does after its engine ends on a level other than 0"
            )

    def is_busy(self, elapsed: int) -> bool:
        """Return whether the engine is still running, `elapsed` nanoseconds after START."""
        return elapsed < self._loop.duration

    def track(self, started: int) -> Track:
        """Return the PWM level, 0-255, over time."""
        return Track(self._loop, started, self._last_level)
