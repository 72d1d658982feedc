"""The WD315x's pattern engines (WD3153 datasheet Rev. 1.2, "Program Execution Engines")."""

from micropython import const

from ledcore._engine import Engine
from ledcore._fit import fit_phases, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Program
    from ledcore._plan import Planners
    from wdled._wd315x import WD315x

_LCTR = const(0x30)
_LCFG0 = const(0x31)
_PWM0 = const(0x34)
_LED0T0 = const(0x37)
_LEDSYN = const(0x4A)

_LIS0 = const(0x20)  # ISR
_LE = const(0b111)  # LCTR
_MD = const(0x10)  # LCFGx
_FI = const(0x20)
_FO = const(0x40)
_SYN_EN = const(0x04)  # LEDSYN

_FOR_ENGINE = const(2)  # which reader of ISR this is

_TIMES = const((130, 260, 520, 1040, 2080, 4160, 8320, 16640))
_LIMIT = const("has times from 0.13 to 16.64 s (4.16 s lit; shorter fades when dim)")


def _row(tables: "Sequence[tuple[float, ...]]", times: "Sequence[float]", count: int) -> bytes:
    t0, t1, t2, t3, t4 = map(tuple.index, tables, times)
    return bytes((t1 << 4 | t2, t3 << 4 | t4, t0 << 4 | count))


class WDEngine(Engine):
    """A row is an output's three time registers."""

    FADE_TIMES = (0,) + _TIMES
    FITS_TO_PEAK = True
    led: "WD315x"

    def fit(
        self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
    ) -> "tuple[bytes, Sequence[float]]":
        if count > 15:
            refuse("counts to 15")
        # A ramp climbs at a fixed rate, so a lower peak shortens it, except under SYN_EN.
        peak = 255 if whole and self.led._EXTRAS else self.scale(level) or 255
        ramps = tuple([time * peak / 255 for time in _TIMES])
        tables: tuple[tuple[float, ...], ...] = (self.FADE_TIMES, ramps, _TIMES[:6], ramps, _TIMES)
        actual = fit_phases(times[1:], tables[1:], _LIMIT, slack)
        actual.insert(0, nearest(times[0], tables[0], _LIMIT))
        return _row(tables, actual, count), actual

    def planner(self) -> "Planners":
        from wdled._plan import plan

        return plan

    def mixes(self, program: "Program") -> bool:
        """Whether ``program`` has one peak for all outputs, and takes its color from the currents.

        Without SYN_EN, unequal peaks would drift apart.
        """
        return program.outputs == _LE and not self.led._EXTRAS

    def peak(self, output: int, program: "Program") -> int:
        return max(program.levels) if self.mixes(program) else program.levels[output]

    def current(self, output: int, program: "Program") -> int:
        """The value of IMAX, rounded to the nearest."""
        limit, peak = self.led._limits[output], max(program.levels)
        if self.mixes(program):
            return peak and (2 * program.levels[output] * limit + peak) // (2 * peak)
        return limit

    def color(self, program: "Program") -> int:
        if not (program.moving and self.mixes(program)):
            return program.color
        color = 0
        for i, limit in enumerate(self.led._limits):
            level = program.levels[i]
            if limit:
                level = (2 * max(program.levels) * self.current(i, program) + limit) // (2 * limit)
            color |= level << self.led._shifts[i]
        return color

    def load(self, outputs: int) -> None:
        # An engine starts when the second of MD and LE rises, so one LCTR write starts all.
        led = self.led
        led._write(_LCTR, _LE & ~outputs)
        led._poll(_FOR_ENGINE, outputs * _LIS0)
        if led._EXTRAS:
            led._write(_LEDSYN, _SYN_EN if self.whole() else 0)
        self.set_faders(outputs, 0, 0)
        self.write_rows(_LED0T0, outputs, lambda i, p: p.rows[i] if p else bytes(3))
        self.show(outputs)
        self.write_rows(
            _LCFG0, outputs, lambda i, p: (_MD | self.current(i, p) if p else led._limits[i],)
        )
        led._write(_LCTR, _LE)

    def show(self, outputs: int) -> None:
        levels = self.led._levels
        self.write_rows(
            _PWM0, outputs, lambda i, p: (self.scale(self.peak(i, p) if p else levels[i]),)
        )

    def set_faders(self, outputs: int, rise: int, fall: int) -> None:
        # "Direct Control Mode": T1 and T3 time the fades.
        faders = (_FI if rise else 0) | (_FO if fall else 0)
        if faders:
            times = (max(rise - 1, 0) << 4, max(fall - 1, 0) << 4, 0)
            self.write_rows(_LED0T0, outputs, lambda i, p: times)
        self.write_rows(_LCFG0, outputs, lambda i, p: (faders | self.led._limits[i],))

    def busy(self) -> int:
        led = self.led
        running = ~(led._poll(_FOR_ENGINE, 0) // _LIS0) & led._read(_LCTR)
        for i in range(3):
            if not led._read(_LCFG0 + i) & _MD:
                running &= ~(1 << i)
        return running
