"""A status light for the smallest boards. It needs only this file and lights.py or lights.mpy."""

import time

import board
import lights

light = lights.Indicator(board.I2C(), on_error=print)
light.notify(lights.MESSAGE)
while True:
    online = time.monotonic() > 5  # ask your network here
    light.show("wifi", lights.OK if online else lights.WIFI)
    if time.monotonic() > 8:  # read your battery here
        light.show("battery", lights.BATTERY, priority=1)
    light.restore()  # this brings the light back if the chip's supply has dipped
    light.wait(0.5)
