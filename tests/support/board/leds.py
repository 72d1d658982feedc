"""Under MicroPython: an LED for a script to show things on."""


class Machine:
    """A machine.I2C that takes every write, and answers every read with a chip's ID."""

    def __init__(self, answer):
        self.answer = answer

    def writeto(self, address, data, stop=True):
        return len(data)

    def readfrom_into(self, address, into):
        into[0] = self.answer


def driver_in(module):
    return getattr(__import__(module, None, None, ("",)), module.split(".")[1].upper())


def new_led(module):
    """`module` is a part's, or "function"."""
    if module == "function":
        return abs
    driver = driver_in(module)
    return driver(Machine(driver._ID))
