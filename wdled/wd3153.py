"""Will Semiconductor WD3153 (datasheet Rev. 1.2)."""

from micropython import const

from ledcore._args import Setting
from wdled._wd315x import WD315x

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Literal

    from wdled.registers import WD3153Registers

_GCR = const(0x01)
_FCTR = const(0x03)

_OTP_IE = const(0x08)  # GCR
_UVLO_IE = const(0x10)
_LIE = const(0xE0)
_LOG_EN = const(0x01)  # FCTR
_PWM_HF = const(0x02)
_CHRG_EN = const(0x04)  # it is active low
_UVLO_EN = const(0x08)
_OTP_EN = const(0x10)


class WD3153(WD315x):
    """Three outputs of 5, 10, 15 or 25 mA, at 0x45. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        WD3153(board.I2C()).breathe(0xFF8000)
    """

    _MULTIPLES = (0, 1, 2, 3, 5)  # as IMAX, 5 is 0b1xx: 25 mA
    _DEFAULTS = ((_GCR, _LIE), (_FCTR, _OTP_EN | _CHRG_EN))
    _EXTRAS = True

    curve: "Setting[Literal['linear', 'log']]" = Setting(
        "curve", _FCTR, {"linear": 0, "log": _LOG_EN}
    )
    """How a level becomes light: "linear" (the default) or "log"."""
    pwm_frequency = Setting("pwm_frequency", _FCTR, {250: 0, 500: _PWM_HF})
    """250 (the default) or 500 Hz."""
    charge_indicator = Setting("charge_indicator", _FCTR, {False: _CHRG_EN, True: 0})
    """Whether a high CHRG pin lights output 0 at 5 mA, whatever `max_current` is. Default: no."""
    thermal_protection = Setting("thermal_protection", _FCTR, {False: 0, True: _OTP_EN})
    """Whether the outputs go dark above 135 C. Default: yes."""
    thermal_interrupt = Setting("thermal_interrupt", _GCR, {False: 0, True: _OTP_IE})
    """Whether overheating pulls INTN low. Default: no."""
    undervoltage_protection = Setting("undervoltage_protection", _FCTR, {False: 0, True: _UVLO_EN})
    """Whether the chip shuts down under 2.2 V. Default: no."""
    undervoltage_interrupt = Setting("undervoltage_interrupt", _GCR, {False: 0, True: _UVLO_IE})
    """Whether under-voltage pulls INTN low. Default: no."""

    if TYPE_CHECKING:

        @property
        def registers(self) -> "WD3153Registers":
            """Every field of the chip under its datasheet name."""
