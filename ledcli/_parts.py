"""The parts that the command knows."""

import pkgutil
from collections.abc import Callable
from typing import Any, NamedTuple

from ledcli._errors import Mistake, unknown
from ledcore.driver import Driver


class Part(NamedTuple):
    name: str
    vendor: str
    addresses: tuple[int, ...]  # the usual one first
    pattern_modes: tuple[str, ...]  # the fields that hand red, green and blue to the engine

    @property
    def driver(self) -> type[Driver]:
        driver: type[Driver] = pkgutil.resolve_name(f"{self.vendor}.{self.name}:{self}")
        return driver

    @property
    def check(self) -> Callable[[Any], None]:
        check: Callable[[Any], None] = pkgutil.resolve_name(f"{self.vendor}.check:check")
        return check

    def __str__(self) -> str:
        return self.name.upper()


_WD_MODES = ("LCFG0_MD", "LCFG1_MD", "LCFG2_MD")
_BCT_MODES = ("LED1MD", "LED2MD", "LED3MD")
_AW_MODES = ("LCFG1_LEDMD", "LCFG2_LEDMD", "LCFG3_LEDMD")
_LP_MODES = ("OUT0_AUTO_EN", "OUT1_AUTO_EN", "OUT2_AUTO_EN")

PARTS = {
    name: Part(name, vendor, addresses, modes)
    for vendor, names, addresses, modes in (
        ("wdled", ("wd3151", "wd3153", "aw2013"), (0x45,), _WD_MODES),
        ("bctled", ("bct3253", "an30259a"), (0x30, 0x31, 0x32, 0x33), _BCT_MODES),
        ("awled", ("aw2026", "aw2015"), (0x64,), _AW_MODES),
        ("lpled", ("lp5815", "lp5817"), (0x2D,), _LP_MODES),
        ("lpled", ("lp5814", "lp5816"), (0x2C,), _LP_MODES),
    )
    for name in names
}


NO_CHIP = Part("none", "", (), ())  # an empty bus, for ``i2cled run``
_INCOMPATIBLE = ("aw2016", "lp5814i")  # near names of chips that are programmed differently


def find_part(name: str) -> Part:
    """A part with another number is another chip, so only one with the same digits is suggested."""
    word = name.strip().lower()
    if word in PARTS:
        return PARTS[word]
    if word in _INCOMPATIBLE:
        raise Mistake(f"the {word.upper()} is programmed differently, and none of our drivers fits")
    digits = sorted(filter(str.isdigit, word))
    alike = [part for part in PARTS if sorted(filter(str.isdigit, part)) == digits]
    raise unknown("chip", name, alike, f"use {', '.join(PARTS)}")


def find_part_or_none(name: str) -> Part:
    return NO_CHIP if name.strip().lower() == NO_CHIP.name else find_part(name)


def are_twins(first: Part, second: Part) -> bool:
    """Whether one driver serves both, as it does for a part and itself."""
    return issubclass(first.driver, second.driver) or issubclass(second.driver, first.driver)


def part_of(led: object) -> str | None:
    """The name of the part that `led` drives, if it is a driver."""
    names = (kind.__name__.lower() for kind in type(led).__mro__)
    return next((name for name in names if name in PARTS), None)
