"""The BCT3253's slope mode (datasheet 11.3)."""

from micropython import const

from ledcore import _engine
from ledcore._fit import choose, near, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Program
    from ledcore._fit import Option

_LEDON = const(0x01)
_LED1CC = const(0x03)
_LED1SLP = const(0x06)
_LED1CNT1 = const(0x09)
_MD = const(0x10)
_BENT = const(1000)  # the cost of a ramp whose two segments differ in speed

_LIMIT = "times each half of a cycle in steps of 0.5 s, from 0.5 to 7.5 s, and delays to 7.5 s"
# A row is MD and DLYSEL as they sit for the first output, then SLP and CNT1-4.
_STEADY = b"\x00\x88\xf8\x00\x88\x88"


def _delays() -> "list[int]":
    """The delay of each code with DLYSEL clear, then with it set."""
    return [code * step for step in (500, 125) for code in range(16)]


def _half(ramp: float, hold: float, middle: int) -> "list[Option]":
    """For each total that fits a ramp and its hold: (cost, total, ramp, lower DT, upper DT)."""
    best: dict[int, Option] = {}
    for speed in range(46):
        # A third of these are straight. The others slow one segment by one step.
        lower, upper = (speed + 2) // 3 - (speed % 3 == 2), (speed + 1) // 3
        # A duty step lasts DT x 4 ms, or 4 / 75 ms for 0.
        length = (middle * (75 * lower or 1) + (127 - middle) * (75 * upper or 1)) * 4 // 75
        for total in range(500, 8000, 500) if near(ramp, min(length, 7500)) else ():
            actual = min(length, total)  # the total may cut off the last 2 %
            if length * 49 <= total * 50 and near(ramp, actual) and near(hold, total - actual):
                cost = abs(actual - ramp) + abs(total - actual - hold) + abs(total - ramp - hold)
                cost += length - actual + _BENT * (lower != upper)
                option = (cost, total, actual, lower, upper)
                best[total] = min(option, best.get(total, option))
    return sorted(best.values())


def _fit(times: "Sequence[float]", middle: int) -> "tuple[bytes, list[int]]":
    """An output's row and the times that it gives, with DUTYMID at ``middle`` / 128."""
    delay = nearest(times[0], _delays(), _LIMIT)
    halves = [_half(times[1], times[2], middle), _half(times[3], times[4], middle)]
    (_, lit, rise, dt1, dt2), (_, dark, fall, dt4, dt3) = choose(halves, sum(times[1:]), _LIMIT)
    fine, code = divmod(_delays().index(delay), 16)
    totals = dark // 500 << 4 | lit // 500
    row = (_MD | fine, totals, 0xF0 | middle >> 3, code << 4, dt2 << 4 | dt1, dt4 << 4 | dt3)
    return bytes(row), [delay, rise, lit - rise, fall, dark - fall]


class _Engine(_engine.Engine):
    def plan(self, program: "Program", times: "Sequence[float]") -> "list[int]":
        if program.count:
            refuse("has no counter, so n must be None")
        # Moving the knee gives ramps between those of the centre; few requests need it.
        for middle in b"\x3f\x37\x2f\x27\x1f\x17\x0f":
            try:
                row, actual = _fit(times, middle)
            except ValueError:
                continue
            program.rows = (row,) * 3
            return actual
        refuse(_LIMIT)

    def modes(self) -> int:
        """The MD bits of LEDON and the DLYSEL bits of SEL."""
        return sum(p.rows[i][0] << i for i, p in enumerate(self.programs) if p)

    def switch(self, off: int) -> None:
        """Write LEDON and SEL, with the outputs in ``off`` switched off."""
        led, modes = self.led, self.modes()
        select = led._range << 6 | led._options | modes & 0b111
        led._write(_LEDON, (modes | 0b111) & ~(off * 0x11), select)

    def load(self, outputs: int) -> None:
        self.switch(outputs)
        self.write_rows(_LED1SLP, outputs, lambda i, p: (p.rows[i] if p else _STEADY)[1:2])
        self.write_rows(_LED1CNT1, outputs, lambda i, p: (p.rows[i] if p else _STEADY)[2:])
        self.show(outputs)
        self.led._write(_LEDON, self.modes() | 0b111)  # one write starts them in step

    def show(self, outputs: int) -> None:
        led = self.led
        self.write_rows(
            _LED1CC,
            outputs,
            lambda i, p: (self.scale((p.levels if p else led._levels)[i], led._limits[i]),),
        )

    def busy(self) -> int:
        modes = self.read(_LEDON)
        return modes >> 4 & modes


attach = _Engine
