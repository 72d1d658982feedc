"""The light of a chip and of a board's own LEDs, for a fixed time."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable

from ledsim._bus import Bus
from ledsim._chips.chip import Chip

Sample = tuple[float, tuple[float, ...]]  # a time, and a value for each output
_SAMPLES = 2400
FRAME = 0.03  # the seconds between calls of `on_advance`


class Recording:
    """Advances a bus for up to `seconds`, and keeps the light on the way.

    :ivar order: The color wired to each of the chip's outputs.
    :ivar pins: For each of the board's pins, its levels and the time from which each held.
    :ivar on_advance: If set, it is called at least once a frame while time passes.
    """

    def __init__(
        self, bus: Bus, chip: Chip | None, seconds: float, order: str | None = None
    ) -> None:
        self.bus = bus
        self.chip = chip
        self.seconds = seconds
        self.order = (order or "RGBW"[: len(chip.currents)]).upper() if chip else ""
        self.pins: dict[str, list[Sample]] = {}
        self.on_advance: Callable[[], None] | None = None
        self._start = bus.time
        self._recorder = contextlib.ExitStack()
        self._light = self._recorder.enter_context(chip.record()) if chip else None

    @property
    def now(self) -> float:
        return self.bus.time - self._start

    @property
    def over(self) -> bool:
        return self.now >= self.seconds - 1e-8

    def advance(self, seconds: float) -> None:
        left = min(seconds, self.seconds - self.now)
        while left > 0:
            step = min(left, FRAME) if self.on_advance else left
            self.bus.advance(step)
            left -= step
            if self.on_advance:
                self.on_advance()
        if self.over:
            self._recorder.close()  # what a sketch does as it is stopped is no part of its light

    def finish(self) -> None:
        self.advance(self.seconds)

    def note(self, pin: str, levels: tuple[float, ...]) -> None:
        """The LED on a pin has changed. What lasts no time is not kept."""
        if self.over:
            return
        changes = self.pins.setdefault(pin, [])
        if changes and len(levels) < len(changes[-1][1]):
            return  # a pixel keeps its color, whatever else its pin does
        if changes and len(levels) > len(changes[-1][1]):
            changes.clear()  # a pixel's pin is often made an output first
        if changes and changes[-1][0] == self.now:
            changes.pop()
        if not changes or changes[-1][1] != levels:
            changes.append((self.now, levels))

    @functools.cached_property
    def samples(self) -> list[Sample]:
        """Once it is over: every corner of the chip's light, and even samples between them."""
        if not self._light:
            return []
        corners = self._light._points()
        times = (corners[-1][0] * (i + 0.5) / _SAMPLES for i in range(_SAMPLES))
        return sorted([*corners, *((t, self._light.at(t)) for t in times)], key=lambda s: s[0])

    @property
    def highest(self) -> float:
        """The most mA that any of the chip's outputs has sunk."""
        return max((max(currents) for _, currents in self.samples), default=0)
