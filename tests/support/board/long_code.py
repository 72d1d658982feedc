"""Under MicroPython: long_code.py MODULE shows a long code, and prints how many steps it has."""

import sys

from leds import new_led

from ledcore import effects
from ledcore.indicator import Indicator
from ledcore.player import Player

led = new_led(sys.argv[1])
steps = effects.morse("PARIS " * 4, 0xFF8000)
Indicator(led).show("text", steps)
print(len(Player(led).play(steps)))
