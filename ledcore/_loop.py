"""Reads a list of steps, for ``play`` on a chip and on the host alike."""

from micropython import const

from ledcore._check import invalid, to_color
from ledcore._fit import to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from ledcore._check import Color

    Step = tuple[Color, float, float]  # as users write it, in seconds
    Parsed = tuple[int, Any, Any]  # 0xRRGGBB and ms


def whole_ms(time: float) -> int:
    """Round, but never to nothing."""
    return round(time) or int(time > 0)


def parse(steps: "Iterable[Any]") -> "list[Parsed]":
    """Check the steps, and turn them into 0xRRGGBB and ms."""
    shape = "(color, fade_time, hold_time)"
    try:
        steps = iter(steps)
    except TypeError:
        raise invalid("steps", "a list of " + shape, steps, TypeError) from None
    parsed = []
    for index, step in enumerate(steps):
        name = "step %d" % index
        if not (isinstance(step, (tuple, list)) and len(step) == 3):
            raise invalid(name, shape, step)
        color = to_color(step[0], name + ": color")
        fade, hold = to_ms(name + ": fade_time", step[1]), to_ms(name + ": hold_time", step[2])
        parsed.append((color, whole_ms(fade), whole_ms(hold)))
    if not parsed:
        raise invalid("steps", "a list of at least one " + shape, [])
    if not period(parsed):
        raise invalid("the period of the steps", "more than 0", 0)
    return parsed


def period(steps: "Iterable[tuple[Any, Any, Any]]") -> int:
    return sum(fade + hold for _, fade, hold in steps)


def first_lit(steps: "Iterable[Parsed]") -> int:
    """The colour that stands for a loop."""
    for color, _, _ in steps:
        if color:
            return color
    return 0


def in_seconds(steps: "Iterable[Parsed]") -> "list[Step]":
    return [(color, fade / 1000, hold / 1000) for color, fade, hold in steps]
