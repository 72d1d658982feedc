"""CircuitPython's ``board``. Every name in capitals is a pin."""

import sys

from ledsim._board.mcu import current
from ledsim._board.modules.microcontroller import Pin
from ledsim._bus import Bus

board_id = "ledsim"


def I2C() -> Bus:
    return current().bus


STEMMA_I2C = I2C


def __getattr__(name: str) -> Pin:
    if not name.isupper() or name in ("SPI", "UART", "DISPLAY"):
        message = f"module 'board' has no attribute {name!r}"
        raise AttributeError(message, name=name, obj=sys.modules[__name__])
    return Pin(name)
