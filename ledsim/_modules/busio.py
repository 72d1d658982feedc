"""CircuitPython's ``busio``."""

from .._board import current
from .._bus import Bus


class I2C:
    """On whichever pins, it is the simulated bus."""

    def __new__(cls, scl: object, sda: object, **options: object) -> Bus:  # type: ignore[misc]
        return current().bus
