"""Broadchip BCT3253 (datasheet without a revision number)."""

from adafruit_register.i2c_bits import RWBits
from micropython import const

from ledcore.driver import Driver, _Feature

_LEDON = const(0x01)

_LEDxON = RWBits(3, _LEDON, 0)


class BCT3253(Driver):
    """Three outputs of up to 63.75 mA, at 0x30 to 0x33. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        BCT3253(board.I2C()).breathe(0xFF8000)

    It has no counter and no one-way ramp: `ledcore.player.Player` supplies ``n`` and `fade_to`.
    """

    _VENDOR = "bctled"
    _ADDRESS = 0x30
    _RESET = b"\x00\x01"
    _STEPS = (4, 8, 10, 20)  # 0.05, 0.1, 0.125 and 0.25 mA
    _LEVELS = 0x03  # LED1CC
    _BURST_FLAG = 0x80  # 10.4
    _PWM = False  # 11.1, note 2
    _enabled = _LEDxON
    _options = 0  # SEL's IOEN, CLKDIR and EXTPWM

    #: What the CLKPWM pin is: "off" (the default), "pwm_in", "clock_in" or "clock_out".
    clkpwm = _Feature()
    #: ``run(pattern, color=None)``: start a `bctled.native.Slope` or `bctled.native.Steady`.
    run = _Feature()

    def _start(self) -> None:
        self._write(_LEDON, 0, self._range << 6 | self._options)  # and SEL
        for register in (0x0A, 0x0E, 0x12):  # DELAY holds back a steady light too (11.2)
            self._write(register, 0)
        self._show()
        self._write(_LEDON, 0b111)

    def _sleep(self) -> None:
        self._write(_LEDON, 0, self._range << 6)  # and SEL, to rest the CLKPWM pin
