"""Color names, HSV and gamma correction, which Adafruit's libraries already have.

On a board, run: circup install adafruit_led_animation adafruit_fancyled
On a computer, run: pip install adafruit-circuitpython-led-animation adafruit-circuitpython-fancyled
"""

import time

import board
from adafruit_fancyled import adafruit_fancyled as fancy
from adafruit_led_animation.color import CYAN

from lpled.lp5815 import LP5815

led = LP5815(board.I2C())
led.color = CYAN
time.sleep(1)
led.color = fancy.CHSV(1 / 6, 1.0, 1.0).pack()  # yellow is a sixth of the way round the hues
time.sleep(1)
led.color = fancy.gamma_adjust(fancy.CRGB(255, 128, 0)).pack()  # mixed colors then look right
