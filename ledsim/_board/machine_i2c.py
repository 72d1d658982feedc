"""A simulated bus in MicroPython's form."""

from collections.abc import Iterable

from ledsim._bus import Bus


class MachineI2C:
    """MicroPython's ``machine.I2C``: no lock, and no start or end."""

    def __init__(self, bus: Bus) -> None:
        self._bus = bus

    def init(self, *pins: object, **options: object) -> None:
        """The simulated bus is always set up."""

    def deinit(self) -> None:
        """The simulated bus stays usable."""

    def scan(self) -> list[int]:
        self._bus.try_lock()
        with self._bus:
            return self._bus.scan()

    def writeto(self, address: int, data: bytes | bytearray, stop: bool = True, /) -> int:
        self._transfer(address, data, bytearray())
        return len(data)

    def writevto(self, address: int, vector: Iterable[bytes], stop: bool = True, /) -> int:
        return self.writeto(address, b"".join(vector))

    def writeto_mem(self, address: int, register: int, data: bytes, *, addrsize: int = 8) -> None:
        self.writeto(address, register.to_bytes(addrsize // 8, "big") + data)

    def readfrom_into(self, address: int, into: bytearray | memoryview, stop: bool = True) -> None:
        self._transfer(address, b"", into)

    def readfrom(self, address: int, count: int, stop: bool = True, /) -> bytes:
        into = bytearray(count)
        self.readfrom_into(address, into)
        return bytes(into)

    def readfrom_mem_into(
        self, address: int, register: int, into: bytearray | memoryview, *, addrsize: int = 8
    ) -> None:
        self._transfer(address, register.to_bytes(addrsize // 8, "big"), into)

    def readfrom_mem(self, address: int, register: int, count: int, *, addrsize: int = 8) -> bytes:
        into = bytearray(count)
        self.readfrom_mem_into(address, register, into, addrsize=addrsize)
        return bytes(into)

    def _transfer(
        self, address: int, data: bytes | bytearray, into: bytearray | memoryview
    ) -> None:
        self._bus.try_lock()
        with self._bus:
            self._bus.writeto_then_readfrom(address, data, into)
