"""A status light for Wi-Fi, the battery and messages. The three questions stand in for yours."""

import time

import board

from ledcore import effects
from ledcore.indicator import Indicator
from lpled.lp5815 import LP5815

RED, GREEN, BLUE, WHITE = 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF
START = time.monotonic()


def online() -> bool:
    return time.monotonic() - START > 2.5


def battery_low() -> bool:
    return time.monotonic() - START > 7.5


def new_message() -> bool:
    return 3.5 < time.monotonic() - START < 4.5


light = Indicator(LP5815(board.I2C()))
while True:
    light.show("wifi", GREEN if online() else effects.breathe(BLUE))
    if battery_low():
        light.show("battery", effects.flashes(RED, 2), priority=1)
    else:
        light.clear("battery")
    if new_message():
        light.notify(effects.blink(WHITE, on_time=0.25, off_time=0.25), n=3)
    light.wait(1)
