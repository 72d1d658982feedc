"""The commands that set a light: color, off, blink, breathe, fade and play."""

import contextlib
import inspect

from ledcli import _report, _values
from ledcli._errors import Mistake
from ledcli._lights.presets import add_presets, preset_steps
from ledcli._lights.show import Started, show
from ledcli._options import Options, Parser
from ledcli._status import present_color
from ledcore import EffectError, effects
from ledcore._steps import period
from ledcore.driver import Driver
from ledcore.player import Player


def color(parser: Parser, words: list[str]) -> None:
    """Show a steady color."""
    options = _read(parser, words, color=True)
    show(options, lambda led, _: _steady(led, options.color))


def off(parser: Parser, words: list[str]) -> None:
    """Turn the light off."""
    show(_read(parser, words, lights=False), lambda led, _: _steady(led, 0))


def blink(parser: Parser, words: list[str]) -> None:
    """Blink a color."""
    _pulse("blink", parser, words)


def breathe(parser: Parser, words: list[str]) -> None:
    """Fade a color in and out."""
    _pulse("breathe", parser, words)


def fade(parser: Parser, words: list[str]) -> None:
    """Fade from the present color to another."""
    parser.option("--duration", _values.seconds, "seconds (1)", default=1, metavar="T")
    options = _read(parser, words, color=True)

    def start(led: Driver, player: Player) -> Started:
        led.color = present_color(led, options.chip)
        duration = player.fade_to(options.color, options.duration)
        said = f"fade to {_report.color(options.color)} in {_report.seconds(duration)}"
        return Started(said, duration + 1)

    show(options, start)


def play(parser: Parser, words: list[str]) -> None:
    """Loop a preset: heartbeat, flashes, cycle, rainbow or morse."""
    add_presets(parser)
    _add_looping(parser)
    options = _read(parser, words)
    _loop(options, options.preset.lower(), preset_steps(options))


def _steady(led: Driver, value: int) -> Started:
    led.color = value
    return Started(_report.color(value) if value else "off", 1)


def _pulse(effect: str, parser: Parser, words: list[str]) -> None:
    keywords = inspect.signature(getattr(Driver, effect)).parameters
    times = [name for name in keywords if name not in ("self", "color", "n")]
    for name in times:
        default = keywords[name].default
        flag = "--" + name.replace("_", "-")
        parser.option(flag, _values.seconds, f"seconds ({default})", default=default, metavar="T")
    parser.option("--off-color", _values.color, "in place of dark", default=0, metavar="COLOR")
    _add_looping(parser)
    options = _read(parser, words, color=True)
    asked = {name: getattr(options, name) for name in times}

    def start(led: Driver, player: Player) -> Started:
        got = getattr(player, effect)(options.color, n=options.n, **asked)
        said = f"{effect} {_report.color(got.color)} {_report.repeats(got.n)}"
        length = got.delay + _length(sum(got[2:6]), got.n)
        hint = "" if player.on_chip else _nearest_color(led, options.color)
        return Started(f"{said}: {_report.phases(got)}", length, hint)

    if not options.off_color:
        show(options, start)
    elif asked.pop("delay"):
        raise Mistake("a delay is dark, so --delay cannot go with --off-color")
    else:
        steps = getattr(effects, effect)(options.color, off_color=options.off_color, **asked)
        _loop(options, effect, steps)


def _loop(options: Options, name: str, steps: list[_report.Played]) -> None:
    def start(led: Driver, player: Player) -> Started:
        played = player.play(steps, n=options.n)
        said = f"{name} {_report.repeats(options.n)}{_report.steps(played)}"
        return Started(said, _length(period(played), options.n))

    show(options, start)


def _nearest_color(led: Driver, color: int) -> str:
    """The WD3151 has few colors for its effects, and a near one costs no process."""
    with contextlib.suppress(EffectError):
        _, timing = led._get_engine().pulse(led._colored, color, (0, 0, 1, 0, 1), None)
        if timing.color != color:
            return f" The nearest color that it can run is {timing.color:06X}."
    return ""


def _length(lap: float, n: int | None) -> float:
    return lap * (min(n, 20) + 0.5 if n else 2)


def _add_looping(parser: Parser) -> None:
    parser.option("-n", _values.count, "how many times; for ever by default")
    what = "let the chip hold any loop whose times are off by at most this share, such as 0.1"
    parser.option("--tolerance", _values.tolerance, what, metavar="X")


def _read(parser: Parser, words: list[str], *, color: bool = False, lights: bool = True) -> Options:
    if color:
        parser.add_argument("color", type=_values.color, metavar="COLOR", help=_values.COLOR_FORMS)
    parser.add_chip(order=lights)
    parser.add_bus(writes=True, lights=lights)
    parser.add_preview(
        "this light for that long, and then off" if lights else "how long to simulate"
    )
    options = parser.read(words)
    options.simulate = options.simulate or bool(options.plot)
    if not (lights or options.simulate):
        options.seconds = None  # dark and then off is just off
    return options
