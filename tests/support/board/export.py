"""Under MicroPython: shows one exported light, and prints its result and what it has loaded."""

import sys

from served import I2C

before = set(sys.modules)
lights = __import__("lights")
print(lights.show(I2C(), getattr(lights, sys.argv[1].upper())), *(set(sys.modules) - before))
