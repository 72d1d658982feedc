"""Runs an unmodified sketch on a simulated board, in virtual time."""

from __future__ import annotations

import contextlib
import selectors
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from types import FrameType
from typing import Any
from unittest import mock

from ._board import DeepSleep, modules
from ._recording import Recording

# Code takes no time, except that a loop which never sleeps must reach the end too.
_FREE_LINES = 1000
_SECONDS_PER_LINE = 0.0002


class _TimeUp(BaseException):
    """Not an ``Exception``, so that a sketch's own handlers let it through."""


class _Clock:
    """The sketch's view of time."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self._lines = 0

    def sleep(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        if seconds < 1e-6:
            self.count_line()
        else:
            self._lines = 0
        self._advance(seconds)

    def count_line(self) -> None:
        self._lines += 1
        if self._lines > _FREE_LINES or self.recording.over:
            self._advance(_SECONDS_PER_LINE)

    def monotonic(self) -> float:
        return self.recording.bus.time

    def monotonic_ns(self) -> int:
        return round(self.monotonic() * 1e9)

    def ticks_ms(self) -> int:
        return self.monotonic_ns() // 1_000_000 % (1 << 29)

    def _advance(self, seconds: float) -> None:
        if self.recording.over:
            raise _TimeUp
        self.recording.advance(seconds)


@contextlib.contextmanager
def _on_a_board(clock: _Clock, folders: list[Path]) -> Iterator[None]:
    class Selector(selectors.SelectSelector):
        """Where asyncio waits."""

        def select(self, timeout: float | None = None) -> Any:
            clock.sleep(1e9 if timeout is None else timeout)
            return super().select(0)

    epoch = time.time()
    patches: list[tuple[object, str, object]] = [
        (time, "sleep", clock.sleep),
        (time, "sleep_ms", lambda ms: clock.sleep(ms / 1000)),
        (time, "monotonic", clock.monotonic),
        (time, "monotonic_ns", clock.monotonic_ns),
        (time, "time", lambda: epoch + clock.monotonic()),
        (selectors, "DefaultSelector", Selector),
        (sys, "path", [*map(str, folders), *sys.path]),
    ]
    # These libraries take hold of a clock when they are imported.
    for library, name in (
        ("adafruit_ticks", "ticks_ms"),
        ("adafruit_led_animation", "monotonic_ns"),
    ):
        with contextlib.suppress(ImportError):
            patches.append((__import__(library), name, getattr(clock, name)))

    stand_ins = modules(clock.recording.bus, clock.sleep, clock.ticks_ms)
    originals = {name: sys.modules[name] for name in stand_ins if name in sys.modules}
    with contextlib.ExitStack() as stack:
        for target, name, value in patches:
            stack.enter_context(mock.patch.object(target, name, value, create=True))
        sys.modules.update(stand_ins)
        try:
            yield
        finally:
            for name in stand_ins:
                del sys.modules[name]
            sys.modules.update(originals)


def run_sketch(path: Path, recording: Recording) -> None:
    """Run `path` until the recording is full. The sketch's own errors come through."""
    code = compile(path.read_bytes(), str(path), "exec", dont_inherit=True)
    folders = [path.resolve().parent, path.resolve().parent / "lib"]
    clock = _Clock(recording)
    own_files = {str(path)} | {str(file) for folder in folders for file in folder.glob("*.py")}

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        if frame.f_code.co_filename not in own_files:
            return None
        if event == "line":
            clock.count_line()
        return trace

    with _on_a_board(clock, folders):
        while not recording.over:
            tracer = sys.gettrace()
            sys.settrace(trace)
            try:
                exec(code, {"__name__": "__main__", "__file__": str(path)})
            except DeepSleep:
                continue
            except _TimeUp:
                pass
            except SystemExit as leaving:
                if leaving.code:
                    raise
            finally:
                sys.settrace(tracer)
            break
    recording.finish()  # the chip carries on after its sketch
