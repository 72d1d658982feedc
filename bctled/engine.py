"""The BCT3253's slope mode (datasheet 11.3). Its slopes repeat for ever, so it has no fader."""

from micropython import const

from ledcore import EffectError
from ledcore._engine import Engine
from ledcore._fit import choose, near, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledcore._fit import Option
    from ledcore._plan import Loop, Planner

    Half = tuple[int, int, int, int]  # the ms of a ramp and of its hold, the lower and upper DT

_LEDON = const(0x01)
_SEL = const(0x02)
_LED1CC = const(0x03)
_LED1SLP = const(0x06)
_LED1CNT1 = const(0x09)

_LEDXON = const(0b111)  # LEDON
_MD = const(0x10)
_DLYSELX = const(0b111)  # SEL
_IMAX_SHIFT = const(6)
_FULL_DUTYMAX = const(0xF0)  # LEDxCNT1

_BEAT = const(500)  # the ms in a step of TT1 and TT2
_BENT = const(1000)  # the cost of a ramp whose two segments differ in speed
_KNEES = const((63, 55, 47, 39, 31, 23, 15))  # DUTYMID out of 128, from the straightest down

LIMIT = "times each half of a cycle in steps of 0.5 s, from 0.5 to 7.5 s, and delays to 7.5 s"
TOTALS = range(_BEAT, 16 * _BEAT, _BEAT)
STEADY = b"\x00\x88\xf8\x00\x88\x88"  # the row of the reset values


def delays() -> "list[int]":
    """The delay of each value of DELAY with DLYSEL clear, then with it set."""
    return [index * step for step in (500, 125) for index in range(16)]


def delayed(row: bytes, asked: float) -> "tuple[bytes, int]":
    """``row`` with the chip's nearest delay, and that delay."""
    delay = nearest(asked, delays(), LIMIT)
    dlysel, index = divmod(delays().index(delay), 16)
    mode, totals, duties, floor, rising, falling = row
    return bytes((mode | dlysel, totals, duties, index << 4 | floor, rising, falling)), delay


def _halves(ramp: float, hold: float, knee: int) -> "list[Option[Half]]":
    """For each total that fits a ramp and its hold, the best way to fill it."""
    best: dict[int, Option[Half]] = {}
    for speed in range(46):
        # A third of these are straight. The others slow one segment by one step.
        lower, upper = (speed + 2) // 3 - (speed % 3 == 2), (speed + 1) // 3
        # A duty step lasts DT x 4 ms, or 4 / 75 ms for 0.
        length = (knee * (75 * lower or 1) + (127 - knee) * (75 * upper or 1)) * 4 // 75
        for total in TOTALS if near(ramp, min(length, TOTALS[-1])) else ():
            actual = min(length, total)  # the total may cut off the last 2 %
            if length * 49 <= total * 50 and near(ramp, actual) and near(hold, total - actual):
                cost = abs(actual - ramp) + abs(total - actual - hold) + abs(total - ramp - hold)
                cost += length - actual + _BENT * (lower != upper)
                option = (cost, total, (actual, total - actual, lower, upper))
                best[total] = min(option, best.get(total, option))
    return sorted(best.values())


class BCTEngine(Engine):
    """A row is MD and DLYSEL as they sit for the first output, then SLP and CNT1-4."""

    def fit(
        self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
    ) -> "tuple[bytes, Sequence[float]]":
        if count:
            refuse("has no counter, so n must be None")
        # Moving the knee gives ramps between those of the center; few requests need it.
        for knee in _KNEES:
            halves = [_halves(times[1], times[2], knee), _halves(times[3], times[4], knee)]
            try:
                (rise, on, dt1, dt2), (fall, off, dt4, dt3) = choose(halves, sum(times[1:]), LIMIT)
                break
            except EffectError:
                pass
        else:
            refuse(LIMIT)
        if not (times[1] or times[3]):
            from ledcore._fit_blink import by_eye

            holds = [[total - edge for total in TOTALS] for edge in (rise, fall)]
            rise, on, fall, off = by_eye(
                times[1:], [rise, on, fall, off], holds[0], holds[1], slack
            )
        totals = (fall + off) // _BEAT << 4 | (rise + on) // _BEAT
        row = bytes((_MD, totals, _FULL_DUTYMAX | knee >> 3, 0, dt2 << 4 | dt1, dt4 << 4 | dt3))
        row, delay = delayed(row, times[0])
        return row, (delay, rise, on, fall, off)

    def planners(self, loop: "Loop") -> "Iterable[Planner]":
        from bctled._plan import planners

        return planners(loop)

    def modes(self) -> int:
        """The MD bits of LEDON and the DLYSEL bits of SEL."""
        modes = 0
        for i in range(3):
            if program := self.program(i):
                modes |= program.rows[i][0] << i
        return modes

    def stop(self, outputs: int) -> None:
        """Switch ``outputs`` off. Unless `go` follows, the next change loads them again."""
        led, modes = self.led, self.modes()
        self.pending |= outputs
        select = led._range << _IMAX_SHIFT | led._settings[_SEL] | modes & _DLYSELX
        led._write(_LEDON, (modes | _LEDXON) & ~(outputs | outputs * _MD), select)

    def go(self) -> None:
        """Switch every output on. One write starts them in step."""
        self.led._write(_LEDON, self.modes() | _LEDXON)
        self.pending = 0

    def load(self, outputs: int) -> None:
        self.stop(outputs)
        self.write_rows(_LED1SLP, outputs, lambda i, p: (p.rows[i] if p else STEADY)[1:2])
        self.write_rows(_LED1CNT1, outputs, lambda i, p: (p.rows[i] if p else STEADY)[2:])
        self.show(outputs)
        self.go()

    def show(self, outputs: int) -> None:
        led = self.led
        self.write_rows(
            _LED1CC,
            outputs,
            lambda i, p: (self.scale((p.levels if p else led._levels)[i], led._limits[i]),),
        )

    def busy(self) -> int:
        modes = self.led._read(_LEDON)
        return modes // _MD & modes
