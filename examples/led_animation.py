"""Adafruit's LED animations on a chip. Give Pixels several drivers to make a strip.

On a board, run: circup install adafruit_led_animation
On a computer, run: pip install adafruit-circuitpython-led-animation
"""

import board
from adafruit_led_animation.animation.rainbow import Rainbow

from ledcore.pixels import Pixels
from wdled.wd3153 import WD3153

rainbow = Rainbow(Pixels(WD3153(board.I2C())), speed=0.02, period=3)
while True:
    rainbow.animate()
