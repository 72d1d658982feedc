"""Orange for two seconds, then a blue breath that the WD3153 keeps up by itself."""

import time

import board

from wdled.wd3153 import WD3153

led = WD3153(board.I2C())  # add order="GRB" or the like if the colors come out swapped

led.color = 0xFF8000
time.sleep(2)
print(led.breathe(0x0080FF))
