"""Texas Instruments LP5816."""

from micropython import const

from lpled._lp581x import LP581x

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from lpled.registers import LP5816Registers


class LP5816(LP581x):
    """Four outputs at 0x2C, with a fader but no engines: `fade_to` is its only effect."""

    _ADDRESS = 0x2C
    _ORDER = "RGBW"

    if TYPE_CHECKING:

        @property
        def registers(self) -> "LP5816Registers":
            """Every field of the chip under its datasheet name."""
