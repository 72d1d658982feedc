"""Under MicroPython: runs an exported status light, and prints what it answers and has loaded."""

import gc
import sys

from served import I2C

before = set(sys.modules)
lights = __import__("lights")
light = lights.Indicator(I2C())
light.notify(lights.MESSAGE)
light.show("wifi", lights.WIFI)
light.show("battery", lights.BATTERY, priority=1, duration=3.4)
print(light.state, light.restore())
light.wait()
light.wait(3)
print(light.state, light.update())

allocated = 0  # this makes room for the name
gc.collect()
allocated = gc.mem_alloc()
light.show("wifi", lights.WIFI)
light.update()
print(gc.mem_alloc() - allocated, *(set(sys.modules) - before))
