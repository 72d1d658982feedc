"""Orange for two seconds, then a blue breath that the BCT3253 keeps up by itself."""

import time

import board

from bctled.bct3253 import BCT3253

# From 5 V, more than 5 mA for each color can overheat this chip.
led = BCT3253(board.I2C(), max_current=5)  # add order="GRB" or the like if the colors are swapped

led.color = 0xFF8000
time.sleep(2)
print(led.breathe(0x0080FF))
