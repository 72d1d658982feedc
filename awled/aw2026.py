"""Awinic AW2026 (datasheet V1.3)."""

from adafruit_register.i2c_bits import RWBits
from micropython import const

from ledcore.driver import Driver, _Feature

_GCR = const(0x01)
_LEDEN = const(0x07)

_RSTIDR = RWBits(8, 0x00, 0)
_CHIPEN = RWBits(1, _GCR, 0)


class AW2026(Driver):
    """Three outputs of up to 25.5 mA, at 0x64. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        AW2026(board.I2C()).breathe(0xFF8000)
    """

    _VENDOR = "awled"
    _ADDRESS = 0x64
    _ID = 0x31
    _RESET = b"\x00\x55"
    _STEPS = (1, 2, 4, 8)  # 0.0125, 0.025, 0.05 and 0.1 mA
    _LEVELS = 0x1C  # PWM1
    _chip_id = _RSTIDR
    _enabled = _CHIPEN
    _options = 0x0303  # GCR (whose bit 1 must be set) in the low byte, PWMLOG in the high

    #: "linear" (the default), "log10" or "log60".
    curve = _Feature()
    #: 122 (the default) or 244 Hz.
    pwm_frequency = _Feature()
    #: The flags that have risen since `clear_status`.
    status = _Feature()
    #: ``clear_status()``: lower the flags.
    clear_status = _Feature()
    #: ``crossfade(color, *, fade_in_time, fade_out_time)``: `fade_to` with a time each way.
    crossfade = _Feature()
    #: ``run(pattern, color=None)``: start an `awled.native.Pattern` or `awled.native.Chain`.
    run = _Feature()

    def _start(self) -> None:
        # Standby keeps registers but drops writes, so only a reset stops what another program
        # left there from lighting up. Even the reset state breathes: hence LEDEN on both sides.
        if self._foreign and not self._enabled:
            from ledcore import _setup

            _setup.reset(self)
        self._write(_LEDEN, 0)
        self._write(_GCR, self._options & 0xFF)
        self._write(_LEDEN, 0, self._options >> 8)  # and LEDCTR
        self._write(0x03, self._range, 0, 0, 0)  # IMAX; LCFG1-3: manual, no fades
        self._write(0x10, *self._limits)  # ILED1_1 to ILED3_1
        self._show()
        self._write(_LEDEN, 0b111)

    def _sleep(self) -> None:
        self._write(_LEDEN, 0)
        self._write(_GCR, self._options & 0xFE)
