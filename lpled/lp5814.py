"""Texas Instruments LP5814."""

from micropython import const

from lpled._lp581x import Animated

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from lpled.registers import LP5814Registers


class LP5814(Animated):
    """An LP5815 with a fourth output and no instant blinking, at 0x2C."""

    _ADDRESS = 0x2C
    _ORDER = "RGBW"

    if TYPE_CHECKING:

        @property
        def registers(self) -> "LP5814Registers":
            """Every field of the chip under its datasheet name."""
