"""The LP5815 datasheet's example (8.2.3.2): red at half, green at 5 Hz, blue breathing.

It drives the LED at 51 mA. Lower max_current unless yours is rated for that.
"""

import board

from lpled.lp5815 import LP5815

led = LP5815(board.I2C(), max_current=(51, 40.8, 40.8))
led.curve = ("linear", "linear", "exponential")

red, green, blue = led.channels
red.duty_cycle = 0x8080
green.blink(on_time=0.1, off_time=0.1)
blue.breathe(fade_in_time=1, on_time=0.2, fade_out_time=1, off_time=0.2)
