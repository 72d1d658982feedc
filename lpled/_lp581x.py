"""What the LP5814 to LP5817 share. Sections are those of TI's LP5815 datasheet, Revision A."""

import time

from adafruit_register.i2c_bits import RWBits
from micropython import const

from ledcore.driver import Driver, _Feature

_CONTROL = const(0x00)  # the datasheet names it after its bit, CHIP_EN
_UPDATE_CMD = const(0x0F)
_STOP_CMD = const(0x11)
_OUT0_DC = const(0x14)

_CHIP_EN = RWBits(1, _CONTROL, 0)


class LP581x(Driver):
    _VENDOR = "lpled"
    _BROADCAST = 0x34
    _RESET = b"\x0e\xcc"
    _STEPS = (8, 16)  # 0.1 and 0.2 mA
    _LEVELS = 0x18  # OUT0_MANUAL_PWM
    _ENGINES = True
    _INSTABLINK_DIS = 0  # the bit, on the part that has it
    _enabled = _CHIP_EN
    _options = 0  # the EXP_EN bits of DEV_CONFIG3; bit 0 is the charge indicator

    #: "linear" (the default) or "exponential": one name, or one for each output.
    curve = _Feature()
    #: The flags that have risen since `clear_status`.
    status = _Feature()
    #: ``clear_status()``: lower the flags.
    clear_status = _Feature()
    #: ``shutdown()``: draw 0.1 uA and answer nothing until `lpled.wake.wake`.
    shutdown = _Feature()

    def _start(self) -> None:
        outputs = len(self._levels)
        if self._foreign:
            self._write(_CONTROL, self._INSTABLINK_DIS)  # all dark in one write
        # Currents act at once but the range waits for UPDATE, so they stay at 0 until after it.
        self._write(_OUT0_DC, *bytes(outputs))
        enable = self._INSTABLINK_DIS | 1
        self._write(_CONTROL, enable, self._range, (1 << outputs) - 1, 0, self._options & 0xF0)
        time.sleep(0.001)
        if self._ENGINES:
            self._write(_STOP_CMD, 0xAA)
        self._write(_UPDATE_CMD, 0x55)
        self._show()
        self._write(_OUT0_DC, *self._limits)
        if self._options & 1 and not (self._engine and self._engine.pending):
            self._write(_CONTROL, 1)  # the charge indicator; a pending load ends with this itself

    def _sleep(self) -> None:
        if self._ENGINES:
            self._write(_STOP_CMD, 0xAA)
        self._write(_CONTROL, 0 if self._options & 1 else self._INSTABLINK_DIS)
