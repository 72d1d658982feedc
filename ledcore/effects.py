"""Step lists for ``play``: each step is ``(color, fade_time, hold_time)``, in seconds.

.. code-block:: python

    led.play(effects.heartbeat(0xFF0000))
    Player(led).play(effects.morse("SOS", 0xFFFFFF))
"""

from micropython import const

from ledcore._args import invalid, number, to_color
from ledcore._steps import check_length
from ledcore._times import pulse_times, to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ledcore._types import Color, Played


def blink(
    color: "Color", *, on_time: float = 1, off_time: float = 1, off_color: "Color" = 0
) -> "list[Played]":
    """``color`` and ``off_color`` in turn."""
    return breathe(
        color,
        fade_in_time=0,
        on_time=on_time,
        fade_out_time=0,
        off_time=off_time,
        off_color=off_color,
    )


def breathe(
    color: "Color",
    *,
    fade_in_time: float = 1,
    on_time: float = 0.25,
    fade_out_time: float = 1,
    off_time: float = 0.5,
    off_color: "Color" = 0,
) -> "list[Played]":
    """Fades between ``color`` and ``off_color``, which may be a second color or a dim floor."""
    seconds = (0, fade_in_time, on_time, fade_out_time, off_time)
    _, rise, on, fall, off = (ms / 1000 for ms in pulse_times(seconds))
    return [(to_color(color), rise, on), (to_color(off_color, "off_color"), fall, off)]


def heartbeat(color: "Color") -> "list[Played]":
    """Two soft flashes and a rest."""
    beat = (to_color(color), 0.1, 0.1)
    return [beat, (0, 0.1, 0.1), beat, (0, 0.1, 0.6)]


def flashes(
    color: "Color",
    count: int,
    *,
    rest_first: bool = False,
    on_time: float = 0.25,
    off_time: float = 0.25,
    pause: float = 1,
) -> "list[Played]":
    """``count`` flashes and then a ``pause``, slow enough to count: an error code.

    :param rest_first: True begins with the pause, so that it never runs into an earlier light
    """
    allowed = "a whole number from 1 to 1000"
    if number("count", count, 1000, allowed) < 1 or count % 1:
        raise invalid("count", allowed, count)
    steps = blink(color, on_time=on_time, off_time=off_time) * int(count)
    pause = to_ms("pause", pause) / 1000
    if rest_first and pause:
        steps.insert(0, (0, 0, pause))
    else:
        steps[-1] = (0, 0, steps[-1][2] + pause)
    return steps


def cycle(colors: "Iterable[Color]") -> "list[Played]":
    """One breath of each color in turn."""
    allowed = "a list of at least one color"
    steps: list[Played] = []
    try:
        numbered = enumerate(colors)
    except TypeError:
        raise invalid("colors", allowed, colors, TypeError) from None
    for index, color in numbered:
        steps += [(to_color(color, "colors[%d]" % index), 1, 0.25), (0, 1, 0.25)]
        check_length(steps)
    if not steps:
        raise invalid("colors", allowed, colors)
    return steps


def rainbow(period: float = 6) -> "list[Played]":
    """Red to green to blue and round again, in ``period`` seconds."""
    ramp = _positive("period", period) / 3
    return [(0xFF0000, ramp, 0), (0x00FF00, ramp, 0), (0x0000FF, ramp, 0)]


def morse(text: str, color: "Color", *, dot_time: float = 0.2) -> "list[Played]":
    """Letters, digits and spaces in Morse code, with a word's gap before it comes round again."""
    from ledcore import _morse

    return _morse.steps_for(text, to_color(color), _positive("dot_time", dot_time))


def _positive(name: str, seconds: float) -> float:
    allowed = "a finite number of seconds above 0"
    checked = number(name, seconds, 1e30, allowed)
    if not checked:
        raise invalid(name, allowed, seconds)
    return checked
