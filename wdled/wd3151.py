"""Will Semiconductor WD3151 (datasheet without a revision number)."""

from wdled._wd315x import WD315x


class WD3151(WD315x):
    """Three outputs of 5, 10 or 15 mA, at 0x45. `ledcore.driver.Driver` has the arguments.

    .. code-block:: python

        WD3151(board.I2C()).breathe(0xFF8000)

    Its outputs stay in step only at one PWM peak, so an effect mixes its color from the current
    steps: see ``Timing.color``. A lower peak also shortens the ramps, so changing `brightness`
    during an effect changes its period.
    """

    _MULTIPLES = (0, 1, 2, 3)
