"""A recording in the form that terminals and pictures draw: a trace for each LED."""

import itertools
from collections.abc import Collection
from typing import NamedTuple

from ledsim._recording import Recording, Sample

Values = tuple[float, ...]
NO_COLOR = " "  # the letter of a plain pin's only output, whose color is unknown
_SCREEN_GAMMA = 2.2


class Trace(NamedTuple):
    """The light of a chip, a pixel or a pin."""

    heading: str  # a chip has none
    order: str  # a letter for each output
    samples: list[Sample]  # to be joined by straight lines
    seconds: float
    full: float  # the value that is drawn as full
    unit: str

    @property
    def has_color(self) -> bool:
        return len(self.order) > 1

    def peak(self, output: int) -> float:
        return max(values[output] for _, values in self.samples)

    def columns(self, count: int) -> list[Values]:
        """The mean values in each of `count` equal spans."""
        width = self.seconds / count
        sums = [[0.0] * len(self.order) for _ in range(count)]
        for (start, before), (end, after) in itertools.pairwise(self.samples):
            for column in range(int(start / width), min(int(end / width) + 1, count)):
                share = (min(end, (column + 1) * width) - max(start, column * width)) / width
                for output, ends in enumerate(zip(before, after, strict=True)):
                    sums[column][output] += sum(ends) / 2 * share
        return [tuple(round(mean, 4) for mean in column) for column in sums]


def screen_color(order: str, values: Values, full: float) -> tuple[int, ...]:
    """What gives that light on a screen, where a level of 128 is only a fifth as bright as 255."""
    given = dict(zip(order, values, strict=True))
    white = given.get("W", given.get(NO_COLOR, 0))
    shares = (min(max((given.get(letter, 0) + white) / (full or 1), 0), 1) for letter in "RGB")
    return tuple(round(255 * share ** (1 / _SCREEN_GAMMA)) for share in shares)


def of_chip(recording: Recording, full: float = 0) -> Trace:
    """`full` is the mA of a full light, unless the chip has sunk more."""
    full = max(full, recording.highest) or 1
    return Trace("", recording.order, recording.samples, recording.seconds, full, "mA")


def led_pins(recording: Recording, bus_pins: Collection[str]) -> list[str]:
    """The board's outputs that may have an LED on them."""
    return [pin for pin in recording.pins if pin not in bus_pins and "POWER" not in pin]


def order_of(levels: Values) -> str:
    return "RGBW"[: len(levels)] if len(levels) > 1 else NO_COLOR


def of_pin(recording: Recording, pin: str) -> Trace:
    """A pixel is scaled to its own peak, since boards dim theirs a long way."""
    changes = recording.pins[pin]
    order = order_of(changes[0][1])
    samples: list[Sample] = [(0, (0,) * len(order))]
    for time, levels in changes:
        samples += [(time, samples[-1][1]), (time, tuple(100 * level for level in levels))]
    samples.append((recording.seconds, samples[-1][1]))
    highest = max(max(values) for _, values in samples)
    full = highest if len(order) > 1 and highest else 100
    heading = f"Pin {pin}" if pin.isdigit() else pin
    return Trace(heading, order, samples, recording.seconds, full, "%")
