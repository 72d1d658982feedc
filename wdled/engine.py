"""The WD315x's pattern engines (WD3153 datasheet Rev. 1.2, "Program Execution Engines")."""

from micropython import const

from ledcore import _engine
from ledcore._fit import fit_tables, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Program

_ISR = const(0x02)
_LCTR = const(0x30)
_LCFG0 = const(0x31)
_PWM0 = const(0x34)
_LED0T0 = const(0x37)
_LEDSYN = const(0x4A)
_MD = const(0x10)

_TIMES = (130, 260, 520, 1040, 2080, 4160, 8320, 16640)
_LIMIT = "has times from 0.13 to 16.64 s (4.16 s lit; shorter fades when dim)"


def _fit(times: "Sequence[float]", count: int, peak: int) -> "tuple[bytes, list[float]]":
    """An output's three time registers, and the times that they give up to PWM ``peak``."""
    if count > 15:
        refuse("counts to 15")
    ramps = tuple(time * peak / 255 for time in _TIMES)  # a ramp climbs at a fixed rate
    tables = ((0,) + _TIMES, ramps, _TIMES[:6], ramps, _TIMES)
    actual = [nearest(times[0], tables[0], _LIMIT)] + fit_tables(times[1:], tables[1:], _LIMIT)
    t0, t1, t2, t3, t4 = map(tuple.index, tables, actual)
    return bytes((t1 << 4 | t2, t3 << 4 | t4, t0 << 4 | count)), actual


class _Engine(_engine.Engine):
    def poll(self) -> int:
        """Read ISR, which clears it."""
        flags = self.read(_ISR)
        self.flags |= flags * 0x010101
        return flags

    def mix(self, program: "Program") -> "tuple[Sequence[int], Sequence[int]]":
        """The PWM peaks and IMAX codes for ``program``. Sets its colour to what they give."""
        led, levels = self.led, program.levels
        if led._SYNC or program.color is None:
            return levels, led._limits
        # Without SYN_EN, unequal peaks drift apart: share one, and mix with the currents.
        peak = max(levels)
        codes = []
        program.color = 0
        for level, limit, shift in zip(levels, led._limits, led._shifts):
            codes.append(peak and (2 * level * limit + peak) // (2 * peak))
            if limit:
                level = (2 * peak * codes[-1] + limit) // (2 * limit)
            program.color |= level << shift
        return (peak,) * 3, codes

    def plan(self, program: "Program", times: "Sequence[float]") -> "list[float]":
        peak = self.scale(self.mix(program)[0][0])
        if not peak or (self.led._SYNC and program.color is not None):
            peak = 255
        row, actual = _fit(times, program.count, peak)
        program.rows = (row,) * 3
        return actual

    def load(self, outputs: int) -> None:
        # An engine starts when the second of MD and LE rises, so one LCTR write starts all.
        led = self.led
        led._write(_LCTR, 0b111 & ~outputs)
        self.poll()
        self.flags &= ~((outputs & 0b111) << 5)
        if led._SYNC:
            led._write(_LEDSYN, 0b100 if self.whole() else 0)
        self.write_rows(_LCFG0, outputs, lambda i, p: (led._limits[i],))
        self.write_rows(_LED0T0, outputs, lambda i, p: p.rows[i] if p else bytes(3))
        self.show(outputs)
        self.write_rows(
            _LCFG0, outputs, lambda i, p: (_MD | self.mix(p)[1][i] if p else led._limits[i],)
        )
        if self.whole():
            led._color = self.whole().color  # a new max_current may have mixed it anew
        led._write(_LCTR, 0b111)

    def show(self, outputs: int) -> None:
        led = self.led
        self.write_rows(
            _PWM0, outputs, lambda i, p: (self.scale(self.mix(p)[0][i] if p else led._levels[i]),)
        )

    def busy(self) -> int:
        self.poll()
        running = self.read(_LCTR) & ~(self.flags >> 5)
        for i in range(3):
            if not self.read(_LCFG0 + i) & _MD:
                running &= ~(1 << i)
        return running


attach = _Engine
