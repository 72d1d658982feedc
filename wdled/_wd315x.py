"""What the WD3151 and WD3153 share. Sections are those of the WD3153 datasheet, Rev. 1.2."""

import time

from micropython import const

from ledcore.driver import Driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._status import Status
    from ledcore._types import Bus, Color, Device
    from wdled.engine import WDEngine
    from wdled.registers import WD3151Registers

_RSTR = const(0x00)
_GCR = const(0x01)
_ISR = const(0x02)
_FCTR = const(0x03)
_LCTR = const(0x30)
_PWM0 = const(0x34)
_LEDSYN = const(0x4A)

_RESET_KEY = const(0x55)  # RSTR
_CHIPEN = const(0x01)  # GCR
_LIE = const(0xE0)
_OTP_IS = const(0x04)  # ISR
_UVLO_IS = const(0x08)
_PUIS = const(0x10)
_LIS0 = const(0x20)
_CHRG_EN = const(0x04)  # FCTR; it is active low
_LE = const(0b111)  # LCTR

_HOME = const(0x45)
_FOR_STATUS = const(0)  # a reader of ISR; the register class and the engine are 1 and 2


class WD315x(Driver):
    _ADDRESS = _HOME
    _ID = 0x33
    _RESET = ((_RSTR, _RESET_KEY),)
    _ENABLE = (_GCR, _CHIPEN)
    _STEPS = (400,)  # 5 mA
    _LEVELS = _PWM0
    # The LISx flags are the only sign that a count has run out, and may not rise without LIEx.
    _DEFAULTS: "Sequence[tuple[int, int]]" = ((_GCR, _LIE),)
    _IN_USE: "list[tuple[Bus, int]]" = []  # noqa: RUF012 - every WD driver shares it
    _EXTRAS = False  # whether it has FCTR, SYN_EN and the two fault flags

    _engine: "WDEngine | None"
    _flags: "bytearray | None" = None  # for each reader of ISR, the flags that it has yet to take

    @property
    def address(self) -> int:
        """The I2C address. Setting it moves the chip, until it is reset or loses power."""
        return self._address

    @address.setter
    def address(self, value: int) -> None:
        from wdled import _address

        _address.move(self, value)

    @property
    def status(self) -> "Status":
        """The flags that have risen since `clear_status`. Reading it releases the INTN pin."""
        from ledcore import _status

        faults = (_OTP_IS, _UVLO_IS) if self._EXTRAS else (0, 0)
        return _status.status(self._poll(_FOR_STATUS, 0), _PUIS, faults[0], faults[1], _LIS0)

    def clear_status(self) -> None:
        """Lower the flags."""
        self._poll(_FOR_STATUS, 0xFF)

    def crossfade(self, color: "Color", *, fade_in_time: float, fade_out_time: float) -> None:
        """`fade_to` with a time for rising outputs and another for falling ones.

        Each is 0, 0.13, 0.26, 0.52, 1.04, 2.08, 4.16, 8.32 or 16.64 seconds.
        """
        from ledcore import _fade

        _fade.crossfade(self, color, fade_in_time, fade_out_time)

    @property
    def registers(self) -> "WD3151Registers":
        """Every field of the chip under its datasheet name. `max_current` does not guard these."""
        from wdled import registers

        return registers.of(self)

    def _start(self) -> None:
        self._write(_LCTR, 0)
        self._write(_GCR, self._settings[_GCR] | _CHIPEN)
        time.sleep(0.003)  # 2 ms, and CircuitPython 9 may wake 1 ms early
        if self._EXTRAS:
            self._write(_FCTR, self._settings[_FCTR])
            self._write(_LEDSYN, 0)
        self._write(_LCTR, 0, data=self._limits)  # and LCFG0-2: IMAX, direct mode, no fades
        self._show()
        self._write(_LCTR, _LE)

    def _sleep(self) -> None:
        self._write(_LCTR, 0)
        if self._address != _HOME:
            return  # "Shut Down Mode" would reset IADR with the rest
        if self._EXTRAS:
            # Standby brings the charge light back with FCTR's reset value. Whether that also
            # happens while CHRG is high is unknown, so it is not left to the chip.
            self._write(_FCTR, self._settings[_FCTR] & ~_CHRG_EN)
        self._write(_GCR, self._settings[_GCR])

    def _lost(self) -> bool:
        if self._address == _HOME:
            return super()._lost()
        from wdled import _address

        return _address.lost(self)

    def _follow(self, device: "Device", address: int) -> None:
        """Talk to the chip where it has been moved to."""
        self.i2c_device, self._address = device, address

    def _poll(self, reader: int, clear: int) -> int:
        """ISR as ``reader`` sees it. Reading clears the chip's, so each reader has a copy."""
        self._flags = copies = self._flags or bytearray(3)
        flags = self._read(_ISR)
        for i in range(3):
            copies[i] |= flags
        flags = copies[reader]
        copies[reader] &= ~clear
        return flags

    def _get_engine(self) -> "WDEngine":
        from wdled.engine import WDEngine

        self._engine = self._engine or WDEngine(self)
        return self._engine
