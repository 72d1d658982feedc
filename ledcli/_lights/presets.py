"""Turns the words after ``i2cled play`` into steps."""

from typing import Any

from ledcli import _values
from ledcli._errors import Mistake, unknown
from ledcli._options import Options, Parser
from ledcore import effects

USAGE = {
    "heartbeat": "COLOR",
    "flashes": "COLOR COUNT",
    "cycle": "COLOR [COLOR ...]",
    "rainbow": "[PERIOD]",
    "morse": "TEXT COLOR",
}
_OWNERS = {"count": "flashes", "period": "rainbow", "dot_time": "morse"}


def add_presets(parser: Parser) -> None:
    usage = "; ".join(f"{name} {words}" for name, words in USAGE.items())
    parser.add_argument("preset", metavar="PRESET", help=usage)
    parser.add_argument("words", nargs="*", default=[], metavar="...", help="the preset's words")
    parser.option("--count", _values.count, "flashes: in place of COUNT")
    parser.option("--period", _values.seconds, "rainbow: in place of PERIOD (6)", metavar="T")
    parser.option("--dot-time", _values.seconds, "morse: seconds for a dot (0.2)", metavar="T")


def preset_steps(options: Options) -> list[Any]:
    preset = options.preset.lower()
    if preset not in USAGE:
        raise unknown("preset", options.preset, USAGE)
    given = {key: getattr(options, key) for key in _OWNERS if getattr(options, key) is not None}
    for key in given:
        if _OWNERS[key] != preset:
            advice = "; to repeat it, use -n" if key == "count" else ""
            raise Mistake(f"--{key.replace('_', '-')} is for {_OWNERS[key]}, not {preset}{advice}")

    match preset, options.words:
        case "heartbeat", [color]:
            return effects.heartbeat(_values.color(color))
        case "flashes", [color] if given:
            return effects.flashes(_values.color(color), **given)
        case "flashes", [color, count] if not given:
            return effects.flashes(_values.color(color), _values.count(count))
        case "cycle", [_, *_] as colors:
            return effects.cycle([_values.color(color) for color in colors])
        case "rainbow", []:
            return effects.rainbow(**given)
        case "rainbow", [period] if not given:
            return effects.rainbow(_values.seconds(period))
        case "morse", [_, _, *_] as words:
            return effects.morse(" ".join(words[:-1]), _values.color(words[-1]), **given)
    raise Mistake(f"write it as: i2cled play {preset} {USAGE[preset]}")
