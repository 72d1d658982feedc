"""A green second in every five, with the LP5815 drawing 0.1 uA in between.

This is for a microcontroller. On a Raspberry Pi, wake(board.SDA) leaves the pin a GPIO, and the
whole I2C bus is lost. Use standby there.
"""

import time

import board
import busio

from lpled.lp5815 import LP5815
from lpled.wake import wake

while True:
    wake(board.SDA)  # needs the pin, so the bus is made afterwards
    with busio.I2C(board.SCL, board.SDA) as i2c:
        led = LP5815(i2c)
        led.color = 0x00FF00
        time.sleep(1)
        led.shutdown()
    time.sleep(4)
