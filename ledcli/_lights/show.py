"""Starts a command's light on a real or a simulated chip, and says what it is."""

import argparse
from collections.abc import Callable
from typing import NamedTuple

from ledcli import _report
from ledcli._claim import claim
from ledcli._connect import chosen_address, chosen_part, open_bus, open_led, simulated_bus
from ledcli._draw import preview
from ledcli._lights import foreground
from ledcli._options import Options
from ledcore.driver import Driver
from ledcore.player import Player
from ledsim._recording import Recording

_TOLERANCES = (0.05, 0.1, 0.2, 0.5, 1, 2)  # those worth suggesting


class Started(NamedTuple):
    words: str
    seconds: float  # how many are worth showing
    hint: str = ""  # for when the host has to draw it


Start = Callable[[Driver, Player], Started]


def show(options: Options, start: Start) -> None:
    chosen_part(options)
    if options.simulate:
        preview.check(options)
        _simulate(options, start)
        return
    led = open_led(open_bus(options), options)
    _rehearse(options, start, _tolerance(options))  # so that a mistake ends no earlier command
    player = Player(led, tolerance=_tolerance(options))
    with claim(options) as held, foreground.dark_on_signals(player, held) as caught:
        if held.wanted:  # by a command that was started at nearly the same moment
            return
        started = start(led, player)
        _announce(options, led, player, start, started)
        foreground.keep(player, options.seconds, held, caught)


def _simulate(options: Options, start: Start) -> None:
    bus = simulated_bus(options)
    led = open_led(bus, options)
    with bus.board():
        player = Player(led, tolerance=_tolerance(options))
        started = start(led, player)
        _announce(options, led, player, start, started)
        seconds = options.seconds or min(max(started.seconds, 0.1), 600)
        recording = Recording(bus, bus.chips[0], seconds, options.order)
        while not (player.on_chip or recording.over) and (wait := player.update()) is not None:
            recording.advance(wait)
    recording.finish()
    title = f"Simulated {options.chip}: {started.words.splitlines()[0].partition(':')[0]}"
    preview.show(options, recording, title, max(_report.as_tuple(led.max_current)))


def _rehearse(options: Options, start: Start, tolerance: float | None) -> bool:
    """Start the light on a simulated chip, and say whether the chip took it."""
    usual = argparse.Namespace(**vars(options) | {"address": None})
    bus = simulated_bus(usual)
    with bus.board():  # so that the driver's waits take no real time
        led = open_led(bus, usual)
        player = Player(led, tolerance=tolerance)
        start(led, player)
    return player.on_chip


def _announce(
    options: Options, led: Driver, player: Player, start: Start, started: Started
) -> None:
    where = f"{options.chip} at 0x{chosen_address(options):02X}"
    if options.simulate:
        where += " (simulated)"
    if started.words != "off":
        where += f", {_report.current_and_brightness(led)}"
    print(f"{where}: {started.words}", flush=True)
    if player.on_chip or player.update() is None:
        return
    needed = next((each for each in _TOLERANCES if _rehearse(options, start, each)), None)
    if needed:
        why, hint = "is not holding this", f" With --tolerance {needed:g} the chip would hold it."
    else:
        why, hint = "cannot run this by itself", started.hint
    print(
        f"The {options.chip} {why}, so the host draws it until it ends or Ctrl-C.{hint}", flush=True
    )


def _tolerance(options: Options) -> float | None:
    return getattr(options, "tolerance", None)  # only the commands that loop have it
