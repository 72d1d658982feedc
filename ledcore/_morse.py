"""Turns text into the steps of Morse code."""

from micropython import const

from ledcore._args import invalid
from ledcore._steps import check_length

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Played

# A letter's place here, in binary after the leading 1, is its code: 0 a dot and 1 a dash.
_TREE = "  ETIANMSURWDKGOHVF L PJBXCYZQ"


def steps_for(text: str, color: int, dot_time: float) -> "list[Played]":
    """`effects.morse`. However long the text is, the list holds only five different steps."""
    if not isinstance(text, str):
        raise invalid("text", "a string", text, TypeError)
    dot, dash = (color, 0, dot_time), (color, 0, 3 * dot_time)
    gap, letter_gap, word_gap = (0, 0, dot_time), (0, 0, 3 * dot_time), (0, 0, 7 * dot_time)
    steps: list[Played] = []
    for word in text.split():
        for character in word:
            for is_dash in _code(character):
                steps += [dash if is_dash else dot, gap]
            steps[-1] = letter_gap
            check_length(steps)
        steps[-1] = word_gap
    if not steps:
        raise invalid("text", "at least one letter or digit", text)
    return steps


def _code(character: str) -> "list[bool]":
    """True for each dash, False for each dot."""
    if "0" <= character <= "9":
        digit = int(character)
        return [i >= digit if digit <= 5 else i < digit - 5 for i in range(5)]
    if not ("a" <= character <= "z" or "A" <= character <= "Z"):
        raise ValueError("text has '%s', but Morse has only A to Z and digits" % character)
    return [bit == "1" for bit in bin(_TREE.index(character.upper()))[3:]]
