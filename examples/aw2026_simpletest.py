"""Orange for two seconds, then a blue breath that the AW2026 keeps up by itself."""

import time

import board

from awled.aw2026 import AW2026

led = AW2026(board.I2C())  # add order="GRB" or the like if the colors come out swapped

led.color = 0xFF8000
time.sleep(2)
print(led.breathe(0x0080FF))
