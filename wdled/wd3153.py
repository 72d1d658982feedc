"""Will Semiconductor WD3153 (datasheet Rev. 1.2)."""

from ledcore.driver import _Feature
from wdled._wd315x import WD315x


class WD3153(WD315x):
    """Three outputs of 5, 10, 15 or 25 mA, at 0x45. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        WD3153(board.I2C()).breathe(0xFF8000)
    """

    _CODES = (0, 1, 2, 3, 5)  # as IMAX, 5 is 0b1xx: 25 mA
    _SYNC = True

    #: "linear" (the default) or "log".
    curve = _Feature()
    #: 250 (the default) or 500 Hz.
    pwm_frequency = _Feature()
    #: Whether a high CHRG pin lights output 0 at 5 mA, whatever `max_current` is. Off by default.
    charge_indicator = _Feature()
    #: Whether the outputs go dark above 135 C. On by default.
    thermal_protection = _Feature()
    #: Whether overheating pulls INTN low. Off by default.
    thermal_interrupt = _Feature()
    #: Whether the chip shuts down under 2.2 V. Off by default.
    undervoltage_protection = _Feature()
    #: Whether under-voltage pulls INTN low. Off by default.
    undervoltage_interrupt = _Feature()
