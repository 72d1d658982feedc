"""Under MicroPython: a chip's check."""

import sys

from served import I2C

_, vendor, part = sys.argv
driver = getattr(__import__(vendor + "." + part, None, None, ("",)), part.upper())
__import__(vendor + ".check").check.check(driver(I2C(), reset=False, burst=False))
