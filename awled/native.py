"""The AW2026's patterns as records, for ``led.run`` and ``channel.run``.

Times are seconds. A value that the chip lacks is a ``ValueError`` that names the nearest it has.
"""

from micropython import const

from awled.engine import HOLDS, RAMPS, SLOTS, pattern_row
from ledcore._args import invalid, to_color
from ledcore._engine import Program
from ledcore._native import Record, index_of, several

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Engine
    from ledcore._types import Color

_T4 = const(3)  # where a row has PATx_T4
_PATSW = const(0x40)
_WHOLE_LED = const(0b111)


class Pattern(Record):
    """Pulses from dark (datasheet V1.3, "Pattern Control Mode").

    The five times are 0.13, 0.26, 0.38, 0.51, 0.77, 1.04, 1.6, 2.1, 2.6, 3.1, 4.2, 5.2, 6.2, 7.3
    or 8.3. Fades and the delay may also be 0, and holds 0.04.

    :param pulses: 1 to 4 of each color
    :param gap_time: between those: 0, 0.13, 0.26, 0.38, 0.54, 0.67, 0.8 or 1.024
    :param colors: 1 to 4 in turn, on the whole LED only; by default the one given to ``run``
    :param n: rounds of all the colors: up to 128, or a multiple of 16 up to 2048; None for ever
    """

    _MODULE = __name__

    def __init__(
        self,
        *,
        fade_in_time: float = 1.04,
        on_time: float = 0.26,
        fade_out_time: float = 1.04,
        off_time: float = 0.51,
        delay: float = 0,
        pulses: int = 1,
        gap_time: float = 0.26,
        colors: "Sequence[Color] | None" = None,
        n: "int | None" = None,
    ) -> None:
        times = [
            table[index_of(name, seconds, table)]
            for name, seconds, table in (
                ("delay", delay, RAMPS),
                ("fade_in_time", fade_in_time, RAMPS),
                ("on_time", on_time, HOLDS),
                ("fade_out_time", fade_out_time, RAMPS),
                ("off_time", off_time, HOLDS),
            )
        ]
        if n is not None:
            index_of("n", n, (c for c in range(1, 2049) if c <= 128 or c % 16 == 0), 1)
        self._count = round(n or 0)
        mode = index_of("pulses", pulses, range(1, 5), 1) << 4
        self._row = pattern_row(times, self._count, index_of("gap_time", gap_time, SLOTS), mode)
        self._colors = []
        if colors is not None:
            self._colors = [to_color(color, "colors") for color in several("colors", colors, 1, 4)]

    def _program(self, engine: "Engine", outputs: int, color: int) -> Program:
        if outputs == _WHOLE_LED:
            return Chain(self)._program(engine, outputs, color)
        if self._colors:
            raise ValueError("colors need the whole LED, not one channel")
        return Program(outputs, color, engine.levels(outputs, color), self._count, (self._row,) * 3)


class Chain(Record):
    """Up to three patterns in turn, on the whole LED ("True-Color Breathing Lighting").

    Each needs an ``n``, but for the last of a chain that does not loop. Between them they have
    four colors, which the chip always plays in one order.

    :param loop: go round for ever; it takes all three patterns
    """

    _MODULE = __name__

    def __init__(self, *patterns: Pattern, loop: bool = False) -> None:
        several("patterns", patterns, 3 if loop else 1, 3, Pattern)
        self._patterns = patterns
        self._switching = len(patterns) - (not loop)  # how many lead on to another
        if not all(pattern._count for pattern in patterns[: self._switching]):
            raise invalid("n", "set on a pattern that another follows", None)

    def _program(self, engine: "Engine", outputs: int, color: int) -> Program:
        if outputs != _WHOLE_LED:
            raise ValueError("a Chain needs the whole LED, not one channel")
        wanted = [pattern._colors or [color] for pattern in self._patterns]
        palette = _palette(wanted)
        rows = [bytearray(5)] * 3
        for i, pattern in enumerate(self._patterns):
            rows[i] = bytearray(pattern._row)
            rows[i][_T4] |= _enables(wanted[i], palette) | (_PATSW if i < self._switching else 0)
        levels = b"".join([engine.levels(outputs, each) for each in palette])
        count = 0 if self._switching == 3 else self._patterns[-1]._count
        return Program(outputs, wanted[0][0], levels, count, [bytes(row) for row in rows])


def _enables(colors: "list[int]", palette: "list[int]") -> int:
    """The CE bits that play ``colors`` from ``palette``, or 0 if none do."""
    bits, left = 0, colors[:]
    for slot, color in enumerate(palette):
        if left and left[0] == color:
            bits |= 1 << slot
            left.pop(0)
    return 0 if left else bits


def _palette(wanted: "list[list[int]]") -> "list[int]":
    """Four colors from which each list in ``wanted`` can be picked in order."""
    colors = sorted({color for colors in wanted for color in colors})
    for choice in range(256) if len(colors) <= 4 else ():
        palette = [colors[(choice >> 2 * slot & 3) % len(colors)] for slot in range(4)]
        if all(_enables(each, palette) for each in wanted):
            return palette
    raise ValueError("the colors of a Chain must fit one list of four, each pattern's in order")
