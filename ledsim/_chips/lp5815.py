"""Texas Instruments LP5815: three outputs with engines, and instant blinking on the STAT pin.

Sections are those of TI's LP5815 datasheet, Rev. A (August 2025).
"""

from __future__ import annotations

from ledsim._chips.chip import RegisterMap
from ledsim._chips.glow import DARK, Glow
from ledsim._chips.lp581x import CHIP_EN, LP581x
from ledsim._chips.wave import FOREVER, Loop, Ramp, Track, hold, steady
from ledsim._clock import MS

_INSTABLINK_DIS = 0x02

# 7.3.5, with levels as duties
_BLANK_TIME = 300 * MS
_BLINK_MILLIAMPS = 25.5
_BLINK = Loop(
    (
        hold(500 * MS),
        Ramp(200 * MS, 0, 0.5),
        hold(1000 * MS, 0.5),
        Ramp(200 * MS, 0.5, 0),
        hold(500 * MS),
    ),
    FOREVER,
)


class LP5815(LP581x):
    """The LP5815, with its STAT pin."""

    _ADDRESSES = (0x2D,)
    _ANIMATED = True

    _stat = False
    _blink_start: int | None = None  # set from the start of the blank time
    _shutdown_pending = False

    @property
    def stat(self) -> bool:
        """The level of the STAT pin. High starts instant blinking, and wakes from shutdown."""
        return self._stat

    @stat.setter
    def stat(self, high: bool) -> None:
        self._stat = bool(high)
        if high and self._shut_down:  # 7.4.4
            self.brown_out()
        elif not high and self._shutdown_pending:
            self._shut_off()
        self._settle()

    @classmethod
    def _register_map(cls) -> RegisterMap:
        return {**super()._register_map(), CHIP_EN: (0, 0x03)}

    def _reset(self) -> None:
        super()._reset()
        self._blink_start = None
        self._shutdown_pending = False

    def _shut_off(self) -> None:
        if self._stat:
            self._shutdown_pending = True  # 7.4.2: it waits for STAT to fall
        else:
            super()._shut_off()

    def _on_scl_timeout(self) -> None:
        if not self._stat:
            super()._on_scl_timeout()

    def _command(self, command: int) -> None:
        if self._blink_start is None:  # 7.3.5: all five are ignored, in the blank time too
            super()._command(command)

    def _refresh(self) -> None:
        super()._refresh()
        if not self._stat or self._registers[CHIP_EN] & _INSTABLINK_DIS:
            self._blink_start = None
        elif self._blink_start is None:
            self._blink_start = self._oscillator.now() + _BLANK_TIME

    def _glows(self) -> list[Glow]:
        glows = super()._glows()
        if self._blink_start is None or self._hot:
            return glows
        blink = Glow((_BLINK_MILLIAMPS,), Track(_BLINK, self._blink_start), full=1)
        off = DARK._replace(track=steady(0)._replace(origin=self._blink_start))
        # The outputs carry on as they were until the blank time is over.
        return [
            later._replace(earlier=glow)
            for later, glow in zip((blink, off, off), glows, strict=True)
        ]
