"""What the LP5814 to LP5817 share. Sections are those of TI's LP5815 datasheet, Revision A."""

import time

from micropython import const

from ledcore.driver import Driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Literal

    from ledcore._status import Status
    from ledcore._types import Color
    from lpled.engine import LPEngine
    from lpled.native import Engine, Pattern
    from lpled.registers import LP5817Registers

    Curve = Literal["linear", "exponential"]

_CONTROL = const(0x00)  # the datasheet names it after its bit, CHIP_EN
_DEV_CONFIG3 = const(0x04)
_SHUTDOWN_CMD = const(0x0D)
_RESET_CMD = const(0x0E)
_UPDATE_CMD = const(0x0F)
_STOP_CMD = const(0x11)
_PAUSE_CONTINUE = const(0x12)
_OUT0_DC = const(0x14)
_OUT0_MANUAL_PWM = const(0x18)
_FLAG = const(0x40)

_CHIP_EN = const(0x01)  # CONTROL
_EXP_EN = const(0xF0)  # DEV_CONFIG3
_SHUTDOWN_KEY = const(0x33)  # the commands, 7.5.3
_RESET_KEY = const(0xCC)
_UPDATE_KEY = const(0x55)
_STOP_KEY = const(0xAA)
_POR = const(0x01)  # FLAG
_TSD = const(0x02)


class LP581x(Driver):
    _BROADCAST = 0x34
    _RESET: "Sequence[tuple[int, int]]" = ((_RESET_CMD, _RESET_KEY),)
    _ENABLE = (_CONTROL, _CHIP_EN)
    _STEPS = (8, 16)  # 0.1 and 0.2 mA
    _LEVELS = _OUT0_MANUAL_PWM
    _DEFAULTS = ((_CONTROL, 0), (_DEV_CONFIG3, 0))
    _ENGINES = False
    _OBEY = 0  # the bits of CONTROL without which the chip may ignore commands

    _engine: "LPEngine | None"
    _flags = 0  # those that a reset of ours has wiped from the chip

    @property
    def curve(self) -> "Curve | tuple[Curve, ...]":
        """How a level becomes light: "linear" (the default) or "exponential".

        It is one name, or one for each output.
        """
        from lpled import _settings

        return _settings.curve(self)

    @curve.setter
    def curve(self, value: "Curve | Sequence[Curve]") -> None:
        from lpled import _settings

        self._configure(_DEV_CONFIG3, _EXP_EN, _settings.bits(self, value))

    @property
    def status(self) -> "Status":
        """The flags that have risen since `clear_status`."""
        from ledcore import _status

        return _status.status(self._read(_FLAG) | self._flags, _POR, _TSD)

    def clear_status(self) -> None:
        """Lower the flags."""
        from lpled import _settings

        _settings.clear_status(self)
        self._flags = 0

    def shutdown(self) -> None:
        """Draw 0.1 uA, and answer nothing until `lpled.wake.wake`."""
        self.standby = True
        self._foreign = True
        self._write(_CONTROL, self._OBEY)
        self._write(_SHUTDOWN_CMD, _SHUTDOWN_KEY)

    @property
    def registers(self) -> "LP5817Registers":
        """Every field of the chip under its datasheet name. `max_current` does not guard these."""
        from lpled import registers

        return registers.of(self)

    def _start(self) -> None:
        if self._foreign:
            self._write(_CONTROL, self._OBEY)  # all dark in one write
        # Currents act at once but the range waits for UPDATE, so they stay at 0 until after it.
        self._write(_OUT0_DC, data=bytes(len(self._levels)))
        enables, curves = (1 << len(self._levels)) - 1, self._settings[_DEV_CONFIG3]
        self._write(_CONTROL, self._OBEY | _CHIP_EN, self._range, enables, 0, curves)
        time.sleep(0.002)  # 1 ms, and CircuitPython 9 may wake 1 ms early
        if self._engine and self._engine.pending:
            return  # loading a pattern does all the rest
        if self._ENGINES:
            self._write(_STOP_CMD, _STOP_KEY)
        self._write(_UPDATE_CMD, _UPDATE_KEY)
        self._show()
        self._write(_OUT0_DC, data=self._limits)
        self._obey(False)

    def _sleep(self) -> None:
        if self._ENGINES:
            self._write(_STOP_CMD, _STOP_KEY)
        self._write(_CONTROL, self._settings[_CONTROL])

    def _configure(self, register: int, mask: int, bits: int) -> None:
        from lpled import _settings

        self._settings[register] = bits
        _settings.send(self, register)

    def _obey(self, value: bool) -> None:
        """Hold instant blinking off, or let it go on. It makes the chip ignore commands (7.4.3)."""
        if self._settings[_CONTROL] != self._OBEY:
            self._write(_CONTROL, (self._OBEY if value else 0) | _CHIP_EN)

    def _get_engine(self) -> "LPEngine":
        from lpled.engine import LPEngine

        self._engine = self._engine or LPEngine(self)
        return self._engine


class Animated(LP581x):
    """What the two parts with animation engines share."""

    _ENGINES = True
    _RECORDS = "lpled.native"

    def run(self, pattern: "Pattern | Engine", color: "Color | None" = None) -> None:
        """Start a record from `lpled.native`, in the present color by default, or else in white."""
        from ledcore import _native

        _native.run(self, self._colored, pattern, color)

    def pause(self) -> None:
        """Freeze every running effect where it is."""
        self._update(0)  # after a failed transfer, the chip may have lost the effects
        self._write(_PAUSE_CONTINUE, True)

    def resume(self) -> None:
        """Carry on after `pause`."""
        self._update(0)
        self._write(_PAUSE_CONTINUE, False)
