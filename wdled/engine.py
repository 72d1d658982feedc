"""The WD315x's pattern engines (WD3153 datasheet Rev. 1.2, "Program Execution Engines")."""

from micropython import const

from ledcore._engine import Engine
from ledcore._fit import fit_phases, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Loop, Planner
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


class WDEngine(Engine):
    """A row is an output's three time registers."""

    FADE_TIMES = (0,) + _TIMES
    led: "WD315x"

    def fit(
        self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
    ) -> "tuple[bytes, Sequence[float]]":
        if count > 15:
            refuse("counts to 15")
        # A ramp climbs at a fixed rate, so a lower peak shortens it, except under SYN_EN.
        peak = 255 if whole and self.led._EXTRAS else self.scale(level) or 255
        ramps = tuple(time * peak / 255 for time in _TIMES)
        tables: tuple[tuple[float, ...], ...] = (self.FADE_TIMES, ramps, _TIMES[:6], ramps, _TIMES)
        actual = [nearest(times[0], tables[0], _LIMIT)] + fit_phases(
            times[1:], tables[1:], _LIMIT, slack
        )
        t0, t1, t2, t3, t4 = map(tuple.index, tables, actual)
        return bytes((t1 << 4 | t2, t3 << 4 | t4, t0 << 4 | count)), actual

    def planners(self, loop: "Loop") -> "Iterable[Planner]":
        from wdled._plan import planners

        return planners(loop)

    def mix(self, program: "Program") -> "tuple[bytes, bytes]":
        """The PWM peak and the IMAX value of each output under ``program``."""
        levels, limits = program.levels, self.led._limits
        if self.led._EXTRAS or program.outputs != _LE:
            return levels, limits
        # Without SYN_EN, unequal peaks drift apart: share one, and mix with the currents.
        peak = max(levels)
        currents = (peak and (2 * levels[i] * limits[i] + peak) // (2 * peak) for i in range(3))
        return bytes((peak,)) * 3, bytes(currents)

    def color(self, program: "Program") -> int:
        if program.moving != _LE:
            return program.color
        led, color = self.led, 0
        peaks, currents = self.mix(program)
        for i, limit in enumerate(led._limits):
            level = (
                (2 * peaks[i] * currents[i] + limit) // (2 * limit) if limit else program.levels[i]
            )
            color |= level << led._shifts[i]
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
            _LCFG0, outputs, lambda i, p: (_MD | self.mix(p)[1][i] if p else led._limits[i],)
        )
        led._write(_LCTR, _LE)

    def show(self, outputs: int) -> None:
        levels = self.led._levels
        self.write_rows(
            _PWM0, outputs, lambda i, p: (self.scale(self.mix(p)[0][i] if p else levels[i]),)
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
