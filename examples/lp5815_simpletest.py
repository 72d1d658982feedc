"""Orange for two seconds, then a blue breath that the LP5815 keeps up by itself."""

import time

import board

from lpled.lp5815 import LP5815

led = LP5815(board.I2C())  # add order="GRB" or the like if the colors come out swapped

led.color = 0xFF8000
time.sleep(2)
print(led.breathe(0x0080FF))
