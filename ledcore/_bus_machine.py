"""What BusDevice's ``I2CDevice`` is to ``busio.I2C``, for MicroPython's ``machine.I2C``."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import MachineBus

_EIO = const(5)


class I2CDevice:
    """One address on a ``machine.I2C``, which has no lock to take."""

    def __init__(self, i2c: "MachineBus", address: int, probe: bool) -> None:
        self._i2c = i2c
        self._address = address
        if probe:
            try:
                i2c.writeto(address, b"")
            except OSError:
                try:
                    i2c.readfrom_into(address, memoryview(bytearray(1)))  # some refuse empty writes
                except OSError:
                    raise ValueError("No I2C device at address: 0x%x" % address) from None

    def __enter__(self) -> "I2CDevice":
        return self

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        pass

    def write(self, buffer: bytearray, end: int = 0, stop: bool = True) -> None:
        if end:  # a slice allocates, so colors come whole
            buffer = buffer[:end]
        # A byte that the chip refuses shows only in the count of acknowledgements.
        acknowledged = self._i2c.writeto(self._address, buffer, stop)
        if acknowledged is not None and acknowledged < len(buffer):
            if not stop:
                self._i2c.writeto(self._address, b"")  # SCL left low would reset the chip
            raise OSError(_EIO)

    def write_then_readinto(
        self, out: bytearray, into: bytearray, out_end: int = 0, in_start: int = 0, in_end: int = 0
    ) -> None:
        self.write(out, out_end, False)  # readfrom_mem_into would hide a refused register byte
        self._i2c.readfrom_into(self._address, memoryview(into)[in_start : in_end or len(into)])
