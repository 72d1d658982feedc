"""Experiments on a chip, over the bus alone, for what the datasheets leave open.

They write raw registers, so that a mistake in a driver cannot hide a finding.
"""

import contextlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from ledcli._connect import transfer
from ledcli._parts import Part

Finding = bool | float | dict[int, int] | None
_PATIENCE = 6  # seconds for a pattern of under 2.5


@dataclass(frozen=True)
class _Recipe:
    """Writes are "register=value" in hex; PK stands for the pattern's peak."""

    reset: str
    enable: str  # and leave it dark
    disable: str
    registers: Iterable[int]  # those with a fixed reset value
    scratch: int  # the first of three that give no light
    before_reset: str = ""
    burst_flag: int = 0
    breath: str = ""  # once, on the first output, at the lowest current
    ended: tuple[int, int, int] = (0, 0, 0)  # register, mask and value
    sync: str = ""


_WD = _Recipe(
    "00=55",
    "01=21",
    "01=00",
    (0x00, 0x01, *range(0x30, 0x40), 0x77),
    0x34,
    breath="31=01 34=PK 37=30 38=30 39=01 31=11 30=01",
    ended=(0x02, 0x20, 0x20),
)
_LP = _Recipe("0E=CC", "00=01", "00=00", (*range(0x05), 0x14, 0x15, 0x16, 0x18, 0x19, 0x1A), 0x18)
_LP_ENGINES = replace(
    _LP,
    registers=(*_LP.registers, *range(0x05, 0x0D), 0x12, *range(0x1C, 0x40)),
    breath="14=01 02=01 04=01 0A=01 1D=01 1F=PK 20=PK 23=2B 24=2B 0F=55 10=FF",
    ended=(0x40, 0x04, 0),
)
_RECIPES = {
    "wdled": _WD,
    "wd3153": replace(
        _WD, enable="01=21 03=14", registers=(*_WD.registers, 0x03, 0x4A), sync="4A=04"
    ),
    "bctled": _Recipe("00=01", "", "", range(0x01, 0x15), 0x03, burst_flag=0x80),
    "awled": _Recipe(
        "00=55",
        "01=03 07=00",
        "01=02",
        (0x00, 0x01, *range(0x03, 0x0A), *range(0x10, 0x1F), *range(0x30, 0x3F)),
        0x13,
        breath="03=00 10=01 1C=PK 30=61 31=61 33=80 07=01 09=01",
        ended=(0x02, 0x01, 0),
    ),
    "lpled": _LP,
    "lp5814": _LP_ENGINES,
    "lp5815": replace(_LP_ENGINES, before_reset="00=02", enable="00=03", disable="00=02"),
}


class Probe:
    """Runs the experiments on one chip, with the given clock."""

    def __init__(
        self,
        part: Part,
        i2c: Any,
        address: int,
        sleep: Callable[[float], None],
        clock: Callable[[], float],
    ) -> None:
        self._recipe = _RECIPES.get(part.name) or _RECIPES[part.vendor]
        self._i2c, self._address, self._sleep, self._clock = i2c, address, sleep, clock

    def findings(self) -> dict[str, Finding]:
        recipe = self._recipe
        self._restart()
        self._write_scratch((1, 2, 3))  # for the reset to clear
        found: dict[str, Finding] = {"reset is acknowledged": self._reset()}
        found["reset values"] = {register: self._read(register) for register in recipe.registers}

        self._restart()
        first = recipe.scratch | recipe.burst_flag
        transfer(self._i2c, self._address, bytes((first, 4, 5, 6)))
        found["burst writes work"] = self._read_scratch() == (4, 5, 6)
        self._write_scratch((7, 8, 9))
        burst = transfer(self._i2c, self._address, bytes([first]), 3)
        found["burst reads work"] = tuple(burst) == (7, 8, 9)

        if recipe.disable:
            self._send(recipe.disable)
            self._write_scratch((10,))
            self._send(recipe.enable)
            written, kept, _ = self._read_scratch()
            found["writes in standby are kept"] = written == 10
            found["registers outlast standby"] = kept == 8
        if recipe.breath:
            found["one breath at full peak"] = self._time(recipe.breath, 255)
            found["one breath at half peak"] = self._time(recipe.breath, 128)
        if recipe.sync:
            found["the same with SYN_EN"] = self._time(f"{recipe.sync} {recipe.breath}", 128)
        return found

    def _send(self, writes: str) -> None:
        for pair in writes.split():
            transfer(self._i2c, self._address, bytes.fromhex(pair.replace("=", "")))
            if pair.startswith(("00=", "01=")):  # resets and enables
                self._sleep(0.002)

    def _read(self, register: int) -> int:
        return transfer(self._i2c, self._address, bytes([register]), 1)[0]

    def _write_scratch(self, values: tuple[int, ...]) -> None:
        for offset, value in enumerate(values):
            transfer(self._i2c, self._address, bytes((self._recipe.scratch + offset, value)))

    def _read_scratch(self) -> tuple[int, ...]:
        return tuple(self._read(self._recipe.scratch + offset) for offset in range(3))

    def _reset(self) -> bool:
        self._send(self._recipe.before_reset)
        acknowledged = False
        with contextlib.suppress(OSError):
            self._send(self._recipe.reset)
            acknowledged = True
        self._sleep(0.005)
        return acknowledged

    def _restart(self) -> None:
        self._reset()
        self._send(self._recipe.enable)

    def _time(self, breath: str, peak: int) -> float | None:
        """Seconds until the flags say that the breath is over; None if they never do."""
        register, mask, value = self._recipe.ended
        self._restart()
        self._read(register)  # clears an old flag
        self._send(breath.replace("PK", f"{peak:02X}"))
        start = self._clock()
        while self._clock() - start < _PATIENCE:
            self._sleep(0.01)
            if self._read(register) & mask == value:
                return self._clock() - start
        return None
