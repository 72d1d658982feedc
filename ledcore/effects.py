"""Step lists for ``play``: each step is ``(color, fade_time, hold_time)``, in seconds.

.. code-block:: python

    led.play(effects.heartbeat(0xFF0000))
    Player(led).play(effects.morse("SOS", 0xFFFFFF))
"""

from micropython import const

from ledcore._check import invalid, number, to_color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ledcore._check import Color
    from ledcore._loop import Step

# A letter's place here, in binary after the leading 1, is its code: 0 a dot and 1 a dash.
_MORSE_TREE = "  ETIANMSURWDKGOHVF L PJBXCYZQ"


def heartbeat(color: "Color") -> "list[Step]":
    """Two soft flashes and a rest."""
    beat = (to_color(color), 0.1, 0.1)
    return [beat, (0, 0.1, 0.1), beat, (0, 0.1, 0.6)]


def flashes(color: "Color", count: int) -> "list[Step]":
    """``count`` flashes and a rest, slow enough to count: an error code."""
    allowed = "a whole number from 1 to 1000"
    if number("count", count, 1000, allowed) < 1 or count % 1:
        raise invalid("count", allowed, count)
    steps: list[Step] = [(to_color(color), 0, 0.25), (0, 0, 0.25)] * int(count)
    steps[-1] = (0, 0, 1.25)
    return steps


def cycle(colors: "Iterable[Color]") -> "list[Step]":
    """One breath of each colour in turn."""
    allowed = "a list of at least one colour"
    steps: list[Step] = []
    try:
        numbered = enumerate(colors)
    except TypeError:
        raise invalid("colors", allowed, colors, TypeError) from None
    for index, color in numbered:
        steps += [(to_color(color, "colors[%d]" % index), 1, 0.25), (0, 1, 0.25)]
    if not steps:
        raise invalid("colors", allowed, colors)
    return steps


def rainbow(period: float = 6) -> "list[Step]":
    """Red to green to blue and round again, in ``period`` seconds."""
    ramp = _positive("period", period) / 3
    return [(0xFF0000, ramp, 0), (0x00FF00, ramp, 0), (0x0000FF, ramp, 0)]


def morse(text: str, color: "Color", *, dot_time: float = 0.2) -> "list[Step]":
    """Letters, digits and spaces in Morse code, with a word's gap before it comes round again."""
    color = to_color(color)
    _positive("dot_time", dot_time)
    if not isinstance(text, str):
        raise invalid("text", "a string", text, TypeError)
    steps: list[Step] = []
    for word in text.split():
        for character in word:
            for dash in _morse_code(character):
                steps += [(color, 0, (1 + 2 * dash) * dot_time), (0, 0, dot_time)]
            steps[-1] = (0, 0, 3 * dot_time)
        steps[-1] = (0, 0, 7 * dot_time)
    if not steps:
        raise invalid("text", "at least one letter or digit", text)
    return steps


def _morse_code(character: str) -> "list[bool]":
    """True for each dash, False for each dot."""
    if "0" <= character <= "9":
        digit = int(character)
        return [i >= digit if digit <= 5 else i < digit - 5 for i in range(5)]
    if not ("a" <= character <= "z" or "A" <= character <= "Z"):
        raise ValueError("text has '%s', but Morse has only A to Z and digits" % character)
    return [bit == "1" for bit in bin(_MORSE_TREE.index(character.upper()))[3:]]


def _positive(name: str, seconds: float) -> float:
    allowed = "a finite number of seconds above 0"
    if not number(name, seconds, 1e30, allowed):
        raise invalid(name, allowed, seconds)
    return seconds
