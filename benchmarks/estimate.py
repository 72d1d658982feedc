"""Estimates what board code costs on a board, in Python stack and in time, from CPython.

Both rules were calibrated from CPython 3.11, against CircuitPython 9.2 and against stock firmware
on an emulated 125 MHz Raspberry Pi Pico. docs/maintainers/footprint.md has them in words.
"""

import contextlib
import functools
import inspect
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from types import CodeType, FrameType

from tools.sources import PACKAGES

_ON_A_BOARD = (*PACKAGES, "adafruit_")
_Stack = tuple[int, tuple[CodeType, ...]]  # its bytes, and its functions
_MS_PER_LINE = 0.021
_MS_TO_START = 5  # for the transfers and waits of starting an effect


@dataclass
class Cost:
    """What a block took."""

    lines: int = 0
    stack: int = 0
    deepest: list[str] = field(default_factory=list)  # each function then live, with its bytes
    recursive: set[str] = field(default_factory=set)

    @property
    def ms_to_start(self) -> float:
        """The time on a Pico, if the block started one effect."""
        return self.lines * _MS_PER_LINE + _MS_TO_START


def _on_a_board(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith(_ON_A_BOARD)


@functools.cache
def _frame_bytes(code: CodeType) -> int:
    if code.co_flags & inspect.CO_GENERATOR:
        return 0  # its frame is on the heap
    variables = {*code.co_varnames, *code.co_cellvars, *code.co_freevars}
    return 16 + 4 * (len(variables) + code.co_stacksize)


def _note_stack(cost: Cost, frame: FrameType, stacks: dict[int, _Stack]) -> None:
    """`stacks` has that of each frame that has been entered, by its ``id``."""
    caller = frame.f_back
    while caller and not _on_a_board(caller):
        caller = caller.f_back
    below, live = stacks.get(id(caller), (0, ()))
    if frame.f_code in live:
        cost.recursive.add(frame.f_code.co_name)
    total, live = stacks[id(frame)] = below + _frame_bytes(frame.f_code), (*live, frame.f_code)
    if total > cost.stack:
        cost.stack = total
        cost.deepest = [f"{code.co_name} {_frame_bytes(code)}" for code in live]


@contextlib.contextmanager
def watching() -> Iterator[Cost]:
    """Count the lines of board code that a block executes, and find its deepest stack."""
    cost = Cost()
    stacks: dict[int, _Stack] = {}

    def on_line(frame: FrameType, event: str, argument: object) -> None:
        cost.lines += event == "line"

    def on_call(frame: FrameType, event: str, argument: object) -> Callable[..., None] | None:
        if not _on_a_board(frame):
            return None
        _note_stack(cost, frame, stacks)
        return on_line

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield cost
    finally:
        sys.settrace(before)
