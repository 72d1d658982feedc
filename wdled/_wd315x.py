"""What the WD3151 and WD3153 share. Sections are those of the WD3153 datasheet, Rev. 1.2."""

import time

from adafruit_register.i2c_bits import RWBits
from micropython import const

from ledcore.driver import Driver, _Feature

_GCR = const(0x01)
_LCTR = const(0x30)
_HOME = const(0x45)

_RSTR = RWBits(8, 0x00, 0)
_CHIPEN = RWBits(1, _GCR, 0)


class WD315x(Driver):
    _VENDOR = "wdled"
    _ADDRESS = _HOME
    _ID = 0x33
    _STEPS = (400,)  # 5 mA
    _LEVELS = 0x34  # PWM0
    _SYNC = False  # whether it has SYN_EN
    _chip_id = _RSTR
    _enabled = _CHIPEN
    # GCR in the low byte, FCTR in the high. The LIEx bits stay on because the LISx flags are
    # the only sign that a count has run out, and may not rise without them.
    _options = 0x14E1

    #: The I2C address. Setting it moves the chip, until it loses power; `restore` moves it again.
    address = _Feature()
    #: The flags that have risen since `clear_status`. Reading it releases the INTN pin.
    status = _Feature()
    #: ``clear_status()``: lower the flags.
    clear_status = _Feature()
    #: ``crossfade(color, *, fade_in_time, fade_out_time)``: `fade_to` with a time each way.
    crossfade = _Feature()

    @property
    def _RESET(self) -> bytes:
        return b"\x00\x55" if self._address == _HOME else b""  # a moved chip would jump back

    def _start(self) -> None:
        self._write(_LCTR, 0)
        self._write(_GCR, self._options & 0xFF)
        time.sleep(0.002)
        if self._SYNC:
            self._write(0x03, self._options >> 8)  # FCTR
            self._write(0x4A, 0)  # LEDSYN
        self._write(_LCTR, 0, *self._limits)  # and LCFG0-2: IMAX, direct mode, no fades
        self._show()
        self._write(_LCTR, 0b111)

    def _sleep(self) -> None:
        self._write(_LCTR, 0)
        if self._address == _HOME:  # "Shut Down Mode" resets IADR with the rest
            self._enabled = 0

    def _lost(self) -> bool:
        if self._address == _HOME:
            return not self._enabled
        return self._part("_address").lost()
