"""A light that stays dark while the program is healthy, and blinks by itself if that hangs.

A blink is dark during its delay, and each call starts the delay again.
"""

import time

import board

from lpled.lp5815 import LP5815

led = LP5815(board.I2C())
for _ in range(5):  # this stands for a main loop that stops
    led.blink(0xFF0000, delay=3)
    time.sleep(1)
