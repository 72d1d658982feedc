"""Awinic AW2026 (datasheet V1.3)."""

from micropython import const

from ledcore._args import Setting
from ledcore.driver import Driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Literal

    from awled.engine import AWEngine
    from awled.native import Chain, Pattern
    from awled.registers import AW2026Registers
    from ledcore._status import Status
    from ledcore._types import Color

_RSTIDR = const(0x00)
_GCR = const(0x01)
_STATUS = const(0x02)
_IMAX = const(0x03)
_LEDEN = const(0x07)
_LEDCTR = const(0x08)
_ILED1_1 = const(0x10)
_PWM1 = const(0x1C)

_RESET_KEY = const(0x55)  # RSTIDR
_CHIPEN = const(0x01)  # GCR
_RESERVE = const(0x02)  # the datasheet wants it set
_PWM_F = const(0x04)
_PUIS = const(0x10)  # STATUS
_LEDXEN = const(0b111)  # LEDEN
_LOG60 = const(0b00)  # LEDCTR
_LOG10 = const(0b10)
_LINEAR = const(0b11)

_FOR_STATUS = const(0)  # a reader of STATUS; the register class is the other


class AW2026(Driver):
    """Three outputs of up to 25.5 mA, at 0x64. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        AW2026(board.I2C()).breathe(0xFF8000)
    """

    _ADDRESS = 0x64
    _ID = 0x31
    _RESET = ((_RSTIDR, _RESET_KEY),)
    _ENABLE = (_GCR, _CHIPEN)
    _STEPS = (1, 2, 4, 8)  # 0.0125, 0.025, 0.05 and 0.1 mA
    _LEVELS = _PWM1
    _DEFAULTS = ((_GCR, _RESERVE), (_LEDCTR, _LINEAR))
    _RECORDS = "awled.native"

    _engine: "AWEngine | None"
    _flags: "bytearray | None" = None  # for each reader of STATUS, a PUIS that it has yet to take

    curve: "Setting[Literal['linear', 'log10', 'log60']]" = Setting(
        "curve", _LEDCTR, {"linear": _LINEAR, "log10": _LOG10, "log60": _LOG60}
    )
    """How a level becomes light: "linear" (the default), "log10" or "log60"."""
    pwm_frequency = Setting("pwm_frequency", _GCR, {122: 0, 244: _PWM_F})
    """122 (the default) or 244 Hz."""

    @property
    def status(self) -> "Status":
        """The flags that have risen since `clear_status`."""
        from ledcore import _status

        return _status.status(self._poll(_FOR_STATUS, 0), _PUIS)

    def clear_status(self) -> None:
        """Lower the flags."""
        self._poll(_FOR_STATUS, _PUIS)

    def crossfade(self, color: "Color", *, fade_in_time: float, fade_out_time: float) -> None:
        """`fade_to` with a time for rising outputs and another for falling ones.

        Each is one of the fade times that `awled.native.Pattern` takes.
        """
        from ledcore import _fade

        _fade.crossfade(self, color, fade_in_time, fade_out_time)

    def run(self, pattern: "Pattern | Chain", color: "Color | None" = None) -> None:
        """Start a record from `awled.native`, in the present color by default, or else in white."""
        from ledcore import _native

        _native.run(self, self._colored, pattern, color)

    @property
    def registers(self) -> "AW2026Registers":
        """Every field of the chip under its datasheet name. `max_current` does not guard these."""
        from awled import registers

        return registers.AW2026Registers(self)

    def _start(self) -> None:
        # Standby keeps registers but drops writes, so only a reset stops what another program
        # left there from lighting up. Even the reset state breathes: hence LEDEN on both sides.
        if self._foreign and self._lost():
            from ledcore import _setup

            _setup.reset(self)
        self._write(_LEDEN, 0)
        self._write(_GCR, self._settings[_GCR] | _CHIPEN)
        self._write(_LEDEN, 0, self._settings[_LEDCTR])
        self._write(_IMAX, self._range, 0, 0, 0)  # and LCFG1-3: manual, no fades
        self._write(_ILED1_1, data=self._limits)
        self._show()
        self._write(_LEDEN, _LEDXEN)

    def _sleep(self) -> None:
        self._write(_LEDEN, 0)
        self._write(_GCR, self._settings[_GCR])

    def _poll(self, reader: int, clear: int) -> int:
        """STATUS as ``reader`` sees it. Reading clears the chip's PUIS, so each has a copy."""
        self._flags = copies = self._flags or bytearray(2)
        flags = self._read(_STATUS)
        for i in range(2):
            copies[i] |= flags & _PUIS
        flags |= copies[reader]
        copies[reader] &= ~clear
        return flags

    def _get_engine(self) -> "AWEngine":
        from awled.engine import AWEngine

        self._engine = self._engine or AWEngine(self)
        return self._engine
