"""The AW2026's pattern controllers (datasheet V1.3, "Pattern Control Mode")."""

from micropython import const

from ledcore import _engine
from ledcore._fit import fit_tables, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._engine import Program

_STATUS = const(0x02)
_LCFG1 = const(0x04)
_LEDEN = const(0x07)
_LEDCTR = const(0x08)
_PATRUN = const(0x09)
_ILED1_1 = const(0x10)
_PWM1 = const(0x1C)
_PAT1_T1 = const(0x30)
_SYNC = const(0x08)
_PATCTR = const(0x80)

_RAMPS = (0, 130, 260, 380, 510, 770, 1040, 1600, 2100, 2600, 3100, 4200, 5200, 6200, 7300, 8300)
_HOLDS = (40,) + _RAMPS[1:]
_SLOTS = (0, 130, 260, 380, 540, 670, 800, 1024)
_PHASES = (_RAMPS, _HOLDS, _RAMPS, _HOLDS)
_LIMIT = "has times up to 8.3 s, and holds of 0.04 s at least"


def _pattern(times: "Sequence[float]", count: int, slot: int = 0, mode: int = 0) -> bytes:
    """PATx_T1 to T5, from times that the chip has, a TSLOT code and T4's low bits."""
    if count > 128 and (count % 16 or count > 2048):
        refuse("counts to 128, and in 16s to 2048")
    delay, rise, on, fall, off = map(tuple.index, (_RAMPS,) + _PHASES, times)
    repeats = 0x80 | count // 16 - 1 if count > 128 else max(count - 1, 0)
    mode |= _PATCTR if count else 0
    return bytes((rise << 4 | on, fall << 4 | off, slot << 4 | delay, mode, repeats))


class _Engine(_engine.Engine):
    def poll(self) -> int:
        """Read STATUS, which clears PUIS."""
        status = self.read(_STATUS)
        self.flags |= (status & 0x10) * 0x010101
        return status

    def plan(self, program: "Program", times: "Sequence[float]") -> "list[int]":
        actual = [nearest(times[0], _RAMPS, _LIMIT)] + fit_tables(times[1:], _PHASES, _LIMIT)
        program.rows = (_pattern(actual, program.count),) * 3
        return actual

    def enable(self, outputs: int) -> None:
        """Write LEDEN and LEDCTR."""
        led = self.led
        led._write(_LEDEN, outputs & 0b111, led._options >> 8 | (_SYNC if self.whole() else 0))

    def load(self, outputs: int) -> None:
        # Clearing LEDEN is the one known way to stop a pattern dark.
        self.enable(~outputs)
        self.write_rows(_LCFG1, outputs, lambda i, p: (1 if p else 0,))
        self.write_rows(_PAT1_T1, outputs, lambda i, p: p.rows[i] if p else bytes(5))
        self.show(outputs)
        self.led._write(_LEDEN, 0b111)
        patterns = self.active() & outputs
        if patterns:
            self.led._write(_PATRUN, 1 if self.whole() else patterns)

    def show(self, outputs: int) -> None:
        # A pattern peaks at PWM 255 and takes its level from the current, because a lower peak
        # might shorten its ramps. Levels past the third are its other colours.
        led, whole = self.led, self.whole()
        if whole:
            codes = (self.scale(level, led._limits[i % 3]) for i, level in enumerate(whole.levels))
            led._write(_ILED1_1, *codes)
        else:
            self.write_rows(
                _ILED1_1,
                outputs,
                lambda i, p: (self.scale(255, led._limits[i]) if p else led._limits[i],),
            )
        self.write_rows(_PWM1, outputs, lambda i, p: (255 if p else self.scale(led._levels[i]),))

    def busy(self) -> int:
        running = self.poll() & 0b111
        return 0b111 if running and self.read(_LEDCTR) & _SYNC else running


attach = _Engine
