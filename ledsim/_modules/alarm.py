"""CircuitPython's ``alarm``. No pin ever changes, so only time wakes the board."""

import math
import sys
from types import ModuleType
from typing import NoReturn

from .._board import current
from .microcontroller import Pin


class _TimeAlarm:
    def __init__(
        self, *, monotonic_time: float | None = None, epoch_time: int | None = None
    ) -> None:
        if monotonic_time is None and epoch_time is not None:
            monotonic_time = epoch_time - current().epoch
        elif monotonic_time is None or epoch_time is not None:
            raise ValueError("Supply one of monotonic_time or epoch_time")
        self.monotonic_time = monotonic_time


class _PinAlarm:
    def __init__(self, pin: Pin, value: bool, edge: bool = False, pull: bool = False) -> None:
        self.pin = pin
        self.value = value


time, pin = ModuleType("alarm.time"), ModuleType("alarm.pin")
vars(time)["TimeAlarm"], vars(pin)["PinAlarm"] = _TimeAlarm, _PinAlarm


def light_sleep_until_alarms(*alarms: _TimeAlarm | _PinAlarm) -> object:
    return _sleep(alarms) if alarms else None


def exit_and_deep_sleep_until_alarms(
    *alarms: _TimeAlarm | _PinAlarm, preserve_dios: object = ()
) -> NoReturn:
    _sleep(alarms)
    raise current().restart(slept=True)


def _sleep(alarms: tuple[_TimeAlarm | _PinAlarm, ...]) -> object:
    board = current()
    timed = [alarm for alarm in alarms if isinstance(alarm, _TimeAlarm)]
    first = min(timed, key=lambda alarm: alarm.monotonic_time, default=None)
    board.sleep(max(0, first.monotonic_time - board.bus.time) if first else math.inf)
    board.wake_alarm = first
    return first


def __getattr__(name: str) -> object:
    if name in ("sleep_memory", "wake_alarm"):
        return getattr(current(), name)
    message = f"module 'alarm' has no attribute {name!r}"
    raise AttributeError(message, name=name, obj=sys.modules[__name__])
