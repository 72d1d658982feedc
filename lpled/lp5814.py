"""Texas Instruments LP5814."""

from ledcore.driver import _Feature
from lpled._lp581x import LP581x


class LP5814(LP581x):
    """An LP5815 with a fourth output and no instant blinking, at 0x2C."""

    _ADDRESS = 0x2C
    _ORDER = "RGBW"

    #: ``run(pattern, color=None)``: start an `lpled.native.Pattern` or `lpled.native.Engine`.
    run = _Feature()
    #: ``pause()``: freeze every running effect where it is.
    pause = _Feature()
    #: ``resume()``: carry on after `pause`.
    resume = _Feature()
