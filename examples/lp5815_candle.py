"""A flame from two native patterns. It freezes for a second, then flickers on."""

import time

import board

from lpled.lp5815 import LP5815
from lpled.native import Engine, Pattern

flicker = Pattern((200, 255, 150, 230, 200), (0.1, 0.15, 0.05, 0.2), n=3)
gutter = Pattern((200, 90, 140, 70, 200), (0.3, 0.1, 0.2, 0.4), n=1)

led = LP5815(board.I2C())
led.run(Engine(flicker, gutter), 0xFF6000)
time.sleep(4)
led.pause()
time.sleep(1)
led.resume()
