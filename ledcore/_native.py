"""What the vendors' native records share. Their values are taken exactly or not at all."""

from micropython import const

from ledcore._args import invalid, number, plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import TypeVar

    from ledcore._engine import Engine, Program
    from ledcore._types import Color
    from ledcore.driver import Driver

    Item = TypeVar("Item")


class Record:
    """A pattern in the terms of one vendor's datasheet."""

    _MODULE: str  # where it is from; a part names the module that it takes records from

    if TYPE_CHECKING:

        def _program(self, engine: "Engine", outputs: int, color: int) -> "Program":
            """The program that runs it on ``outputs``."""


def run(led: "Driver", outputs: int, pattern: Record, color: "Color | None") -> None:
    """Start a record on ``outputs``."""
    if not led._RECORDS:
        raise TypeError("this chip has no native patterns")
    if not (isinstance(pattern, Record) and pattern._MODULE == led._RECORDS):
        raise invalid("pattern", "a record from " + led._RECORDS, pattern, TypeError)
    engine = led._get_engine()
    program = pattern._program(engine, outputs, engine.lit(color))
    led._update(engine.take(program, True))


def index_of(name: str, value: float, table: "Iterable[int]", per_unit: int = 1000) -> int:
    """Where ``value`` stands in ``table``, which counts ``per_unit`` to the unit: ms by default."""
    asked = number(name, value, 1e30, "a finite number, 0 or more")
    miss, index, entry = min(
        (abs(entry / per_unit - asked), index, entry) for index, entry in enumerate(table)
    )
    if miss > 0.0005:
        raise invalid(name, "a value that the chip has (nearest: %g)" % (entry / per_unit), value)
    return index


def several(
    name: str, values: "Sequence[Item]", least: int, most: int, kind: type = object
) -> "Sequence[Item]":
    """Check that ``values`` is a tuple or list of the right length and ``kind``."""
    count = "%d" % least if least == most else "%d to %d" % (least, most)
    values = plain(values)
    if not isinstance(values, (tuple, list)):
        raise invalid(name, "a tuple or list of " + count, values, TypeError)
    if not least <= len(values) <= most:
        raise invalid("the number of " + name, count, len(values))
    for value in values:
        if not isinstance(value, kind):
            raise invalid("each of " + name, "a " + kind.__name__, value, TypeError)
    return values
