"""Runs an unmodified sketch on a simulated board, in virtual time."""

from __future__ import annotations

import gc
import math
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from types import ModuleType

from ledsim._board.inputs import Input
from ledsim._board.mcu import Board, Restart, TimeUp
from ledsim._board.sources import compile_source, loading_from
from ledsim._board.stand_ins import standing_in
from ledsim._board.wires import Levels, Wire
from ledsim._recording import Recording

_SECONDS_TO_START = 0.001  # so that a sketch which only restarts reaches the end too


class Observer:
    """Is told what a sketch does. This one takes no notice."""

    def loading(self, path: Path) -> None:
        """The sketch, or a module from its folders, is about to run."""

    def loaded(self, module: ModuleType) -> None:
        """A module from the sketch's folders has been imported."""

    def time_has_passed(self) -> None:
        """The clock has moved."""

    def program_ends(self, asleep: bool) -> None:
        """The board is about to restart, or to sleep deeply until it does."""

    def callback_failed(self, error: Exception) -> None:
        """A timer's or a pin's callback has raised. If this returns, the sketch goes on."""
        raise error


class RecordedBoard(Board):
    """A board that runs until its recording is full."""

    def __init__(
        self, recording: Recording, inputs: Sequence[Input] = (), observer: Observer | None = None
    ) -> None:
        super().__init__(recording.bus, inputs, recording.seconds - recording.now)
        self.recording = recording
        self.observer = observer or Observer()
        self.has_used_the_bus = False

    def show(self, pin: str, levels: Levels) -> None:
        self.recording.note(pin, levels)

    def call_back(self, callback: Callable[[], None]) -> None:
        try:
            callback()
        except Exception as error:
            self.observer.callback_failed(error)

    def deep_sleep(self, seconds: float, kept: Collection[Wire] = ()) -> None:
        self.observer.program_ends(True)
        super().deep_sleep(seconds, kept)
        if seconds == math.inf:
            self.sleep(seconds)

    def loop(self) -> None:
        """Begin a turn of one of the sketch's loops."""
        self.stop_if_over()
        self.turn()

    def move_clock(self, seconds: float) -> None:
        self.has_used_the_bus |= bool(self.bus.log)
        self.bus.log.clear()  # it would grow with every transfer
        self.recording.advance(seconds)
        self.observer.time_has_passed()


def run_sketch(path: Path, board: RecordedBoard) -> None:
    """Run `path` until the board's recording is full. The sketch's own errors come through."""
    recording, observer = board.recording, board.observer
    code = compile_source(path)
    folder = path.resolve().parent
    with loading_from([folder, folder / "lib"], board.loop) as finder, standing_in(board):
        finder.on_load, finder.on_loaded = observer.loading, observer.loaded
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
            except TimeUp:
                pass
            except SystemExit as leaving:
                if leaving.code:
                    raise
            finally:
                finder.forget()
            break
        gc.collect()  # asyncio reports on tasks as they are collected
    board.move_clock(math.inf)  # the chip carries on after its sketch
