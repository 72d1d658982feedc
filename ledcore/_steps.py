"""Reads a list of steps, for ``play`` on a chip and on the host alike."""

from micropython import const

from ledcore._args import invalid, plain, to_color
from ledcore._times import to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence, Sized

    from ledcore._types import Asked, Fitted, Played, Step

_MOST_STEPS = const(100000)


def whole_ms(time: float) -> int:
    """Round, but never to nothing."""
    return round(time) or int(time > 0)


def parse(steps: "Iterable[Step]") -> "list[Asked]":
    """Check the steps, and turn them into 0xRRGGBB and ms."""
    shape = "(color, fade_time, hold_time)"
    try:
        numbered = enumerate(steps)
    except TypeError:
        raise invalid("steps", "a list of " + shape, steps, TypeError) from None
    parsed: list[Asked] = []
    seen: dict[Asked, Asked] = {}  # equal steps share one tuple, so that a long code fits a board
    for index, given in numbered:
        step = plain(given)
        if not (isinstance(step, (tuple, list)) and len(step) == 3):
            raise invalid("step %d" % index, shape, step)
        color = step[0]
        if step is not given and isinstance(color, float) and color % 1 == 0:
            color = int(color)  # in an array that holds times, the color is a float too
        try:
            color = to_color(color)
            fade, hold = to_ms("fade_time", step[1]), to_ms("hold_time", step[2])
        except (TypeError, ValueError) as error:  # a name for every step would litter the heap
            raise type(error)("step %d: %s" % (index, error)) from None
        asked = (color, whole_ms(fade), whole_ms(hold))
        parsed.append(seen.setdefault(asked, asked))
        check_length(parsed)
    if not parsed:
        raise invalid("steps", "a list of at least one " + shape, [])
    if not period(parsed):
        raise invalid("the period of the steps", "more than 0", 0)
    return parsed


def check_length(steps: "Sized") -> None:
    """Refuse a list that is still growing, before an endless iterator has taken all memory."""
    if len(steps) > _MOST_STEPS:
        raise ValueError("there must be at most %d steps, but there are more" % _MOST_STEPS)


def level_gap(a: int, b: int) -> int:
    """The most that two colors differ by, in red, green or blue."""
    greens = ((a >> 8) & 0xFF) - ((b >> 8) & 0xFF)
    return max(abs((a >> 16) - (b >> 16)), abs(greens), abs((a & 0xFF) - (b & 0xFF)))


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
    """The steps as users get them. Equal ones share a tuple here too."""
    played = []
    seen: dict[Fitted, Played] = {}
    for step in steps:
        played.append(seen.setdefault(step, (step[0], step[1] / 1000, step[2] / 1000)))
    return played
