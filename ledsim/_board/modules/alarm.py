"""CircuitPython's ``alarm``. A pin wakes the board only if an input drives it."""

import math
import sys
from collections.abc import Callable, Iterable
from types import ModuleType
from typing import NoReturn

from ledsim._board.mcu import current
from ledsim._board.modules.digitalio import DigitalInOut
from ledsim._board.modules.microcontroller import Pin


class _TimeAlarm:
    def __init__(
        self, *, monotonic_time: float | None = None, epoch_time: int | None = None
    ) -> None:
        now = current().bus.time
        if monotonic_time is None and epoch_time is not None:
            monotonic_time = epoch_time - current().epoch
            now -= (now + current().epoch) % 1  # a board's calendar counts whole seconds
        elif monotonic_time is None or epoch_time is not None:
            raise ValueError("Supply one of monotonic_time or epoch_time")
        if monotonic_time < now - 1e-6:
            raise ValueError("Time is in the past.")
        self.monotonic_time = monotonic_time

    def _due(self) -> float:
        return self.monotonic_time


class _PinAlarm:
    def __init__(self, pin: Pin, value: bool, edge: bool = False, pull: bool = False) -> None:
        if current().wire(pin.name).in_use:
            raise ValueError(f"{pin.name} in use")
        self.pin = pin
        self.value = value
        self._edge = edge

    def _due(self) -> float:
        wire = current().wire(self.pin.name)
        wire.pulled_up = not self.value  # until an input says otherwise, it is not triggered
        if not self._edge and wire.held_at is not None and wire.level == bool(self.value):
            return 0
        return next((at for at, level in wire.edges() if level == bool(self.value)), math.inf)


time, pin = ModuleType("alarm.time"), ModuleType("alarm.pin")
vars(time)["TimeAlarm"], vars(pin)["PinAlarm"] = _TimeAlarm, _PinAlarm


def light_sleep_until_alarms(*alarms: _TimeAlarm | _PinAlarm) -> object:
    return _sleep(alarms, current().sleep) if alarms else None


def exit_and_deep_sleep_until_alarms(
    *alarms: _TimeAlarm | _PinAlarm, preserve_dios: Iterable[DigitalInOut] = ()
) -> NoReturn:
    kept = [each._wire for each in preserve_dios]
    _sleep(alarms, lambda seconds: current().deep_sleep(seconds, kept))
    raise current().restart(slept=True)


def _sleep(alarms: tuple[_TimeAlarm | _PinAlarm, ...], sleep: Callable[[float], None]) -> object:
    board = current()
    if sum(isinstance(alarm, _TimeAlarm) for alarm in alarms) > 1:
        raise ValueError("Only one alarm.time alarm can be set")
    first = min(alarms, key=lambda alarm: alarm._due(), default=None)
    sleep(max(0, first._due() - board.bus.time) if first else math.inf)
    board.wake_alarm = first
    return first


def __getattr__(name: str) -> object:
    if name in ("sleep_memory", "wake_alarm"):
        return getattr(current(), name)
    message = f"module 'alarm' has no attribute {name!r}"
    raise AttributeError(message, name=name, obj=sys.modules[__name__])
