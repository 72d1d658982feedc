"""The kinds of field that the vendors' register classes are made of."""

from adafruit_register.i2c_bits import RWBits
from micropython import const

from ledcore._args import invalid, plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Device
    from ledcore.driver import Driver

_FOR_REGISTERS = const(1)  # which reader of the flags this is, for `Driver._poll`


class Registers:
    """A chip's fields. The driver neither sees nor restores what is written here."""

    def __init__(self, led: "Driver") -> None:
        self._led = led

    @property
    def i2c_device(self) -> "Device":
        """What adafruit_register talks to. It follows a chip that is moved."""
        return self._led.i2c_device

    if not TYPE_CHECKING:  # a type checker that saw this would let every name through

        def __setattr__(self, name: str, value: object) -> None:
            if name != "_led" and not hasattr(type(self), name):
                raise AttributeError("this chip has no field named %s" % name)
            object.__setattr__(self, name, value)


class Field(RWBits):
    """``RWBits`` that refuses a value which would spill into its neighbors."""

    def __init__(self, bits: int, register: int, lowest: int = 0) -> None:
        super().__init__(bits, register, lowest)
        self.address = register  # adafruit_register has this itself only from 1.13 on

    # The library's own annotations admit only BusDevice's device, and ours may be another.

    def __get__(self, registers: Registers, owner: object = None) -> int:  # type: ignore[override]
        if registers is None:
            return self  # it was read from the class
        return self._read(registers)

    def __set__(self, registers: Registers, value: int) -> None:  # type: ignore[override]
        value, top = plain(value), self.bit_mask >> self.lowest_bit
        if not (isinstance(value, int) and 0 <= value <= top):
            kind = ValueError if isinstance(value, int) else TypeError
            raise invalid(self._name(registers), "a whole number from 0 to %d" % top, value, kind)
        self._write(registers, value)

    def _read(self, registers: Registers) -> int:
        return super().__get__(registers)  # type: ignore[arg-type]

    def _write(self, registers: Registers, value: int) -> None:
        super().__set__(registers, value)  # type: ignore[arg-type]

    def _name(self, registers: Registers) -> str:
        kind = type(registers)
        return min(name for name in dir(kind) if getattr(kind, name, None) is self)


class ReadOnly(Field):
    def _write(self, registers: Registers, value: int) -> None:
        raise AttributeError("%s is read-only" % self._name(registers))


class Command(Field):
    """Written without a read first, so that no other command in its register goes with it."""

    def _write(self, registers: Registers, value: int) -> None:
        registers._led._write(self.address, value << self.lowest_bit)


class Flags(ReadOnly):
    """A whole register that clears when read. It keeps the flags that the driver read first."""

    def _read(self, registers: Registers) -> int:
        return registers._led._poll(_FOR_REGISTERS, 0xFF)
