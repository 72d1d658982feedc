"""Texas Instruments LP5817."""

from lpled._lp581x import LP581x


class LP5817(LP581x):
    """Three outputs at 0x2D, with a fader but no engines: `fade_to` is its only effect."""

    _ADDRESS = 0x2D
