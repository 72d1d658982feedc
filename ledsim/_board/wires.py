"""The pins of a simulated board, and what is connected to them from outside."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from ledsim._board.inputs import FULL_SCALE, Input

if TYPE_CHECKING:
    from ledsim._bus import Bus


Levels = tuple[float, ...]  # from 0 to 1: one for a pin, or red, green, blue and perhaps white


def _is_high(volts: float) -> bool:
    return volts >= FULL_SCALE / 2


class Wire:
    """What one pin is doing. Only the bus and the `inputs`, in order of time, are connected."""

    def __init__(
        self, bus: Bus, name: str, inputs: Sequence[Input], show: Callable[[str, Levels], None]
    ) -> None:
        self._bus = bus
        self._inputs = inputs
        self._line = bus.sda if name == "SDA" else None
        self._on_the_bus = name in ("SDA", "SCL")
        self._show = show
        self._is_output = False
        self.name = name
        self.driven: bool | None = None  # None while it is an input
        self.pulled_up = False
        self.in_use = False  # whether one of CircuitPython's objects holds it

    def drive(self, level: bool | None) -> None:
        self.driven = level
        if self._line and level is None:
            self._line.switch_to_input()
        elif self._line:
            self._line.switch_to_output(bool(level))
        if level is not None or self._is_output:
            self.put_out(float(bool(level)))

    def put_out(self, duty: float) -> None:
        """Be high for a share of the time."""
        self._is_output = True
        self._show(self.name, (duty,))

    def feed_pixel(self, levels: Levels) -> None:
        self._show(self.name, levels)

    def release(self) -> None:
        self.drive(None)
        self.in_use = False

    @property
    def held_at(self) -> float | None:
        """The volts of the input that applies now, if there is one."""
        past = [each.volts for each in self._inputs if each.time <= self._bus.time + 1e-9]
        return past[-1] if past else None

    @property
    def volts(self) -> float:
        if self.driven is not None:
            return FULL_SCALE * self.driven
        if self.held_at is not None:
            return self.held_at
        return FULL_SCALE * (self.pulled_up or self._on_the_bus)  # the bus has its own pull-ups

    @property
    def level(self) -> bool:
        return _is_high(self.volts)

    @property
    def reading(self) -> int:
        """What a 16-bit analog input makes of it."""
        return round(0xFFFF * self.volts / FULL_SCALE)

    def edges(self) -> Iterator[tuple[float, bool]]:
        """When the inputs to come will change its level, and to what."""
        level = self.level
        for each in self._inputs:
            if each.time > self._bus.time + 1e-9 and _is_high(each.volts) != level:
                level = not level
                yield each.time, level
