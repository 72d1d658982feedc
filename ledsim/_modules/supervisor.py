"""CircuitPython's ``supervisor``, on a board that is plugged into a computer."""

from enum import Enum
from time import monotonic_ns
from typing import NoReturn

from ledsim import _board

RunReason = Enum("RunReason", ["STARTUP", "AUTO_RELOAD", "SUPERVISOR_RELOAD", "REPL_RELOAD"])


class Runtime:
    usb_connected = serial_connected = autoreload = True
    serial_bytes_available = 0
    run_reason = RunReason.STARTUP


runtime = Runtime()


def ticks_ms() -> int:
    # adafruit_ticks keeps this function for good if it is first imported on the board.
    if not _board.active:
        return _board.ticks_add(monotonic_ns() // 1_000_000, 0)
    return _board.current().ticks(1000)


def reload() -> NoReturn:
    raise _board.current().restart(slept=False)
