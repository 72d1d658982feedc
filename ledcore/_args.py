"""Checks of the values that even a steady light is given: numbers, colors and settings.

Numbers and colors allocate only to complain.
"""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any, Generic, TypeVar

    from ledcore.driver import Driver

    Value = TypeVar("Value", bound="str | int")
else:
    Value = None
    Generic = {Value: object}  # a board has no typing module, so `Setting` is a plain class there


def invalid(
    name: str, allowed: str, value: object, kind: "type[Exception]" = ValueError
) -> Exception:
    """The error to raise for a bad argument."""
    return kind("%s must be %s, not %r" % (name, allowed, value))


def plain(value: object) -> "Any":
    """Turn numpy's scalars and arrays into Python's own numbers and lists."""
    return value.tolist() if hasattr(value, "tolist") else value


def number(name: str, value: object, top: float, allowed: str) -> float:
    """Return ``value`` if it is a number from 0 to ``top``, which NaN is not."""
    amount: float = plain(value)
    try:
        if 0 <= amount <= top:
            return amount
    except TypeError:
        raise invalid(name, allowed, value, TypeError) from None
    raise invalid(name, allowed, value)


def to_color(value: object, name: str = "color") -> int:
    """Turn either form of a color into 0xRRGGBB."""
    allowed = "0 to 0xFFFFFF, or three numbers from 0 to 255"
    given = plain(value)
    if isinstance(given, int):
        return int(number(name, given, 0xFFFFFF, allowed))
    try:
        if len(given) != 3:
            raise invalid(name, allowed, value)
        color = 0
        for i in range(3):
            level = plain(given[i])
            if not 0 <= level <= 255:
                part = "red green blue".split()[i]  # noqa: SIM905 - a tuple would take more RAM
                raise invalid(name, "0 to 255 in its %s level" % part, level)
            color = color << 8 | round(level)
    except (TypeError, KeyError):
        raise invalid(name, allowed, value, TypeError) from None
    return color


class Setting(Generic[Value]):
    """A field of one register, which takes one of a few values.

    The driver remembers it, and sends it again after standby or a brown-out.

    :param choices: the field's bits for each value
    """

    def __init__(self, name: str, register: int, choices: "dict[Value, int]") -> None:
        self.name = name
        self.register = register
        self.choices = choices
        self.mask = 0
        for bits in choices.values():
            self.mask |= bits

    def __get__(self, led: "Driver", kind: object = None) -> "Value":
        if led is not None:
            for choice, bits in self.choices.items():
                if bits == led._settings[self.register] & self.mask:
                    return choice
        return self  # type: ignore[return-value]  # it was read from the class

    def __set__(self, led: "Driver", value: "Value") -> None:
        choices = sorted(self.choices)  # a board's dicts have no order
        if value not in choices:
            raise invalid(self.name, " or ".join(map(repr, choices)), value)
        led._configure(self.register, self.mask, self.choices[value])
