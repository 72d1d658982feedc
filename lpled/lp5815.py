"""Texas Instruments LP5815 (datasheet Revision A)."""

from micropython import const

from ledcore._args import Setting
from lpled._lp581x import Animated

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from lpled.registers import LP5815Registers

_CONTROL = const(0x00)
_DEV_CONFIG3 = const(0x04)
_RESET_CMD = const(0x0E)
_FLAG = const(0x40)

_INSTABLINK_DIS = const(0x02)  # CONTROL
_RESET_KEY = const(0xCC)


class LP5815(Animated):
    """Three outputs of up to 51 mA, at 0x2D. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        LP5815(board.I2C()).breathe(0xFF8000)

    At the broadcast address, 0x34, it drives every LP5815 on the bus and reads from none.
    """

    _ADDRESS = 0x2D
    # Instant blinking, if it was left on, would ignore the reset (7.4.3).
    _RESET = ((_CONTROL, _INSTABLINK_DIS), (_RESET_CMD, _RESET_KEY))
    _DEFAULTS = ((_CONTROL, _INSTABLINK_DIS), (_DEV_CONFIG3, 0))
    _OBEY = _INSTABLINK_DIS

    charge_indicator = Setting("charge_indicator", _CONTROL, {False: _INSTABLINK_DIS, True: 0})
    """Whether a high STAT blinks output 0 at 25.5 mA, whatever `max_current` is. Default: no."""

    if TYPE_CHECKING:

        @property
        def registers(self) -> "LP5815Registers":
            """Every field of the chip under its datasheet name."""

    def _start(self) -> None:
        if self._foreign:
            from ledcore import _setup

            # A shutdown that was sent while STAT was high waits for STAT to fall (7.4.2), and
            # would put our light out then. It is inferred that a reset cancels it.
            if self._address != self._BROADCAST:
                self._flags |= self._read(_FLAG)
            self._foreign = not _setup.reset(self)
        super()._start()
