"""The commands that set a light: color, off, blink, breathe, fade and play."""

import contextlib
import inspect
import signal
from collections.abc import Callable
from typing import Any, NamedTuple
from unittest import mock

import adafruit_ticks

from ledcli import _preview, _report, _values
from ledcli._connect import chosen_address, chosen_part, open_bus, open_led
from ledcli._options import Options, Parser
from ledcli._presets import add_presets, preset_steps
from ledcli._status import present_color
from ledcore import EffectError
from ledcore._loop import period
from ledcore.driver import Driver
from ledcore.player import Player
from ledsim._recording import Recording


class _Started(NamedTuple):
    words: str
    seconds: float  # worth showing
    hint: str = ""  # for when the host has to draw it


_Start = Callable[[Driver, Player], _Started]


def color(parser: Parser, words: list[str]) -> None:
    """Show a steady colour."""
    options = _read(parser, words, color=True)
    _light(options, lambda led, _: _steady(led, options.color))


def off(parser: Parser, words: list[str]) -> None:
    """Turn the light off."""
    _light(_read(parser, words), lambda led, _: _steady(led, 0))


def blink(parser: Parser, words: list[str]) -> None:
    """Blink a colour."""
    _pulse("blink", parser, words)


def breathe(parser: Parser, words: list[str]) -> None:
    """Fade a colour in and out."""
    _pulse("breathe", parser, words)


def fade(parser: Parser, words: list[str]) -> None:
    """Fade from the present colour to another."""
    parser.option("--duration", _values.seconds, "seconds (1)", default=1, metavar="T")
    options = _read(parser, words, color=True)

    def start(led: Driver, player: Player) -> _Started:
        led.color = present_color(led, options.chip.vendor)
        duration = player.fade_to(options.color, options.duration)
        said = f"fade to {_report.color(options.color)} in {_report.seconds(duration)}"
        return _Started(said, duration + 1)

    _light(options, start)


def play(parser: Parser, words: list[str]) -> None:
    """Loop a preset: heartbeat, flashes, cycle, rainbow or morse."""
    add_presets(parser)
    _add_count(parser)
    options = _read(parser, words)
    steps = preset_steps(options)

    def start(led: Driver, player: Player) -> _Started:
        played = player.play(steps, n=options.n)
        said = f"{options.preset.lower()} {_report.repeats(options.n)}{_report.steps(played)}"
        return _Started(said, _length(period(played), options.n))

    _light(options, start)


def _steady(led: Driver, value: int) -> _Started:
    led.color = value
    return _Started(_report.color(value) if value else "off", 1)


def _pulse(effect: str, parser: Parser, words: list[str]) -> None:
    keywords = inspect.signature(getattr(Driver, effect)).parameters
    times = [name for name in keywords if name not in ("self", "color", "n")]
    for name in times:
        default = keywords[name].default
        flag = "--" + name.replace("_", "-")
        parser.option(flag, _values.seconds, f"seconds ({default})", default=default, metavar="T")
    _add_count(parser)
    options = _read(parser, words, color=True)

    def start(led: Driver, player: Player) -> _Started:
        asked = {name: getattr(options, name) for name in times}
        got = getattr(player, effect)(options.color, n=options.n, **asked)
        said = f"{effect} {_report.color(got.color)} {_report.repeats(got.n)}"
        length = got.delay + _length(sum(got[2:6]), got.n)
        hint = "" if player.on_chip else _nearest_color(led, options.color)
        return _Started(f"{said}: {_report.phases(got)}", length, hint)

    _light(options, start)


def _nearest_color(led: Driver, color: int) -> str:
    """The WD3151 has few colours for its effects, and a near one costs no process."""
    with contextlib.suppress(EffectError):
        nearest = led._get_engine().pulse(led._colored, color, (0, 0, 1, 0, 1), None)[1].color
        if nearest != color:
            return f" The nearest colour that it can run is {nearest:06X}."
    return ""


def _length(lap: float, n: int | None) -> float:
    return lap * (min(n, 20) + 0.5 if n else 2)


def _add_count(parser: Parser) -> None:
    parser.option("-n", _values.count, "how many times; for ever by default")


def _read(parser: Parser, words: list[str], *, color: bool = False) -> Options:
    if color:
        parser.add_argument("color", type=_values.color, metavar="COLOR", help=_values.COLOR_FORMS)
    parser.add_chip()
    parser.add_preview()
    options = parser.read(words)
    options.simulate = options.simulate or bool(options.plot)
    _preview.check_plotting(options)
    return options


def _light(options: Options, start: _Start) -> None:
    chosen_part(options)
    i2c = open_bus(options)
    led = open_led(i2c, options)
    if options.simulate:
        with mock.patch.object(adafruit_ticks, "ticks_ms", lambda: round(i2c.time * 1000)):
            _simulate(options, i2c, led, start)
        return
    player, _, on_host = _begin(options, led, start)
    if on_host:
        previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            player.wait()
        except KeyboardInterrupt:
            i2c.unlock()  # it may have come between taking the lock and the block that frees it
            player.stop()
        finally:
            signal.signal(signal.SIGTERM, previous)


def _begin(options: Options, led: Driver, start: _Start) -> tuple[Player, _Started, bool]:
    """Start the light, say what it is, and tell whether the host has to draw it."""
    player = Player(led)
    started = start(led, player)
    where = f"at 0x{chosen_address(options):02X}" + " (simulated)" * options.simulate
    limit = "/".join(f"{ma:g}" for ma in _currents(led))
    print(f"{options.chip} {where}, {limit} mA, brightness {led.brightness:.0%}: {started.words}")
    on_host = not player.on_chip and player.update() is not None
    if on_host:
        note = "cannot run this by itself, so the host draws it until it ends or Ctrl-C."
        print(f"The {options.chip} {note}{started.hint}", flush=True)
    return player, started, on_host


def _simulate(options: Options, bus: Any, led: Driver, start: _Start) -> None:
    player, started, on_host = _begin(options, led, start)
    seconds = options.seconds or min(max(started.seconds, 0.1), 600)
    recording = Recording(bus, bus.chips[0], seconds, options.order)
    while on_host and not recording.over and (wait := player.update()) is not None:
        recording.advance(wait)
    recording.finish()
    title = f"Simulated {options.chip}: {started.words.splitlines()[0].partition(':')[0]}"
    _preview.show(options, recording, title, max(_currents(led)))


def _currents(led: Driver) -> tuple[float, ...]:
    return led.max_current if isinstance(led.max_current, tuple) else (led.max_current,)
