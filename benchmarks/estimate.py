"""Estimates what board code costs on a board, in Python stack and in time, from CPython.

Both rules were calibrated from CPython 3.11, against CircuitPython 9.2 and against stock firmware
on an emulated 125 MHz Raspberry Pi Pico. docs/footprint.md has them in words.
"""

import contextlib
import inspect
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from types import CodeType, FrameType

PACKAGES = ("ledcore", "wdled", "bctled", "awled", "lpled")
_ON_A_BOARD = (*PACKAGES, "adafruit_")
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


def _frame_bytes(code: CodeType) -> int:
    if code.co_flags & inspect.CO_GENERATOR:
        return 0  # its frame is on the heap
    variables = {*code.co_varnames, *code.co_cellvars, *code.co_freevars}
    return 16 + 4 * (len(variables) + code.co_stacksize)


def _note_stack(cost: Cost, innermost: FrameType) -> None:
    live, frame = [], innermost.f_back
    while frame:
        if _on_a_board(frame):
            live.append(frame.f_code)
        frame = frame.f_back
    if innermost.f_code in live:
        cost.recursive.add(innermost.f_code.co_name)
    live.insert(0, innermost.f_code)
    total = sum(map(_frame_bytes, live))
    if total > cost.stack:
        cost.stack = total
        cost.deepest = [f"{code.co_name} {_frame_bytes(code)}" for code in reversed(live)]


@contextlib.contextmanager
def watching() -> Iterator[Cost]:
    """Count the lines of board code that a block executes, and find its deepest stack."""
    cost = Cost()

    def on_line(frame: FrameType, event: str, argument: object) -> None:
        cost.lines += event == "line"

    def on_call(frame: FrameType, event: str, argument: object) -> Callable[..., None] | None:
        if not _on_a_board(frame):
            return None
        _note_stack(cost, frame)
        return on_line

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield cost
    finally:
        sys.settrace(before)
