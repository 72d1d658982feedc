"""Runs an unmodified sketch on a simulated board, in virtual time."""

from __future__ import annotations

import gc
import logging
import math
from collections.abc import Sequence
from pathlib import Path
from unittest import mock

from ledsim._board.inputs import Input
from ledsim._board.mcu import Board, Restart
from ledsim._board.sources import compile_source, loading_from
from ledsim._board.stand_ins import standing_in
from ledsim._recording import Recording

_SECONDS_TO_START = 0.001  # so that a sketch which only restarts reaches the end too


class _TimeUp(SystemExit):
    """An exit, so that asyncio and a sketch's own handlers let it through."""


def _is_a_real_error(record: logging.LogRecord) -> bool:
    """asyncio reports a task that one of our exits has ended as if it had failed."""
    return not (record.exc_info and isinstance(record.exc_info[1], _TimeUp | Restart))


class Observer:
    """Is told what a sketch does. This one takes no notice."""

    def loading(self, path: Path) -> None:
        """The sketch, or a module from its folders, is about to run."""

    def time_has_passed(self) -> None:
        """The clock has moved."""

    def program_ends(self, asleep: bool) -> None:
        """The board is about to restart, or to sleep deeply until it does."""


class RecordedBoard(Board):
    """A board that runs until its recording is full."""

    def __init__(
        self, recording: Recording, inputs: Sequence[Input] = (), observer: Observer | None = None
    ) -> None:
        super().__init__(recording.bus, inputs)
        self.recording = recording
        self.observer = observer or Observer()

    def deep_sleep(self, seconds: float) -> None:
        self.observer.program_ends(True)
        super().deep_sleep(seconds)

    def loop(self) -> None:
        """Begin a turn of one of the sketch's loops."""
        self._stop_if_over()
        self.turn()

    def advance(self, seconds: float) -> None:
        self.bus.log.clear()  # nobody reads it, and it would grow with every transfer
        self.recording.advance(seconds)
        self.observer.time_has_passed()
        self._stop_if_over()

    def idle(self) -> bool:
        self.sleep(math.inf)
        return True

    def _stop_if_over(self) -> None:
        if self.recording.over:
            self._turns = 0  # so that code which tidies up may still look at the clock
            raise _TimeUp


def run_sketch(path: Path, board: RecordedBoard) -> None:
    """Run `path` until the board's recording is full. The sketch's own errors come through."""
    recording, observer = board.recording, board.observer
    code = compile_source(path)
    folder = path.resolve().parent
    with (
        standing_in(board),
        loading_from([folder, folder / "lib"], board.loop) as finder,
        mock.patch.object(logging.getLogger("asyncio"), "filters", [_is_a_real_error]),
    ):
        finder.on_load = observer.loading
        observer.loading(path)
        while not recording.over:
            try:
                exec(code, {"__name__": "__main__", "__file__": str(path)})
                if board.until_timer < math.inf:  # MicroPython's timers outlive the last line
                    board.sleep(math.inf)
            except Restart:
                observer.program_ends(False)
                recording.bus.unlock()
                recording.advance(_SECONDS_TO_START)
                continue
            except _TimeUp:
                pass
            except SystemExit as leaving:
                if leaving.code:
                    raise
            finally:
                finder.forget()
            break
        gc.collect()  # asyncio reports on tasks as they are collected
    recording.finish()  # the chip carries on after its sketch
    observer.time_has_passed()
