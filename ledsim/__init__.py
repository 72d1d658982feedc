"""Behavioural models of I2C LED driver chips, on a fake bus with a virtual clock.

::

    bus = Bus()
    chip = bus.attach("aw2026")
    AW2026(bus).breathe(0xFF0000)
    bus.advance(1.0)
    print(chip.currents)

The models follow the datasheets. None was compared with a real chip.
"""

from ._bus import Bus, Transfer
from ._chip import Chip
from ._light import Light
from ._parts import PARTS

__all__ = ["PARTS", "Bus", "Chip", "Light", "Transfer"]
