"""Makes MicroPython's ``machine.I2C`` look enough like ``busio.I2C`` for BusDevice."""

from micropython import const

from ledcore._check import invalid

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_EIO = const(5)


class MachineBus:
    """Every transfer is one call into the firmware, so there is nothing to lock."""

    def __init__(self, i2c: "Any") -> None:
        if not hasattr(i2c, "readfrom_mem_into"):
            raise invalid("i2c", "a busio.I2C or a machine.I2C", i2c, TypeError)
        self._i2c = i2c
        self.try_lock = self.unlock = lambda: True

    def writeto(self, address: int, data: bytes, start: int = 0, end: int = 0) -> None:
        if start or end < len(data):  # a slice allocates, so colours come whole
            data = data[start:end]
        # A byte that the chip refuses shows only in the count of acknowledgements.
        acknowledged = self._i2c.writeto(address, data)
        if acknowledged is not None and acknowledged < len(data):
            raise OSError(_EIO)

    def readfrom_into(self, address: int, buffer: bytearray, **span: int) -> None:
        self._i2c.readfrom_into(address, buffer)  # only BusDevice's probe reads like this

    def writeto_then_readfrom(
        self, address: int, register: bytes, buffer: bytearray, **span: int
    ) -> None:
        into = memoryview(buffer)[span["in_start"] : span["in_end"]]
        self._i2c.readfrom_mem_into(address, register[0], into)
