"""Orange for two seconds, then a blue breath that the BCT3253 keeps up by itself."""

import time

import board

from bctled.bct3253 import BCT3253

led = BCT3253(board.I2C())  # add order="GRB" or the like if the colors come out swapped

led.color = 0xFF8000
time.sleep(2)
print(led.breathe(0x0080FF))
