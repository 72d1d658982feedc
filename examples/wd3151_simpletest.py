"""Orange for two seconds, then a blue breath that the WD3151 keeps up by itself."""

import time

import board

from wdled.wd3151 import WD3151

led = WD3151(board.I2C())  # add order="GRB" or the like if the colors come out swapped

led.color = 0xFF8000
time.sleep(2)
print(led.breathe(0x0080FF))
