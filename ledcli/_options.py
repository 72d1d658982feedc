"""The argument parser, and the options that the commands share."""

import argparse
import os
from collections.abc import Callable
from typing import Any, NoReturn

from ledcli import _values
from ledcli._errors import Mistake, unknown
from ledcli._parts import PARTS, find_part

Options = argparse.Namespace


class Parser(argparse.ArgumentParser):
    """Raises `Mistake` in place of printing the usage."""

    def __init__(self, command: str, description: str) -> None:
        super().__init__(f"i2cled {command}", description=description, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        if "required: COLOR" in message:
            message += " (the shell drops a # and what follows, so quote '#ff8000')"
        raise Mistake(message)

    def option(self, name: str, read: Callable[[str], Any], what: str, **more: Any) -> None:
        """An option whose mistakes start with its name."""

        def named(text: str) -> Any:
            try:
                return read(text)
            except Mistake as mistake:
                raise Mistake(f"{name}: {mistake}") from None

        self.add_argument(name, type=named, help=what, **more)

    def setting(self, name: str, read: Callable[[str], Any], what: str) -> None:
        """An option that an environment variable can stand in for."""
        variable = f"I2CLED_{name.upper()}"
        default = os.environ.get(variable, "").strip() or None
        self.option(f"--{name}", read, f"{what} [{variable}]", default=default)

    def add_chip(self, *, bus: bool = True) -> None:
        self.setting("chip", find_part, "one of " + ", ".join(PARTS))
        self.setting("address", str, "such as 0x31, if not the usual one")
        self.setting("order", str, "the colour on each output, such as GRB")
        if bus:
            self.setting("bus", _values.bus, "N of /dev/i2c-N; board.I2C() by default")
            self.add_argument("--simulate", action="store_true", help="use a simulated chip")
            self.add_argument("--no-burst", action="store_true", help="one register per transfer")
            self.option("--max-current", _values.current, "mA at full level (10)", default=10)
            self.option("--brightness", _values.brightness, "0 to 1, or a percentage", default=1)

    def add_preview(self) -> None:
        self.option("--plot", _values.picture, "simulate, and save a .png or .svg", metavar="FILE")
        self.option("--seconds", _values.length, "how long to simulate", metavar="S")

    def read(self, words: list[str]) -> Options:
        options, extra = self.parse_known_intermixed_args(_values.rejoin(words))
        for word in extra:
            if word.startswith("-"):
                raise unknown("option", word, self._option_string_actions, "see --help")
        if extra:
            raise Mistake(f"unexpected {' '.join(extra)!r}; see {self.prog} --help")
        if getattr(options, "address", None) is not None:
            parts = [options.chip] if options.chip else PARTS.values()
            usual = {address for part in parts for address in part.addresses}
            options.address = _values.address(options.address, usual)
        return options
