"""What the i2cled drivers share."""

from collections import namedtuple

__version__ = "0.1.0"  # circup looks for it

#: What a blink or breath really does. Times are seconds; ``n`` is None when it is endless.
Timing = namedtuple(
    "Timing", ("color", "delay", "fade_in_time", "on_time", "fade_out_time", "off_time", "n")
)


class EffectError(ValueError):
    """The chip cannot run this effect by itself. `ledcore.player.Player` can draw it."""
