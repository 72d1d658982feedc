"""Under MicroPython: changes colours with the heap locked, then prints the modules loaded."""

import sys

import micropython


class Machine:
    transfers = 0

    def writeto(self, address, data, start=0, end=0):
        self.transfers += 1
        return len(data)

    def readfrom_into(self, address, into):
        into[0] = driver._ID


class Busio(Machine):
    def try_lock(self):
        return True

    def unlock(self):
        pass

    def writeto_then_readfrom(self, address, out, into, **span):
        into[span["in_start"]] = driver._ID


def change_colours(bus, transfers, after_an_effect=False, **options):
    led = driver(bus, **options)
    led.brightness = 0.3
    if after_an_effect:
        __import__("ledcore.player").player.Player(led).breathe()
        led.off()
    colours = (0xFF8000, 0, (1, 2, 3), [255, 255, 255])
    bus.transfers = 0
    micropython.heap_lock()
    for colour in colours:
        led.color = colour
    micropython.heap_unlock()
    assert bus.transfers == len(colours) * (transfers or len(led._levels))


driver = getattr(__import__(sys.argv[1], None, None, ("",)), sys.argv[1].split(".")[1].upper())
change_colours(Busio(), 1)
print(*sys.modules)
change_colours(Machine(), 1)
change_colours(Machine(), None, burst=False)
change_colours(Busio(), 1, after_an_effect=True)
