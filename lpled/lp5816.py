"""Texas Instruments LP5816."""

from lpled._lp581x import LP581x


class LP5816(LP581x):
    """Four outputs at 0x2C, with a fader but no engines: `fade_to` is its only effect."""

    _ADDRESS = 0x2C
    _ORDER = "RGBW"
    _ENGINES = False
