"""The microcontroller around a simulated bus: its clock, its pins and its memory."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING

from ledsim._board.inputs import Input
from ledsim._board.memory import SleepMemory
from ledsim._board.timers import Timers
from ledsim._board.wires import Levels, Wire

if TYPE_CHECKING:
    from ledsim._bus import Bus

# Code takes no time, except that a loop which never sleeps has to get on too.
_FREE_TURNS = 1000
_SECONDS_PER_TURN = 0.0002
_TICKS = 1 << 29


class Restart(SystemExit):
    """The board has slept deeply or been reset, which ends its program."""


class TimeUp(SystemExit):
    """The board's time is over. It is an exit, so that asyncio and most handlers let it through."""


class Board:
    """A board whose time is the bus's. The stand-ins in ``modules`` all act on the `current` one.

    :param inputs: they are timed from now
    :param seconds: how long it runs for
    """

    def __init__(self, bus: Bus, inputs: Sequence[Input] = (), seconds: float = math.inf) -> None:
        self.bus = bus
        self.end = bus.time + seconds
        self.pins_used: set[str] = set()
        self.bus_pins = {"SDA", "SCL"}  # and those that a program has given to an I2C object
        self.sda_id: object = "SDA"  # the pin that a machine.I2C was given as SDA
        self.epoch = time.time() - bus.time
        self.settings: dict[str, object] = {}  # from settings.toml
        self.sleep_memory = SleepMemory(4096)
        self.rtc_memory = b""
        self.wake_alarm: object = None
        self.slept = False  # whether the last start was from deep sleep
        self.timers = Timers()
        from_now = (each._replace(time=bus.time + each.time) for each in inputs)
        self._inputs = sorted(from_now, key=lambda each: each.time)
        self._wires: dict[str, Wire] = {}
        self._turns = 0

    # Its pins.

    def wire(self, pin: object) -> Wire:
        name = "SDA" if pin == self.sda_id else str(pin).upper()
        if name not in self._wires:
            self.pins_used.add(name)
            inputs = [each for each in self._inputs if each.pin == name]
            self._wires[name] = Wire(self.bus, name, inputs, self.show)
        return self._wires[name]

    def show(self, pin: str, levels: Levels) -> None:
        """The LED on a pin has changed. This board takes no notice."""

    def _let_go(self, kept: Collection[Wire] = ()) -> None:
        for wire in self._wires.values():
            if wire not in kept:
                wire.release()

    # Its clock.

    def sleep(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        if seconds < 1e-6:
            self.turn()
        else:
            self._turns = 0
        self._pass(seconds)

    def turn(self) -> None:
        """Count one turn of a loop, or one look at the clock or a pin."""
        self._turns += 1
        if self._turns > _FREE_TURNS:
            self._pass(_SECONDS_PER_TURN)

    def _pass(self, seconds: float) -> None:
        """Let time pass, and stop on the way for each timer that comes due."""
        end = self.bus.time + seconds
        while self.timers.due <= end and self.timers.due < math.inf:
            self.advance(self.until_timer)
            self.call_back(self.timers.fire)
            seconds = max(end - self.bus.time, 0)
        self.advance(seconds)

    def call_back(self, callback: Callable[[], None]) -> None:
        """Run a program's callback. On this board, its error is raised from the sleep."""
        callback()

    @property
    def until_timer(self) -> float:
        return max(self.timers.due - self.bus.time, 0)

    def now(self) -> float:
        self.turn()
        return self.bus.time

    def ticks(self, per_second: int) -> int:
        return ticks_at(self.now(), per_second)

    def advance(self, seconds: float) -> None:
        seconds = min(seconds, max(self.end - self.bus.time, 0))
        if seconds == math.inf:
            raise RuntimeError("nothing will ever wake the simulated board from this sleep")
        self.move_clock(seconds)
        self.stop_if_over()

    def move_clock(self, seconds: float) -> None:
        self.bus.advance(seconds)

    def stop_if_over(self) -> None:
        if self.bus.time >= self.end - 1e-8:
            self._turns = 0  # so that code which tidies up may still look at the clock
            raise TimeUp

    # Its ends.

    def deep_sleep(self, seconds: float, kept: Collection[Wire] = ()) -> None:
        """Sleep with no timers, and only the `kept` outputs. With no alarm it just ends."""
        self.timers.stop_all()
        self._let_go(kept)
        if seconds < math.inf:
            self.sleep(seconds)

    def restart(self, *, slept: bool) -> Restart:
        """Let go of the pins, stop the timers, and return what to raise."""
        self.timers.stop_all()
        self._let_go()
        self._wires.clear()
        self.slept = slept
        self.wake_alarm = self.wake_alarm if slept else None
        return Restart()


active: list[Board] = []  # the innermost is last


def current() -> Board:
    if not active:
        raise RuntimeError("the simulated board exists only inside `with bus.board():`")
    return active[-1]


def whole(number: int) -> int:
    """An argument that a board's firmware takes only as an int."""
    if not hasattr(number, "__index__"):
        raise TypeError(f"can't convert {type(number).__name__} to int")
    return int(number)


def ticks_at(seconds: float, per_second: int) -> int:
    return round(seconds * 1e9) * per_second // 10**9 % _TICKS


def ticks_add(ticks: int, delta: int) -> int:
    return (whole(ticks) + whole(delta)) % _TICKS


def ticks_diff(end: int, start: int) -> int:
    return (whole(end) - whole(start) + _TICKS // 2) % _TICKS - _TICKS // 2
