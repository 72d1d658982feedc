"""A chip's light for a fixed time, in the form that the previews draw."""

from __future__ import annotations

import contextlib
import functools
import itertools
from collections.abc import Callable

from ledsim._bus import Bus
from ledsim._chips.chip import Chip

Currents = tuple[float, ...]
_SAMPLES = 2400
FRAME = 0.03  # the seconds between calls of `on_advance`


class Recording:
    """Advances a bus for up to `seconds`, and keeps the chip's light on the way.

    :ivar order: The color wired to each output.
    :ivar on_advance: If set, it is called at least once a frame while time passes.
    """

    def __init__(self, bus: Bus, chip: Chip, seconds: float, order: str | None = None) -> None:
        self.bus = bus
        self.chip = chip
        self.seconds = seconds
        self.order = (order or "RGBW"[: len(chip.currents)]).upper()
        self.on_advance: Callable[[], None] | None = None
        self._start = bus.time
        self._recorder = contextlib.ExitStack()
        self._light = self._recorder.enter_context(chip.record())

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

    @functools.cached_property
    def _corners(self) -> list[tuple[float, Currents]]:
        return self._light._points()

    @functools.cached_property
    def samples(self) -> list[tuple[float, Currents]]:
        """Once it is over: every corner of the light, and even samples between them."""
        corners = self._corners
        times = (corners[-1][0] * (i + 0.5) / _SAMPLES for i in range(_SAMPLES))
        return sorted([*corners, *((t, self._light.at(t)) for t in times)], key=lambda s: s[0])

    @property
    def highest(self) -> float:
        """The most mA that any output has sunk."""
        return max(max(currents) for _, currents in self._corners)

    def columns(self, count: int) -> list[Currents]:
        """The mean currents in each of `count` equal spans."""
        width = self.seconds / count
        charges = [[0.0] * len(self.order) for _ in range(count)]
        for (start, before), (end, after) in itertools.pairwise(self.samples):
            for column in range(int(start / width), min(int(end / width) + 1, count)):
                share = (min(end, (column + 1) * width) - max(start, column * width)) / width
                for output, ends in enumerate(zip(before, after, strict=True)):
                    charges[column][output] += sum(ends) / 2 * share
        return [tuple(round(charge, 4) for charge in column) for column in charges]

    def color(self, currents: Currents, full: float) -> tuple[int, ...]:
        """The color of `currents` on a screen, where `full` mA is 255."""
        sunk = dict(zip(self.order, currents, strict=True))
        levels = (sunk[letter] + sunk.get("W", 0) for letter in "RGB")
        return tuple(min(255, round(255 * level / (full or 1))) for level in levels)
