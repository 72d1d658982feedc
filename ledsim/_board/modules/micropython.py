"""The ``micropython`` module, which CircuitPython has too."""

import math
from collections.abc import Callable
from typing import TypeVar

from ledsim._board.mcu import current

_Value = TypeVar("_Value")


def const(value: _Value) -> _Value:
    return value


def native(function: _Value | None = None, *, optional: bool = False) -> object:
    return const if function is None else function


def alloc_emergency_exception_buf(size: int) -> None:
    """Every callback here is a soft one, which needs none."""


def schedule(function: Callable[[_Value], object], argument: _Value, /) -> None:
    """Call `function` at the next sleep."""
    board = current()

    def call() -> None:
        board.turn()  # so that time passes for a function that keeps scheduling itself
        function(argument)

    board.timers.start(call, board.bus.time, math.inf, call)
