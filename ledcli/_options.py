"""The argument parser, and the options that the commands share."""

import argparse
import functools
import os
from collections.abc import Callable
from typing import Any, NoReturn

from ledcli import _values
from ledcli._errors import Mistake, nearest
from ledcli._parts import PARTS, find_part, find_part_or_none

Options = argparse.Namespace
_OTHER_WORDS = dict.fromkeys(["count", "repeat", "repeats", "times", "loops"], "n")


def _named(name: str, read: Callable[[str], Any], text: str) -> Any:
    try:
        return read(text)
    except (Mistake, ValueError) as mistake:
        raise Mistake(f"{name}: {mistake}") from None


class Parser(argparse.ArgumentParser):
    """Raises `Mistake` in place of printing the usage."""

    def __init__(self, command: str, description: str) -> None:
        super().__init__(f"i2cled {command}", description=description, allow_abbrev=False)
        self._fallbacks: dict[str, tuple[str, Callable[[str], Any], object]] = {}

    def error(self, message: str) -> NoReturn:
        if "required: COLOR" in message:
            message += " (the shell drops a # and what follows, so quote '#ff8000')"
        raise Mistake(message)

    def option(self, name: str, read: Callable[[str], Any], what: str, **more: Any) -> None:
        """An option whose mistakes start with its name."""

        self.add_argument(name, type=functools.partial(_named, name, read), help=what, **more)

    def setting(
        self, name: str, read: Callable[[str], Any], what: str, default: object = None
    ) -> None:
        """An option that an environment variable can stand in for. With no `what` it is hidden."""
        variable = "I2CLED_" + name.upper().replace("-", "_")
        self._fallbacks[name.replace("-", "_")] = (variable, read, default)
        self.option(f"--{name}", read, f"{what} [{variable}]" if what else argparse.SUPPRESS)

    def add_chip(self, *, order: bool = False, optional: bool = False) -> None:
        names = "one of " + ", ".join(PARTS)
        if optional:
            self.setting("chip", find_part_or_none, f"{names}, or none; the sketch's by default")
        else:
            self.setting("chip", find_part, names)
        self.setting("address", str, "such as 0x31, if not the usual one")
        self.setting("order", str, "the color on each output, such as GRB" if order else "")

    def add_bus(self, *, writes: bool = False, lights: bool = False, real: bool = True) -> None:
        """Every command takes all of these, so that one set can be given to any, but hides some."""
        self.setting("bus", _values.bus, "N of /dev/i2c-N; board.I2C() by default" if real else "")
        simulate = "use a simulated chip" if real else argparse.SUPPRESS
        self.add_argument("--simulate", action="store_true", help=simulate)
        burst = "one register per transfer" if writes else argparse.SUPPRESS
        self.add_argument("--no-burst", action="store_true", help=burst)
        if lights:
            self.setting("max-current", _values.current, "mA at full level (10)", 10)
            self.setting("brightness", _values.brightness, "0 to 1, or a percentage", 1)
        else:
            self.add_argument(
                "--max-current", "--brightness", dest="unused", help=argparse.SUPPRESS
            )
            self.set_defaults(max_current=10, brightness=1)

    def add_preview(self, seconds: str) -> None:
        self.option("--plot", _values.picture, "simulate, and save a .png or .svg", metavar="FILE")
        self.option("--seconds", _values.length, seconds, metavar="S")

    def read(self, words: list[str]) -> Options:
        options, extra = self.parse_known_intermixed_args(_values.rejoin(words))
        for word in extra:
            if word.startswith("-"):
                raise self._unknown_option(word.partition("=")[0])
        if extra:
            raise Mistake(f"unexpected {' '.join(extra)!r}; see {self.prog} --help")
        for name, (variable, read, default) in self._fallbacks.items():
            if getattr(options, name) is None:
                text = os.environ.get(variable, "").strip()
                setattr(options, name, _named(variable, read, text) if text else default)
        if getattr(options, "address", None) is not None:
            parts = [options.chip] if options.chip else PARTS.values()
            usual = {address for part in parts for address in part.addresses}
            options.address = _values.address(options.address, usual)
        return options

    def _unknown_option(self, option: str) -> Mistake:
        known = {name.lstrip("-"): name for name in self._option_string_actions}
        word = option.lstrip("-").lower()
        meant = nearest(_OTHER_WORDS.get(word, word), known)
        advice = f"did you mean {known[meant]}?" if meant else "see --help"
        return Mistake(f"unknown option {option!r}; {advice}")
