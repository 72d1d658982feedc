"""Behavioural models of I2C LED driver chips, on a fake bus with a virtual clock.

::

    bus = Bus()
    chip = bus.attach("aw2026")
    AW2026(bus).breathe(0xFF0000)
    bus.advance(1.0)
    print(chip.currents)

The models follow the datasheets. None was compared with a real chip.
"""

from ledsim._bus import Bus, Transfer
from ledsim._chips.chip import Chip
from ledsim._chips.parts import PARTS
from ledsim._light import Light

__all__ = ["PARTS", "Bus", "Chip", "Light", "Transfer"]
