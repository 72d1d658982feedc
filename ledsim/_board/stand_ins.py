"""Puts a simulated board in place of the real one, with its clock, for the length of a block."""

from __future__ import annotations

import asyncio
import contextlib
import functools
import importlib.util
import math
import re
import signal
import sys
import sysconfig
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from types import ModuleType
from unittest import mock

from ledsim._board import mcu, modules
from ledsim._board.event_loop import simulated_loops
from ledsim._board.mcu import Board, Restart, TimeUp, current, whole
from ledsim._board.modules import (
    alarm,
    analogio,
    board,
    busio,
    digitalio,
    machine,
    microcontroller,
    micropython,
    neopixel,
    pwmio,
    supervisor,
)


def name_on_a_board(module: str) -> str:
    """The name under which a program imports one of our stand-ins. Any other stays as it is."""
    return module.removeprefix(f"{modules.__name__}.")


MODULES: dict[str, ModuleType] = {
    name_on_a_board(module.__name__): module
    for module in (
        *(alarm, alarm.pin, alarm.time, analogio, board, busio, digitalio),
        *(machine, microcontroller, micropython, neopixel, pwmio, supervisor),
    )
} | {"utime": time, "uasyncio": asyncio}

_LOCALTIME, _GMTIME = time.localtime, time.gmtime
_CLOCKS: dict[str, Callable[..., object]] = {
    "sleep": lambda seconds: current().sleep(seconds),
    "monotonic": lambda: current().now(),
    "monotonic_ns": lambda: round(current().now() * 1e9),
    "time": lambda: current().epoch + current().now(),
    "time_ns": lambda: round((current().epoch + current().now()) * 1e9),
    "localtime": lambda at=None: _LOCALTIME(
        current().epoch + current().now() if at is None else at
    ),
    "gmtime": lambda at=None: _GMTIME(current().epoch + current().now() if at is None else at),
    # These are MicroPython's.
    "sleep_ms": lambda ms: current().sleep(max(whole(ms), 0) / 1e3),
    "sleep_us": lambda us: current().sleep(max(whole(us), 0) / 1e6),
    "ticks_ms": lambda: current().ticks(1000),
    "ticks_us": lambda: current().ticks(1_000_000),
    "ticks_cpu": lambda: current().ticks(1_000_000),
    "ticks_add": mcu.ticks_add,
    "ticks_diff": mcu.ticks_diff,
}
_NEEDS_HARDWARE = re.compile(rb"(?m)^[^#\n]*(import.*\b(neopixel_write|bitstream)\b|\.bitstream\()")
_INSTALLED = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))


class _Clock:
    """A function of ``time``. A reference that outlives the block goes back to the real one."""

    def __init__(self, name: str) -> None:
        self._simulated = _CLOCKS[name]
        self.real: Callable[..., object] = getattr(time, name, self._simulated)

    def __call__(self, *arguments: object) -> object:
        return (self._simulated if mcu.active else self.real)(*arguments)


@contextlib.contextmanager
def standing_in(simulated: Board) -> Iterator[None]:
    """Make `simulated` the current board."""
    with contextlib.ExitStack() as stack:
        if not mcu.active:  # an inner board needs nothing more than to be current
            _replace_everything(stack)
        mcu.active.append(simulated)
        stack.callback(mcu.active.pop)
        yield


@contextlib.contextmanager
def for_a_while(simulated: Board) -> Iterator[None]:
    """`standing_in`, until the board's time is over or it restarts."""
    with standing_in(simulated), contextlib.suppress(TimeUp, Restart):
        yield


def _has_own_neopixel() -> bool:
    """Whether the program would import a ``neopixel`` that needs no hardware."""
    if "neopixel" in sys.modules:
        file = getattr(sys.modules["neopixel"], "__file__", None)
    else:
        spec = importlib.util.find_spec("neopixel")
        if not (spec and spec.origin):
            return False
        file = spec.origin
    if not (isinstance(file, str) and file.endswith(".py")):
        return True  # it has no source to look at, as with a test's mock
    return not _NEEDS_HARDWARE.search(Path(file).read_bytes())


def _replace_everything(stack: contextlib.ExitStack) -> None:
    clocks = {name: _Clock(name) for name in _CLOCKS}
    # Each real thing, and its stand-in.
    pairs: list[tuple[object, object]] = [(clock.real, clock) for clock in clocks.values()]
    for name, module in MODULES.items():
        if module is neopixel and _has_own_neopixel():
            continue
        real = sys.modules.get(name)
        if real and real is not module:
            pairs.append((real, module))
            shared = (key for key in vars(module) if key in vars(real) and key[0].isupper())
            pairs += [(vars(real)[key], vars(module)[key]) for key in shared]
        stack.callback(_restore_module, name, real)
        sys.modules[name] = module
    _rebind(pairs)
    stack.callback(_rebind, [(stand_in, real) for real, stand_in in pairs])

    for target, name, value in (
        *((time, name, clock) for name, clock in clocks.items()),
        (signal, "pause", lambda: current().sleep(math.inf)),
    ):
        stack.enter_context(mock.patch.object(target, name, value, create=True))
    stack.enter_context(simulated_loops())


def _restore_module(name: str, real: ModuleType | None) -> None:
    sys.modules.pop(name, None)
    if real:
        sys.modules[name] = real


def _rebind(pairs: list[tuple[object, object]]) -> None:
    """Swap what programs and Adafruit's libraries hold already, as by ``from time import ...``."""
    swaps = {id(old): new for old, new in pairs}
    for module in list(sys.modules.values()):
        members = getattr(module, "__dict__", {})
        if _may_hold_them(str(members.get("__name__")), str(members.get("__file__") or "")):
            for key, old in list(members.items()):
                members[key] = swaps.get(id(old), old)


@functools.cache
def _may_hold_them(name: str, file: str) -> bool:
    is_program = (
        bool(file) and not file.startswith(_INSTALLED) and name.partition(".")[0] != "ledsim"
    )
    return is_program or (name.startswith("adafruit_") and not name.startswith("adafruit_blinka"))
