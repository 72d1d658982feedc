"""On MicroPython, a driver takes machine.I2C or SoftI2C as it is. Use your board's pins."""

from machine import I2C, Pin

from lpled.lp5815 import LP5815

led = LP5815(I2C(0, scl=Pin(5), sda=Pin(4)))
print(led.breathe(0x0080FF))
