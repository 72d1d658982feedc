"""Tests on a real chip what the simulator only assumes, and prints a table on the console.

For another chip, change the two imports and the class. On MicroPython, pass a machine.I2C.
Please report the table, even if everything agrees.
"""

import board

from lpled.check import check
from lpled.lp5815 import LP5815

check(LP5815(board.I2C(), reset=False, burst=False))
