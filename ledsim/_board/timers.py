"""The callbacks that a simulated board's timers have waiting."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass
class _Timer:
    due: float
    period: float  # infinite for a timer that fires once
    callback: Callable[[], object]


class Timers:
    """As in MicroPython's scheduler, one callback never interrupts another."""

    def __init__(self) -> None:
        self._timers: dict[object, _Timer] = {}
        self._firing = False

    def start(self, key: object, due: float, period: float, callback: Callable[[], object]) -> None:
        self._timers[key] = _Timer(due, period, callback)

    def stop(self, key: object) -> None:
        self._timers.pop(key, None)

    def stop_all(self) -> None:
        self._timers.clear()

    @property
    def due(self) -> float:
        """When the next callback may run, or infinity."""
        if self._firing or not self._timers:
            return math.inf
        return min(timer.due for timer in self._timers.values())

    def fire(self) -> None:
        """Run the callback that is due first."""
        key, timer = min(self._timers.items(), key=lambda item: item[1].due)
        timer.due += timer.period
        if timer.due == math.inf:
            self.stop(key)
        self._firing = True
        try:
            timer.callback()
        finally:
            self._firing = False
