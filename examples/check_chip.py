"""Tests on a real chip what the simulator only assumes, and prints a table on the console.

For another chip, change the two imports and the class. On MicroPython, pass a machine.I2C.
Please report the table, even if everything agrees.
"""

import board

from awled.aw2026 import AW2026
from awled.check import check

check(AW2026(board.I2C(), reset=False, burst=False))
