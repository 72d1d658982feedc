"""The types that annotations share. Only a type checker reads this file, and no board gets it."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias

class LockingBus(Protocol):
    """A ``busio.I2C``, or a multiplexer's channel."""

    def try_lock(self) -> bool: ...
    def unlock(self) -> object: ...
    def writeto(self, address: int, buffer: bytes, /) -> object: ...
    def writeto_then_readfrom(self, address: int, out: bytearray, into: bytearray, /) -> object: ...

class MachineBus(Protocol):
    """MicroPython's ``machine.I2C`` or ``machine.SoftI2C``."""

    def writeto(self, address: int, buffer: bytes | bytearray, stop: bool = True, /) -> int:
        """Return how many bytes were acknowledged."""

    def readfrom_into(self, address: int, buffer: memoryview, /) -> object: ...

class Device(Protocol):
    """One address on a bus: the part of BusDevice's ``I2CDevice`` that we use."""

    def __enter__(self) -> Device: ...
    def __exit__(self, kind: None, error: None, trace: None, /) -> object: ...
    def write(self, buffer: bytearray, /) -> None: ...
    def write_then_readinto(self, out: bytearray, into: bytearray, /) -> None: ...

class Strip(Protocol):
    """Pixels. Adafruit's also have ``show``, and MicroPython's have ``write``."""

    @property
    def fill(self) -> Callable[..., object]: ...

class PWMOut(Protocol):
    duty_cycle: int

class MachinePWM(Protocol):
    def duty_u16(self, duty: int, /) -> object: ...

class DigitalInOut(Protocol):
    value: bool

    @property
    def direction(self) -> object: ...

class MachinePin(Protocol):
    def value(self, level: bool, /) -> object: ...

class Array(Protocol):
    """One of numpy's scalars or arrays."""

    def tolist(self) -> object: ...

Bus: TypeAlias = LockingBus | MachineBus
Output: TypeAlias = PWMOut | MachinePWM | DigitalInOut | MachinePin
Color: TypeAlias = int | Sequence[float] | Array
Current: TypeAlias = float | Sequence[float] | Array

Step: TypeAlias = tuple[Color, float, float]  # as users write it, in seconds
Played: TypeAlias = tuple[int, float, float]  # as users get it back, in seconds
Asked: TypeAlias = tuple[int, int, int]  # 0xRRGGBB and whole ms
Fitted: TypeAlias = tuple[int, float, float]  # 0xRRGGBB and the chip's ms
