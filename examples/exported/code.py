"""A status light for the smallest boards. Copy only this file and lights.py to the board."""

import time

import board
import lights

i2c = board.I2C()
time.sleep(lights.show(i2c, lights.MESSAGE))  # a counted light returns the seconds that it takes
while True:
    if time.monotonic() > 8:  # read your battery here
        lights.show(i2c, lights.BATTERY)
    elif time.monotonic() > 5:  # ask your network here
        lights.show(i2c, lights.OK)
    else:
        lights.show(i2c, lights.WIFI)  # the same light again sends nothing
    time.sleep(0.5)
