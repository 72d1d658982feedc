"""The AW2026's automatic dimming (datasheet V1.3, "Manual Control Mode")."""

from awled.engine import _RAMPS
from ledcore._fade import Fader


class _Fader(Fader):
    TIMES = _RAMPS

    def arm(self, rise: int, fall: int) -> None:
        faders = (0b010 if rise else 0) | (0b100 if fall else 0)  # FADE_IN and FADE_OUT
        self.led._write(0x30, *(rise << 4, fall << 4, 0, 0, 0) * 3)  # TRISE and TFALL
        self.led._write(0x04, faders, faders, faders)  # LCFG1-3


attach = _Fader
