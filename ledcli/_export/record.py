"""Records what the real driver sends to a simulated chip for one light."""

import math
import sys
import traceback
from collections.abc import Iterator
from typing import NamedTuple

from ledcli import _made, _report
from ledcli._connect import chosen_address, open_led, simulated_bus
from ledcli._export import words
from ledcli._export.source import Light, Refusal
from ledcli._options import Options
from ledcore import _setup
from ledcore._rules import Rules
from ledcore.driver import Driver
from ledcore.indicator import Indicator
from ledcore.player import Player
from ledsim import Bus, Transfer
from ledsim._board.machine_i2c import MachineI2C
from ledsim._board.mcu import Board
from ledsim._board.stand_ins import standing_in
from lpled import wake
from wdled import _address

_MOST_TRANSFERS = 2000
_MOST_VALUES = 15  # in one write, after its register: Zephyr's nRF driver takes 16 bytes, an AVR 32
_MOST_MS = 1 << 32  # longer than any chip can count for


class Write(NamedTuple):
    data: bytes
    wait: int  # the ms to sleep afterwards


class Recorded(NamedTuple):
    constant: str
    writes: list[Write]
    seconds: float | None  # what it takes, if it is counted
    words: str
    is_asleep: bool  # whether it leaves the chip looking as if it had lost power


class _Studio(Board):
    """A board on which only the driver may wait."""

    def __init__(self, bus: Bus, driver: type[Driver]) -> None:
        super().__init__(bus)
        self._may_wait = {kind.__module__ for kind in driver.__mro__}
        self._may_wait |= {_setup.__name__, _address.__name__}

    def advance(self, seconds: float) -> None:
        # The code that asked to wait is the first on the stack outside the simulated board.
        modules = (
            frame.f_globals["__name__"] for frame, _ in traceback.walk_stack(sys._getframe())
        )
        caller = next(name for name in modules if not name.startswith(("ledsim.", __name__)))
        if caller in (Player.__module__, Rules.__module__, wake.__name__):
            raise Refusal("it waits or drives a pin, and recorded writes can do neither")
        if caller not in self._may_wait:
            raise Refusal("it sleeps, but a chip cannot hold a light that waits for the board")
        super().advance(seconds)


class _Log(list[Transfer]):
    """A bus's log that stops a function which never ends."""

    def append(self, transfer: Transfer) -> None:
        if len(self) <= _MOST_TRANSFERS:
            super().append(transfer)
        elif transfer.read:
            raise Refusal("it keeps on asking the chip, but recorded writes cannot wait for it")
        else:
            raise Refusal("it keeps on writing, but a chip holds only the last light it was sent")


def describe_setup(options: Options) -> str:
    """The chip and its options, as the driver has rounded them."""
    led = open_led(simulated_bus(options), options)
    return (
        f"{options.chip} at 0x{chosen_address(options):02X}, wired {_order(led)}, "
        f"{_report.current_and_brightness(led)}"
    )


def record(light: Light, options: Options) -> Recorded:
    """Start `light` on a chip that has just been powered, so that the driver sends all of it."""
    bus = simulated_bus(options)
    studio = _Studio(bus, options.chip.driver)
    led = open_led(bus, options)
    bus.log = _Log()
    with (
        light.blamed(),
        standing_in(studio),
        _made.instances(Player) as players,
        _made.instances(Indicator) as indicators,
    ):
        result = light.start(led)
        writes = list(_writes(bus))
        _check_reach(bus, led, chosen_address(options))
        waits = [player.update() for player in players if not player.on_chip]
        if any(waits + [indicator.update() for indicator in indicators]):
            raise Refusal("the chip does not hold it by itself, so the board would have to draw it")
    endless = _busy_after(_MOST_MS, writes, options)
    seconds = _length(_busy_after(0, writes, options) & ~endless, writes, options)
    if light.is_function:
        said = words.seen(_replayed(writes, options), _order(led), seconds, endless)
    else:
        said = words.returned(result)
    return Recorded(light.name.upper(), writes, seconds, said, led.standby)


def _order(led: Driver) -> str:
    return "".join("BGRW"[shift // 8] for shift in led._shifts)


def _writes(bus: Bus) -> Iterator[Write]:
    """What the driver has written. What it has read has already had its effect on that."""
    sent = [transfer for transfer in bus.log if len(transfer.written) > 1]
    ends = [transfer.time for transfer in sent[1:]] + [bus.time]
    for transfer, end in zip(sent, ends, strict=False):
        register, values = transfer.written[0], transfer.written[1:]
        while len(values) > _MOST_VALUES:
            yield Write(bytes([register]) + values[:_MOST_VALUES], 0)
            register, values = register + _MOST_VALUES, values[_MOST_VALUES:]
        yield Write(bytes([register]) + values, math.ceil(1000 * (end - transfer.time) - 1e-6))


def _check_reach(bus: Bus, led: Driver, address: int) -> None:
    """Refuse what the next recorded light could not follow."""
    if any(transfer.address != address for transfer in bus.log):
        raise Refusal("it moves the chip, but a chip that has lost power is back at its address")
    if not MachineI2C(bus).scan():
        raise Refusal("it shuts the chip down, and no write can wake it; use STANDBY")
    if led.color is None:
        raise Refusal("its function must set a light on the driver that it is given")


def _replayed(writes: list[Write], options: Options) -> Bus:
    bus = simulated_bus(options)
    for data, wait in writes:
        MachineI2C(bus).writeto(chosen_address(options), data)
        bus.advance(wait / 1000)
    return bus


def _busy_after(ms: int, writes: list[Write], options: Options) -> int:
    """The outputs that are still running a pattern by then, as a mask."""
    bus = _replayed(writes, options)
    bus.advance(ms / 1000)
    led: Driver = options.chip.driver(bus, bus.chips[0].address, reset=False)
    return led._get_engine().busy()


def _length(counted: int, writes: list[Write], options: Options) -> float | None:
    """The seconds until the `counted` outputs have finished, or None if there are none."""
    early, late = 0, _MOST_MS
    while counted and late - early > 1:
        middle = (early + late) // 2
        is_busy = _busy_after(middle, writes, options) & counted
        early, late = (middle, late) if is_busy else (early, middle)
    return late / 1000 if counted else None
