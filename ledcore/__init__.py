"""What the i2cled drivers share."""

from micropython import const

__version__ = "0.4.0"  # circup looks for it

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import NamedTuple

    class Timing(NamedTuple):
        """What a blink or breath really does. Times are in seconds."""

        color: "int | None"
        """The color as 0xRRGGBB, or None on a single channel."""
        delay: float
        fade_in_time: float
        on_time: float
        fade_out_time: float
        off_time: float
        n: "int | None"
        """How many times it runs, or None if it is endless."""

else:
    from collections import namedtuple

    Timing = namedtuple(
        "Timing", ("color", "delay", "fade_in_time", "on_time", "fade_out_time", "off_time", "n")
    )


class EffectError(ValueError):
    """The chip cannot run this effect by itself. `ledcore.player.Player` can draw it."""
