"""Broadchip BCT3253 (datasheet without a revision number)."""

from micropython import const

from ledcore._args import Setting
from ledcore.driver import Driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Literal

    from bctled.engine import BCTEngine
    from bctled.native import Slope, Steady
    from bctled.registers import BCT3253Registers
    from ledcore._types import Color

_SRESET = const(0x00)
_LEDON = const(0x01)
_SEL = const(0x02)
_LED1CC = const(0x03)
_LED1CNT2 = const(0x0A)
_LED2CNT2 = const(0x0E)
_LED3CNT2 = const(0x12)

_RESET_KEY = const(0x01)  # SRESET
_LEDXON = const(0b111)  # LEDON
_EXTPWM = const(0x08)  # SEL
_CLKDIR = const(0x10)
_IOEN = const(0x20)
_IMAX_SHIFT = const(6)


class BCT3253(Driver):
    """Three outputs of up to 63.75 mA, at 0x30 to 0x33. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        BCT3253(board.I2C()).breathe(0xFF8000)

    It has no counter and no one-way ramp: `ledcore.player.Player` supplies ``n`` and `fade_to`.
    Its package may take only 46.8 mW, so from 5 V give it a ``max_current`` of 5 mA or less.
    """

    _ADDRESS = 0x30
    _RESET = ((_SRESET, _RESET_KEY),)
    _ENABLE = (_LEDON, _LEDXON)
    _STEPS = (4, 8, 10, 20)  # 0.05, 0.1, 0.125 and 0.25 mA
    _LEVELS = _LED1CC
    _DEFAULTS = ((_SEL, 0),)
    _BURST_FLAG = 0x80  # 10.4
    _PWM = False  # 11.1, note 2
    _RECORDS = "bctled.native"

    _engine: "BCTEngine | None"

    clkpwm: "Setting[Literal['off', 'pwm_in', 'clock_in', 'clock_out']]" = Setting(
        "clkpwm",
        _SEL,
        {"off": 0, "pwm_in": _IOEN | _EXTPWM, "clock_in": _IOEN, "clock_out": _IOEN | _CLKDIR},
    )
    """What the CLKPWM pin is: "off" (the default), "pwm_in", "clock_in" or "clock_out"."""

    def run(self, pattern: "Slope | Steady", color: "Color | None" = None) -> None:
        """Start a record from `bctled.native`, in the present color by default, or else white."""
        from ledcore import _native

        _native.run(self, self._colored, pattern, color)

    @property
    def registers(self) -> "BCT3253Registers":
        """Every field of the chip under its datasheet name. `max_current` does not guard these."""
        from bctled import registers

        return registers.BCT3253Registers(self)

    def _start(self) -> None:
        self._write(_LEDON, 0, self._range << _IMAX_SHIFT | self._settings[_SEL])
        for register in (_LED1CNT2, _LED2CNT2, _LED3CNT2):  # DELAY holds back a steady light (11.2)
            self._write(register, 0)
        self._show()
        self._write(_LEDON, _LEDXON)

    def _sleep(self) -> None:
        self._write(_LEDON, 0, self._range << _IMAX_SHIFT)  # and SEL, to rest the CLKPWM pin

    def _get_engine(self) -> "BCTEngine":
        from bctled.engine import BCTEngine

        self._engine = self._engine or BCTEngine(self)
        return self._engine
