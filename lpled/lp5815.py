"""Texas Instruments LP5815 (datasheet Revision A)."""

from ledcore.driver import _Feature
from lpled._lp581x import LP581x


class LP5815(LP581x):
    """Three outputs of up to 51 mA, at 0x2D. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        LP5815(board.I2C()).breathe(0xFF8000)

    At the broadcast address, 0x34, it drives every LP5815 on the bus and reads from none.
    """

    _ADDRESS = 0x2D
    _INSTABLINK_DIS = 0b10
    _RESET = b"\x00\x02\x0e\xcc"  # instant blinking, if left on, ignores commands (7.4.3)

    #: Instant blinking: whether a high STAT pin blinks output 0 at 25.5 mA, whatever
    #: `max_current` is. Off by default.
    charge_indicator = _Feature()
    #: ``run(pattern, color=None)``: start an `lpled.native.Pattern` or `lpled.native.Engine`.
    run = _Feature()
    #: ``pause()``: freeze every running effect where it is.
    pause = _Feature()
    #: ``resume()``: carry on after `pause`.
    resume = _Feature()
