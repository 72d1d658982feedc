"""For values that are taken exactly or not at all."""

from micropython import const

from ledcore._check import invalid, number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any


def code_of(name: str, value: float, table: "Iterable[int]", per_unit: int = 1000) -> int:
    """Where ``value`` stands in ``table``, which counts ``per_unit`` to the unit: ms by default."""
    number(name, value, 1e30, "a finite number, 0 or more")
    miss, code, entry = min(
        (abs(entry / per_unit - value), code, entry) for code, entry in enumerate(table)
    )
    if miss > 0.0005:
        raise invalid(name, "a value that the chip has (nearest: %g)" % (entry / per_unit), value)
    return code


def several(
    name: str, values: "Any", least: int, most: int, kind: type = object
) -> "Sequence[Any]":
    """Check that ``values`` is a tuple or list of the right length and ``kind``."""
    count = "%d" % least if least == most else "%d to %d" % (least, most)
    if not isinstance(values, (tuple, list)):
        raise invalid(name, "a tuple or list of " + count, values, TypeError)
    if not least <= len(values) <= most:
        raise invalid("the number of " + name, count, len(values))
    for value in values:
        if not isinstance(value, kind):
            raise invalid("each of " + name, "a " + kind.__name__, value, TypeError)
    return values
