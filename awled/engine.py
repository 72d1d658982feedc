"""The AW2026's pattern controllers (datasheet V1.3, "Pattern Control Mode")."""

from micropython import const

from ledcore._engine import Engine
from ledcore._fit import fit_phases, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from awled.aw2026 import AW2026
    from ledcore._plan import Planners

_LCFG1 = const(0x04)
_LEDEN = const(0x07)
_LEDCTR = const(0x08)
_PATRUN = const(0x09)
_ILED1_1 = const(0x10)
_PWM1 = const(0x1C)
_PAT1_T1 = const(0x30)

_LSX = const(0b111)  # STATUS
_LEDMD = const(0x01)  # LCFGx
_FADE_IN = const(0x02)
_FADE_OUT = const(0x04)
_LEDXEN = const(0b111)  # LEDEN
_SYNC = const(0x08)  # LEDCTR
_RUN1 = const(0x01)  # PATRUN
_PATCTR = const(0x80)  # PATx_T4
_SIXTEENS = const(0x80)  # PATx_T5

_FOR_STATUS = const(0)  # the reader of STATUS whose copy `busy` looks at, and leaves as it is

RAMPS = (0, 130, 260, 380, 510, 770, 1040, 1600, 2100, 2600, 3100, 4200, 5200, 6200, 7300, 8300)
HOLDS = (40,) + RAMPS[1:]
SLOTS = (0, 130, 260, 380, 540, 670, 800, 1024)
LIMIT = "has times up to 8.3 s, and holds of 0.04 s at least"
_PHASES = (RAMPS, HOLDS, RAMPS, HOLDS)


def pattern_row(times: "Sequence[float]", count: int, slot: int = 0, mode: int = 0) -> bytes:
    """PATx_T1 to T5, from five times that the chip has, an index in `SLOTS` and T4's low bits."""
    if count > 128 and (count % 16 or count > 2048):
        refuse("counts to 128, and in multiples of 16 to 2048")
    delay, rise, on, fall, off = map(tuple.index, (RAMPS,) + _PHASES, times)
    repeats = _SIXTEENS | (count // 16 - 1) if count > 128 else max(count - 1, 0)
    mode |= _PATCTR if count else 0
    return bytes((rise << 4 | on, fall << 4 | off, slot << 4 | delay, mode, repeats))


class AWEngine(Engine):
    """A row is one pattern's five registers."""

    FADE_TIMES = RAMPS
    led: "AW2026"

    def fit(
        self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
    ) -> "tuple[bytes, Sequence[float]]":
        actual = [nearest(times[0], RAMPS, LIMIT)] + fit_phases(times[1:], _PHASES, LIMIT, slack)
        return pattern_row(actual, count), actual

    def planner(self) -> "Planners":
        from awled._plan import plan

        return plan

    def load(self, outputs: int) -> None:
        led, sync = self.led, _SYNC if self.whole() else 0
        # Clearing LEDEN is the one known way to stop a pattern dark.
        led._write(_LEDEN, _LEDXEN & ~outputs, led._settings[_LEDCTR] | sync)
        self.write_rows(_LCFG1, outputs, lambda i, p: (_LEDMD if p else 0,))
        self.write_rows(_PAT1_T1, outputs, lambda i, p: p.rows[i] if p else bytes(5))
        self.show(outputs)
        led._write(_LEDEN, _LEDXEN)
        starting = self.active & outputs
        if starting:
            led._write(_PATRUN, _RUN1 if sync else starting)

    def show(self, outputs: int) -> None:
        # A pattern peaks at PWM 255 and takes its level from the current, because a lower peak
        # might shorten its ramps. Levels past the third are its other colors.
        led, whole = self.led, self.whole()
        limits = led._limits
        if whole:
            currents = (self.scale(level, limits[i % 3]) for i, level in enumerate(whole.levels))
            led._write(_ILED1_1, data=bytes(currents))
        else:
            self.write_rows(
                _ILED1_1,
                outputs,
                lambda i, p: (self.scale(p.levels[i], limits[i]) if p else limits[i],),
            )
        self.write_rows(_PWM1, outputs, lambda i, p: (255 if p else self.scale(led._levels[i]),))

    def set_faders(self, outputs: int, rise: int, fall: int) -> None:
        # "Manual Control Mode": TRISE and TFALL time the fades.
        faders = (_FADE_IN if rise else 0) | (_FADE_OUT if fall else 0)
        if faders:
            self.write_rows(_PAT1_T1, outputs, lambda i, p: (rise << 4, fall << 4, 0, 0, 0))
        self.write_rows(_LCFG1, outputs, lambda i, p: (faders,))

    def busy(self) -> int:
        running = self.led._poll(_FOR_STATUS, 0) & _LSX
        return _LSX if running and self.led._read(_LEDCTR) & _SYNC else running
