"""CircuitPython's ``supervisor``, on a board that is plugged into a computer."""

from enum import Enum
from time import monotonic_ns
from typing import NoReturn

from ledsim._board import mcu

RunReason = Enum("RunReason", ["STARTUP", "AUTO_RELOAD", "SUPERVISOR_RELOAD", "REPL_RELOAD"])


class Runtime:
    usb_connected = serial_connected = autoreload = True
    serial_bytes_available = 0
    run_reason = RunReason.STARTUP


runtime = Runtime()


def ticks_ms() -> int:
    # adafruit_ticks keeps this function for good if it is first imported on the board.
    if not mcu.active:
        return mcu.ticks_add(monotonic_ns() // 1_000_000, 0)
    return mcu.current().ticks(1000)


def get_setting(key: str, default: object = None) -> object:
    return mcu.current().settings.get(key, default)


def reload() -> NoReturn:
    raise mcu.current().restart(slept=False)
