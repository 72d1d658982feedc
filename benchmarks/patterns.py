"""What devices really blink: which chip holds each pattern, and how far off its period is.

The times of a named product are its own. The colors, and the patterns with no source, are ours.
"""

from typing import NamedTuple

from ledcli._parts import PARTS
from ledcore import EffectError, effects
from ledcore._steps import period
from ledcore.indicator import Indicator
from ledsim import Bus
from tools import manual

Steps = list[tuple[int, float, float]]
CHIPS = ("wd3151", "wd3153", "bct3253", "aw2026", "lp5815")
_RED, _GREEN, _BLUE, _YELLOW, _WHITE = 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFF00, 0xFFFFFF


class Pattern(NamedTuple):
    name: str
    source: str
    steps: Steps
    held_by: tuple[str, ...]  # the chips whose own engines must run it
    n: int | None = None
    is_code: bool = False


def flashing(color: int, *seconds: float) -> Steps:
    """Lit and dark in turn."""
    return [(0 if i % 2 else color, 0, time) for i, time in enumerate(seconds)]


def _in_turn(*steps: tuple[int, float]) -> Steps:
    return [(color, 0, seconds) for color, seconds in steps]


def _breath(color: int, ramp: float, floor: int = 0) -> Steps:
    return [(color, ramp, 0), (floor, ramp, 0)]


_LP = ("lp5815",)
_AW_LP = ("aw2026", *_LP)
_NOT_WD = ("bct3253", *_AW_LP)
PATTERNS = (
    Pattern("notification", "Android", flashing(_WHITE, 0.5, 2), CHIPS),
    Pattern("battery low", "Android", flashing(_RED, 0.125, 2.875), CHIPS),
    Pattern("advertising", "Nordic nRF5", flashing(_BLUE, 0.2, 1.8), CHIPS),
    Pattern("bonding", "Nordic nRF5", flashing(_BLUE, 0.1, 0.1), _AW_LP),
    Pattern("warning", "ESPHome", flashing(_YELLOW, 0.25, 1.25), CHIPS),
    Pattern("double flash", "CANopen (CiA 303-3)", flashing(_RED, 0.2, 0.2, 0.2, 1), _AW_LP),
    Pattern("idle heartbeat", "Linux", flashing(_GREEN, 0.07, 0.245, 0.07, 0.875), _AW_LP),
    Pattern("exception", "CircuitPython", flashing(_RED, 0.1, 0.3, 0.1, 5.3), _AW_LP),
    Pattern("2 Hz", "", flashing(_RED, 0.25, 0.25), ("wd3151", "wd3153", *_AW_LP)),
    Pattern("4 Hz", "", flashing(_RED, 0.125, 0.125), _AW_LP),
    Pattern("30 blinks", "", flashing(_RED, 0.5, 0.5), _AW_LP, n=30),
    Pattern("beacon", "", flashing(_GREEN, 0.1, 29.9), _LP),
    Pattern("slow breath", "", _breath(_BLUE, 2.5), CHIPS),
    Pattern("breath with a floor", "", _breath(_BLUE, 1.5, 0x000020), _LP),
    Pattern("red and green in turn", "", _in_turn((_RED, 0.5), (_GREEN, 0.5)), _NOT_WD),
    Pattern("rainbow", "", effects.rainbow(6), _NOT_WD),
    Pattern("green with a yellow flash", "", _in_turn((_YELLOW, 0.5), (_GREEN, 2)), _NOT_WD),
    Pattern("SOS", "Morse code", effects.morse("SOS", _RED), _LP, is_code=True),
    Pattern("one long, two short", "", flashing(_GREEN, 1, 0.5, *[0.25] * 3, 2), _LP, is_code=True),
    Pattern("traffic light", "", _in_turn((_RED, 3), (_GREEN, 3), (_YELLOW, 1)), _LP),
)


def table() -> str:
    rows = [["Pattern", "From", "Period", *(chip.upper() for chip in CHIPS)]]
    for pattern in PATTERNS:
        cells = [_verdict(chip, pattern) for chip in CHIPS]
        rows.append([pattern.name, pattern.source, f"{period(pattern.steps):.4g} s", *cells])
    return manual.table(rows)


def _verdict(chip: str, pattern: Pattern) -> str:
    bus = Bus()
    bus.attach(chip)
    try:
        played = PARTS[chip].driver(bus).play(pattern.steps, n=pattern.n)
    except EffectError:
        return "no"
    percent = round(100 * (period(played) / period(pattern.steps) - 1))
    return f"{percent:+} %" if percent else "0 %"


_EFFECTS = {
    "`blink`": effects.blink(_RED),
    "`blink` in two colors": effects.blink(_RED, off_color=_BLUE),
    "`breathe`": effects.breathe(_RED),
    "`breathe` with a floor": effects.breathe(_RED, off_color=0x200000),
    "`heartbeat`": effects.heartbeat(_RED),
    "`flashes`, 1": effects.flashes(_RED, 1),
    "`flashes`, up to 4": effects.flashes(_RED, 4),
    "`flashes`, up to 14": effects.flashes(_RED, 14),
    "`cycle`, three colors": effects.cycle([_RED, _GREEN, _BLUE]),
    "`rainbow`": effects.rainbow(),
    "`morse`, SOS": effects.morse("SOS", _RED),
    "`morse`, HELLO": effects.morse("HELLO", _RED),
}


def sleep_table() -> str:
    """Whether the board may sleep under each of `ledcore.effects`. Chips alike share a column."""
    columns: dict[tuple[str, ...], list[str]] = {}
    for chip in PARTS:
        answers = tuple("Yes" if holds(chip, steps) else "No" for steps in _EFFECTS.values())
        columns.setdefault(answers, []).append(chip.upper())
    rows = [["Effect", *map(", ".join, columns.values())]]
    return manual.table(rows + [list(row) for row in zip(_EFFECTS, *columns, strict=True)])


def holds(chip: str, steps: Steps) -> bool:
    """Whether an indicator leaves the steps to the chip."""
    bus = Bus()
    bus.attach(chip)
    light = Indicator(PARTS[chip].driver(bus))
    light.show("effect", steps)
    return light.update() is None
