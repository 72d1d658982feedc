"""Time for the player and the indicator. It stays right when the ticks wrap."""

import adafruit_ticks
from micropython import const

_LONGEST_WAIT = const(86400000)  # ms: ticks can be compared for only three days


class Stopwatch:
    def __init__(self) -> None:
        self._then: int = adafruit_ticks.ticks_ms()

    def lap(self) -> int:
        """The ms since the last lap."""
        then, self._then = self._then, adafruit_ticks.ticks_ms()
        return max(0, adafruit_ticks.ticks_diff(self._then, then))

    def peek(self) -> int:
        """The same, without beginning another lap."""
        return max(0, adafruit_ticks.ticks_diff(adafruit_ticks.ticks_ms(), self._then))


def to_wait(ms: int) -> float:
    """The seconds to sleep for something that is ``ms`` away, waking in time for the next lap."""
    return min(ms, _LONGEST_WAIT) / 1000
