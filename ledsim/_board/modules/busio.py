"""CircuitPython's ``busio``."""

import sys
from typing import NoReturn

from ledsim._board.mcu import current
from ledsim._board.modules.microcontroller import Pin
from ledsim._bus import Bus


class I2C:
    """On whichever pins, it is the simulated bus."""

    def __new__(cls, scl: object, sda: object, **options: object) -> Bus:  # type: ignore[misc]
        current().bus_pins |= {pin.name for pin in (scl, sda) if isinstance(pin, Pin)}
        return current().bus


class _Absent:
    """Adafruit's libraries import these for their annotations, so the names have to be there."""

    def __new__(cls, *pins: object, **options: object) -> NoReturn:
        message = f"the simulated board has no busio.{cls.__name__}"
        raise AttributeError(message, name=cls.__name__, obj=sys.modules[__name__])


SPI, UART = (type(name, (_Absent,), {"__module__": "busio"}) for name in ("SPI", "UART"))
