"""The kinds of field that the vendors' register classes are made of."""

from adafruit_register.i2c_bits import RWBits
from micropython import const

from ledcore._check import invalid

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


class Registers:
    """A chip's fields. The driver neither sees nor restores what is written here."""

    def __init__(self, led: "Any") -> None:
        self._led = led

    @property
    def i2c_device(self) -> "Any":
        """What adafruit_register talks to. It follows a chip that is moved."""
        return self._led.i2c_device


class Field(RWBits):
    """``RWBits`` that refuses a value which would spill into its neighbours."""

    def __init__(self, bits: int, register: int, lowest: int = 0) -> None:
        super().__init__(bits, register, lowest)

    def __get__(self, registers: "Any", owner: "Any" = None) -> "Any":
        return self if registers is None else self._read(registers)

    def __set__(self, registers: "Any", value: int) -> None:
        top = self.bit_mask >> self.lowest_bit
        if not (isinstance(value, int) and 0 <= value <= top):
            kind = ValueError if isinstance(value, int) else TypeError
            raise invalid(self._name(registers), "a whole number from 0 to %d" % top, value, kind)
        self._write(registers, value)

    def _read(self, registers: "Any") -> int:
        return super().__get__(registers)

    def _write(self, registers: "Any", value: int) -> None:
        super().__set__(registers, value)

    def _name(self, registers: "Any") -> str:
        kind = type(registers)
        return min(name for name in dir(kind) if getattr(kind, name, None) is self)


class ReadOnly(Field):
    def _write(self, registers: "Any", value: int) -> None:
        raise AttributeError("%s is read-only" % self._name(registers))


class Command(Field):
    """Written without a read first, so that no other command in its register goes with it."""

    def _write(self, registers: "Any", value: int) -> None:
        registers._led._write(self.address, value << self.lowest_bit)


class Flags(ReadOnly):
    """A whole register that clears when read. It keeps the flags that the driver read first."""

    def _read(self, registers: "Any") -> int:
        engine = registers._led._part("engine")
        value = engine.poll() & 0xFF | engine.flags >> 16
        engine.flags &= 0xFFFF
        return value


def reuse(field: RWBits) -> Field:
    """One of the driver's own descriptors, with the check added."""
    return Field(bin(field.bit_mask).count("1"), field.address, field.lowest_bit)
