"""The BCT3253's slope mode (datasheet 11.3). Its slopes repeat for ever, so it has no fader."""

from micropython import const

from ledcore import EffectError
from ledcore._engine import Engine
from ledcore._fit import leeway, near_period, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ledcore._fit_search import Option
    from ledcore._plan import Planners

    Half = tuple[int, int, int, int]  # the ms of a ramp and of its hold, the lower and upper DT

_LEDON = const(0x01)
_SEL = const(0x02)
_LED1CC = const(0x03)
_LED1SLP = const(0x06)
_LED1CNT1 = const(0x09)

_LEDXON = const(0b111)  # LEDON
_MD = const(0x10)
_DLYSEL = const(0b001)  # SEL
_DLYSELX = const(0b111)
_IMAX_SHIFT = const(6)
_FULL_DUTYMAX = const(0xF0)  # LEDxCNT1

# Places in a row, and in a half.
_MODE = const(0)
_CNT2 = const(3)
_LOWER = const(2)
_UPPER = const(3)

_BEAT = const(500)  # the ms in a step of TT1, TT2 and DELAY
_SHORT_BEAT = const(125)  # the same for DELAY with DLYSEL set
_LONGEST = const(15 * _BEAT)
_STRAIGHT = const(508)  # the ms that a step of DT adds to a whole ramp
_BENT = const(1000)  # the cost of a ramp whose two segments differ in speed
_KNEES = const((63, 55, 47, 39, 31, 23, 15))  # DUTYMID out of 128, from the straightest down

LIMIT = "times each half of a cycle in steps of 0.5 s, from 0.5 to 7.5 s, and delays to 7.5 s"
TOTALS = range(_BEAT, _LONGEST + 1, _BEAT)
_SHORT_DELAYS = range(0, 4 * _BEAT + 1, _SHORT_BEAT)
STEADY = b"\x00\x88\xf8\x00\x88\x88"  # the row of the reset values


def delayed(row: bytes, asked: float) -> "tuple[bytes, int]":
    """``row`` with the chip's nearest delay, and that delay."""
    delay = nearest(asked, _SHORT_DELAYS if asked < _SHORT_DELAYS[-1] else TOTALS, LIMIT)
    changed = bytearray(row)
    if delay % _BEAT:
        changed[_MODE] |= _DLYSEL
    changed[_CNT2] |= (delay // (_SHORT_BEAT if delay % _BEAT else _BEAT)) << 4
    return bytes(changed), delay


def _ways(ramp: float, hold: float, total: int, knee: int) -> "Iterator[Option[Half]]":
    """The ways to fill ``total`` that fit, and that may be the best."""
    # The best ramp lies between the one asked and the one that would leave the hold exact.
    exact, ramp_leeway, hold_leeway = total - hold, leeway(ramp), leeway(hold)
    low = max(min(ramp, exact), ramp - ramp_leeway, exact - hold_leeway, 0)
    high = min(max(ramp, exact), ramp + ramp_leeway, exact + hold_leeway, total)
    if low > high + 1:  # the 1 is for the error of floats
        return
    fastest, slowest = int(low) // _STRAIGHT, int(high) // _STRAIGHT + 1
    least: float = _BENT
    for lower_slower, upper_slower in ((0, 0), (1, 0), (0, 1)):  # straight, and bent either way
        bent = lower_slower or upper_slower
        for speed in range(fastest, slowest + 1 - bent):
            lower, upper = speed + lower_slower, speed + upper_slower
            # A duty step lasts DT x 4 ms, or 4 / 75 ms for 0.
            length = (knee * (75 * lower or 1) + (127 - knee) * (75 * upper or 1)) * 4 // 75
            actual = min(length, total)  # the total may cut off the last 2 %
            error = max(abs(actual - ramp), abs(min(length, _LONGEST) - ramp))
            hold_error = abs(total - actual - hold)
            if length * 49 <= total * 50 and error <= ramp_leeway and hold_error <= hold_leeway:
                cost = abs(actual - ramp) + hold_error + abs(total - ramp - hold)
                cost += length - actual + _BENT * bent
                least = min(least, cost)
                yield cost, total, (actual, total - actual, lower, upper)
        if least < _BENT:
            return


def _totals(ramp: float, hold: float) -> range:
    """The totals that a ramp and its hold might fill, if the chip had every ramp."""
    ramp_leeway, hold_leeway = leeway(ramp), leeway(hold)
    least = min(max(ramp - ramp_leeway, 0) + max(hold - hold_leeway, 0), 2 * _LONGEST)
    most = min(ramp + ramp_leeway + hold + hold_leeway + 1, _LONGEST)
    return range(max(int(least) - 2, 0) // _BEAT * _BEAT + _BEAT, int(most) + 1, _BEAT)


def _halves(
    ramp: float, hold: float, totals: range, knee: int, every: bool
) -> "Iterator[Option[Half]]":
    """The best way to fill ``every`` total that fits, or else only those that may be cheapest."""
    reach: float = 2 * _LONGEST
    for error, total in sorted([(abs(total - ramp - hold), total) for total in totals]):
        if error > reach:
            return
        if best := min(_ways(ramp, hold, total, knee), default=None):
            yield best
            if not every:  # a total's error counts twice in its cost
                reach = min(reach, best[0] / 2 + 1)


def _cycles(phases: "Sequence[float]") -> "Iterator[tuple[int, Half, Half]]":
    """Each knee with which the phases fit, and the best two halves for it."""
    rise, on, fall, off = phases
    period, ups, downs = sum(phases), _totals(rise, on), _totals(fall, off)
    if not (ups and downs):
        return
    if not near_period(period, min(max(period, ups[0] + downs[0]), ups[-1] + downs[-1])):
        return
    # Moving the knee gives ramps between those of the center; few requests need it.
    for knee in _KNEES:
        up = min(_halves(rise, on, ups, knee, False), default=None)
        down = up and min(_halves(fall, off, downs, knee, False), default=None)
        if up and down and near_period(period, up[1] + down[1]):
            yield knee, up[2], down[2]
        elif down:
            from ledcore import _fit_search

            halves = [sorted(_halves(rise, on, ups, knee, True))]
            halves.append(sorted(_halves(fall, off, downs, knee, True)))
            try:
                rising, falling = _fit_search.choose(halves, period, LIMIT)
            except EffectError:
                continue
            yield knee, rising, falling


def _beside(half: "Half") -> "list[Sequence[int]]":
    """Tables for a half's two phases: its ramp as it is, and the holds that can go with that."""
    ramp = half[0]
    return [(ramp,), range(_BEAT - ramp, _LONGEST - ramp + 1, _BEAT)]


def _row(knee: int, phases: "Sequence[int]", up: "Half", down: "Half") -> bytes:
    rise, on, fall, off = phases
    totals = (((fall + off) // _BEAT) << 4) | ((rise + on) // _BEAT)
    # DT1 to DT4 are in the order in which they play: up the lower segment first, and down it last.
    rising, falling = (up[_UPPER] << 4) | up[_LOWER], (down[_LOWER] << 4) | down[_UPPER]
    return bytes((_MD, totals, _FULL_DUTYMAX | (knee >> 3), 0, rising, falling))


class BCTEngine(Engine):
    """A row is MD and DLYSEL as they sit for the first output, then SLP and CNT1-4."""

    def fit(
        self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
    ) -> "tuple[bytes, Sequence[float]]":
        if count:
            refuse("has no counter, so n must be None")
        for knee, up, down in _cycles(times[1:]):
            phases = list(up[:_LOWER] + down[:_LOWER])
            if not (times[1] or times[3]):
                from ledcore import _fit_blink

                phases = _fit_blink.by_eye(times[1:], phases, _beside(up) + _beside(down), slack)
            row, delay = delayed(_row(knee, phases, up, down), times[0])
            return row, [delay] + phases
        refuse(LIMIT)

    def planner(self) -> "Planners":
        from bctled._plan import plan

        return plan

    def modes(self) -> int:
        """The MD bits of LEDON and the DLYSEL bits of SEL."""
        modes = 0
        for i in range(3):
            if program := self.program(i):
                modes |= program.rows[i][_MODE] << i
        return modes

    def stop(self, outputs: int) -> None:
        """Switch ``outputs`` off. Unless `go` follows, the next change loads them again."""
        led, modes = self.led, self.modes()
        self.pending |= outputs
        select = (led._range << _IMAX_SHIFT) | led._settings[_SEL] | (modes & _DLYSELX)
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
        return (modes // _MD) & modes  # in slope mode, and on
