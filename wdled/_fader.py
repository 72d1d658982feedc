"""The WD315x's fade-in and fade-out (WD3153 datasheet Rev. 1.2, "Direct Control Mode")."""

from ledcore._fade import Fader
from wdled.engine import _TIMES


class _Fader(Fader):
    TIMES = (0,) + _TIMES

    def arm(self, rise: int, fall: int) -> None:
        led = self.led
        faders = (0x20 if rise else 0) | (0x40 if fall else 0)  # FI and FO
        led._write(0x37, *(max(rise - 1, 0) << 4, max(fall - 1, 0) << 4, 0) * 3)  # T1 and T3
        led._write(0x31, *(faders | limit for limit in led._limits))  # LCFG0-2


attach = _Fader
