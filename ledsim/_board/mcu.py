"""The microcontroller around a simulated bus: its clock, its pins and its memory."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ledsim._board.inputs import Input
from ledsim._board.timers import Timers
from ledsim._board.wires import Wire

if TYPE_CHECKING:
    from ledsim._bus import Bus

# Code takes no time, except that a loop which never sleeps has to get on too.
_FREE_TURNS = 1000
_SECONDS_PER_TURN = 0.0002
_TICKS = 1 << 29


class Restart(SystemExit):
    """The board has slept deeply or been reset, which ends its program."""


class Board:
    """A board whose time is the bus's. The modules in ``_modules`` all act on the `current` one."""

    def __init__(self, bus: Bus, inputs: Sequence[Input] = ()) -> None:
        self.bus = bus
        self.pins_used: set[str] = set()
        self._inputs = sorted(inputs, key=lambda each: each.time)
        self.epoch = time.time() - bus.time
        self.sleep_memory = bytearray(4096)
        self.rtc_memory = b""
        self.wake_alarm: object = None
        self.slept = False  # whether the last start was from deep sleep
        self.sda_id: object = "SDA"  # the pin that a machine.I2C was given as SDA
        self.timers = Timers()
        self._wires: dict[str, Wire] = {}
        self._turns = 0

    def wire(self, pin: object) -> Wire:
        name = "SDA" if pin == self.sda_id else str(pin).upper()
        self.pins_used.add(name)
        inputs = [each for each in self._inputs if each.pin == name]
        return self._wires.setdefault(name, Wire(self.bus, name, inputs))

    def sleep(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        if seconds < 1e-6:
            self.turn()
        else:
            self._turns = 0
        self._pass(seconds)

    def turn(self) -> None:
        """Count one turn of a loop, or one look at the clock."""
        self._turns += 1
        if self._turns > _FREE_TURNS:
            self._pass(_SECONDS_PER_TURN)

    def _pass(self, seconds: float) -> None:
        """Let time pass, and stop on the way for each timer that comes due."""
        end = self.bus.time + seconds
        while self.timers.due <= end and self.timers.due < math.inf:
            self.advance(self.until_timer)
            self.timers.fire()
            seconds = max(end - self.bus.time, 0)
        self.advance(seconds)

    @property
    def until_timer(self) -> float:
        return max(self.timers.due - self.bus.time, 0)

    def now(self) -> float:
        self.turn()
        return self.bus.time

    def ticks(self, per_second: int) -> int:
        return ticks_at(self.now(), per_second)

    def advance(self, seconds: float) -> None:
        if seconds == math.inf:
            raise RuntimeError("nothing will ever wake the simulated board from this sleep")
        self.bus.advance(seconds)

    def idle(self) -> bool:
        """Wait for ever, if this board's time has an end. Otherwise return False."""
        return False

    def deep_sleep(self, seconds: float) -> None:
        """Sleep with no timers. If nothing will wake the board, its program just ends."""
        self.timers.stop_all()
        if seconds < math.inf:
            self.sleep(seconds)
        else:
            self.idle()

    def restart(self, *, slept: bool) -> Restart:
        """Let go of the pins, stop the timers, and return what to raise."""
        self.timers.stop_all()
        for wire in self._wires.values():
            wire.drive(None)
        self._wires.clear()
        self.slept = slept
        self.wake_alarm = self.wake_alarm if slept else None
        return Restart()


active: list[Board] = []  # the innermost is last


def current() -> Board:
    if not active:
        raise RuntimeError("the simulated board exists only inside `with bus.board():`")
    return active[-1]


def ticks_at(seconds: float, per_second: int) -> int:
    return round(seconds * 1e9) * per_second // 10**9 % _TICKS


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _TICKS


def ticks_diff(end: int, start: int) -> int:
    return (end - start + _TICKS // 2) % _TICKS - _TICKS // 2
