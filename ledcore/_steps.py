"""Reads a list of steps, for ``play`` on a chip and on the host alike."""

from micropython import const

from ledcore._args import invalid, plain, to_color
from ledcore._times import to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledcore._types import Asked, Fitted, Played, Step


def whole_ms(time: float) -> int:
    """Round, but never to nothing."""
    return round(time) or int(time > 0)


def parse(steps: "Iterable[Step]") -> "list[Asked]":
    """Check the steps, and turn them into 0xRRGGBB and ms."""
    shape = "(color, fade_time, hold_time)"
    try:
        steps = iter(plain(steps))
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


def period(steps: "Iterable[Fitted]") -> float:
    total: float = 0
    for _, fade, hold in steps:
        total += fade + hold
    return total


def lit_time(steps: "Sequence[Fitted]", i: int) -> float:
    """How long a step's color shows: its hold, and half of the ramp on each side of it."""
    return steps[i][2] + (steps[i][1] + steps[(i + 1) % len(steps)][1]) / 2


def first_lit(steps: "Iterable[Fitted]") -> int:
    """The color that stands for a loop."""
    for color, _, _ in steps:
        if color:
            return color
    return 0


def in_seconds(steps: "Iterable[Fitted]") -> "list[Played]":
    return [(color, fade / 1000, hold / 1000) for color, fade, hold in steps]
