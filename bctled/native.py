"""The BCT3253's two lighting modes as records, for ``led.run`` and ``channel.run``.

Times are seconds and duties are fractions of 1. A value that the chip lacks is a ``ValueError``
that names the nearest it has.
"""

from micropython import const

from bctled.engine import STEADY, delayed
from ledcore._engine import Program
from ledcore._native import Record, index_of, several

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Engine

_MD = const(0x10)
_DELAYS = [count * step for step in (500, 125) for count in range(16)]  # ms, by DLYSEL and DELAY
_USUAL_MID = const(7)  # the field for the default `middle`, which gives way to any minimum


class _Mode(Record):
    _MODULE = __name__

    def __init__(self, row: bytes, delay: float) -> None:
        self._row, _ = delayed(row, _DELAYS[index_of("delay", delay, _DELAYS)])

    def _program(self, engine: "Engine", outputs: int, color: int) -> Program:
        return Program(outputs, color, engine.levels(outputs, color), 0, (self._row,) * 3)


class Steady(_Mode):
    """A steady light that comes on after ``delay`` (datasheet 11.2).

    :param delay: up to 1.875 in steps of 0.125, or up to 7.5 in steps of 0.5
    """

    def __init__(self, *, delay: float) -> None:
        super().__init__(STEADY, delay)


class Slope(_Mode):
    """From ``minimum`` through ``middle`` to ``maximum`` and back, for ever (datasheet 11.3).

    :param minimum: 0, 8/128, 16/128 ... 112/128
    :param middle: 15/128, 23/128 ... 127/128, above ``minimum``; it moves up if it is too near
    :param maximum: the same values, from ``middle`` up
    :param step_times: how long each 1/128 lasts on the four segments, in playing order:
        0.004 to 0.06 in steps of 0.004, or 0 for 53 us
    :param rise_total: the rise and the hold after it, 0.5 to 7.5 in steps of 0.5
    :param fall_total: the fall and the rest after it, likewise
    :param delay: as for `Steady`
    """

    def __init__(
        self,
        *,
        minimum: float = 0,
        middle: float = 63 / 128,
        maximum: float = 127 / 128,
        step_times: "Sequence[float]" = (0.008,) * 4,
        rise_total: float = 1.5,
        fall_total: float = 1.5,
        delay: float = 0,
    ) -> None:
        low = index_of("minimum", minimum, range(0, 128, 8), 128)
        knee = index_of("middle", middle, range(15, 128, 8), 128) + 1
        high = index_of("maximum", maximum, range(15, 128, 8), 128) + 1
        if knee > high or (knee < low and knee != _USUAL_MID):
            raise ValueError("the duties must rise: minimum < middle <= maximum")
        # The chip compares the fields, and unless MID's is the higher it takes MID as the floor.
        knee = max(knee, low + 1)
        if knee > high:
            raise ValueError("minimum must be at least 15/128 under maximum, to leave a slope")
        dt1, dt2, dt3, dt4 = (
            index_of("step_times", time, range(0, 64, 4))
            for time in several("step_times", step_times, 4, 4)
        )
        tt1 = index_of("rise_total", rise_total, range(500, 8000, 500)) + 1
        tt2 = index_of("fall_total", fall_total, range(500, 8000, 500)) + 1
        row = (_MD, tt2 << 4 | tt1, high << 4 | knee, low, dt2 << 4 | dt1, dt4 << 4 | dt3)
        super().__init__(bytes(row), delay)
