"""Checks of the arguments that even a steady colour has. They allocate only to complain."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, Union

    Color = Union[int, Sequence[float]]


def invalid(name: str, allowed: str, value: object, kind: type = ValueError) -> "Any":
    """The error to raise for a bad argument."""
    return kind("%s must be %s, not %r" % (name, allowed, value))


def number(name: str, value: "Any", top: float, allowed: str) -> "Any":
    """Return ``value`` if it is a number from 0 to ``top``, which NaN is not."""
    try:
        if 0 <= value <= top:
            return value
    except TypeError:
        raise invalid(name, allowed, value, TypeError) from None
    raise invalid(name, allowed, value)


def to_color(value: "Any", name: str = "color") -> int:
    """Turn either form of a colour into 0xRRGGBB."""
    allowed = "0 to 0xFFFFFF, or three numbers from 0 to 255"
    if isinstance(value, int):
        return int(number(name, value, 0xFFFFFF, allowed))
    try:
        if len(value) != 3:
            raise invalid(name, allowed, value)
        color = 0
        for i in range(3):
            color = color << 8 | round(number(name, value[i], 255, allowed))
    except (TypeError, KeyError):
        raise invalid(name, allowed, value, TypeError) from None
    return color
