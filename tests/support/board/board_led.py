"""Under MicroPython: shows a color on each kind of LED, and prints what it got and what loaded.

The Unix build has no pins, but its machine.Signal is the real one, over a pin of ours.
"""

import sys

import machine

from ledcore.board_led import BoardLED
from ledcore.indicator import Indicator


class NeoPixel:
    """As strict as the firmware's, which takes only a tuple of its `bpp` numbers."""

    def __init__(self, bpp):
        self.bpp = bpp

    def fill(self, color):
        self.levels = bytes(color[i] for i in range(self.bpp))

    def write(self):
        print(self.levels.hex())


class PWM:
    def duty_u16(self, duty):
        print("%d" % (duty | 0))  # which a float would not pass


class Pin(machine.PinBase):
    def value(self, level=None):
        print(int(level))


for led in (NeoPixel(3), NeoPixel(4), (PWM(), PWM(), PWM()), machine.Signal(Pin(), invert=True)):
    Indicator(BoardLED(led)).show("a", 0xFF8000)
print(*sys.modules)
