"""A chip's light over time."""

from __future__ import annotations

from collections.abc import Callable

from ._bus import Bus
from ._chip import Chip

Currents = tuple[float, ...]
_SAMPLES = 2400


class Recording:
    """Advances a bus for up to `seconds`, and notes the chip's currents on the way.

    :ivar order: The colour wired to each output.
    :ivar on_advance: Called whenever time has passed.
    """

    def __init__(self, bus: Bus, chip: Chip, seconds: float, order: str | None = None) -> None:
        self.bus = bus
        self.chip = chip
        self.seconds = seconds
        self.order = (order or "RGBW"[: len(chip.currents)]).upper()
        self.samples: list[tuple[float, Currents]] = []
        self.on_advance: Callable[[], None] = lambda: None
        self._start = bus.time

    @property
    def now(self) -> float:
        return self.bus.time - self._start

    @property
    def over(self) -> bool:
        return self.now >= self.seconds - 1e-8

    @property
    def highest(self) -> float:
        """The most mA that any output has sunk."""
        return max((max(currents) for _, currents in self.samples), default=0)

    def advance(self, seconds: float) -> None:
        """Sampling at both ends keeps even the shortest flash that a host draws."""
        end = min(self.now + seconds, self.seconds)
        step = min(self.seconds / _SAMPLES, 0.02)
        self.samples.append((self.now, self.chip.currents))
        while end - self.now > 1e-9:
            self.bus.advance(min(step, end - self.now))
            self.samples.append((self.now, self.chip.currents))
            self.on_advance()

    def finish(self) -> None:
        self.advance(self.seconds)

    def columns(self, count: int) -> list[Currents]:
        """The mean currents in each of `count` equal spans."""
        width = self.seconds / count
        charges = [[0.0] * len(self.order) for _ in range(count)]
        for (start, currents), (end, _) in zip(self.samples, self.samples[1:], strict=False):
            for column in range(int(start / width), min(int(end / width) + 1, count)):
                share = (min(end, (column + 1) * width) - max(start, column * width)) / width
                for output, current in enumerate(currents):
                    charges[column][output] += current * share
        return [tuple(round(charge, 4) for charge in column) for column in charges]

    def color(self, currents: Currents, full: float) -> tuple[int, ...]:
        """The colour of `currents` on a screen, where `full` mA is 255."""
        sunk = dict(zip(self.order, currents, strict=True))
        levels = (sunk[letter] + sunk.get("W", 0) for letter in "RGB")
        return tuple(min(255, round(255 * level / (full or 1))) for level in levels)
