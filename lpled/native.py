"""The LP581x's patterns and engines as records, for ``led.run`` and ``channel.run``.

Times are seconds: 0 to 0.5 in steps of 0.05, then 1, 2, 4, 6 or 8. A value that the chip lacks is
a ``ValueError`` that names the nearest it has. Sections are the LP5815 datasheet's, Revision A.
"""

from micropython import const

from ledcore._args import invalid
from ledcore._engine import Program
from ledcore._native import Record, index_of, several
from lpled.engine import TIMES, patterns, to_row

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore import _engine

_ENDLESS = const(15)


class Pattern(Record):
    """A pause, four slopes played ``n`` times, and another pause (7.3.4.2).

    :param levels: the five levels that the slopes join, 0 to 255 of the color that it runs in
    :param slope_times: four times; 0 is a jump, and a slope between equal levels is a hold
    :param pause_before: at the first level
    :param pause_after: at the last level
    :param n: 0 to 14, or None for ever
    """

    _MODULE = __name__

    def __init__(
        self,
        levels: "Sequence[int]",
        slope_times: "Sequence[float]",
        *,
        pause_before: float = 0,
        pause_after: float = 0,
        n: "int | None" = None,
    ) -> None:
        five = [
            index_of("levels", level, range(256), 1) for level in several("levels", levels, 5, 5)
        ]
        times = [
            TIMES[index_of("slope_times", time, TIMES)]
            for time in several("slope_times", slope_times, 4, 4)
        ]
        before = TIMES[index_of("pause_before", pause_before, TIMES)]
        after = TIMES[index_of("pause_after", pause_after, TIMES)]
        plays = _ENDLESS if n is None else index_of("n", n, range(15), 1)
        slopes = plays and sum(times)
        if not (slopes or (before + after and n is not None)):
            raise invalid("the length of a pattern", "more than 0", 0)
        (self._bytes,) = patterns(five[0], zip(five[1:], times), plays, before, after)
        self._endless = n is None
        self._last_level = five[4]

    def _program(self, engine: "_engine.Engine", outputs: int, color: int) -> Program:
        return Engine(self, n=1)._program(engine, outputs, color)


class Engine(Record):
    """Up to four patterns in turn (7.3.4.1). The chip holds four different ones for all outputs.

    :param n: 1, 2 or 3 runs, or None for ever
    """

    _MODULE = __name__

    def __init__(self, *patterns: Pattern, n: "int | None" = None) -> None:
        several("patterns", patterns, 1, 4, Pattern)
        runs = 0 if n is None else 1 + index_of("n", n, (1, 2, 3), 1)
        self._row = to_row([pattern._bytes for pattern in patterns], runs)
        self._count = 0 if any(pattern._endless for pattern in patterns) else runs
        if self._count and patterns[-1]._last_level:
            # The datasheet does not say what an output does once its engine has ended.
            raise ValueError("levels must end at 0; to stay lit, add an endless flat Pattern")

    def _program(self, engine: "_engine.Engine", outputs: int, color: int) -> Program:
        return Program(outputs, color, engine.levels(outputs, color), self._count, (self._row,) * 4)
