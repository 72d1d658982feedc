"""Warns of what a board would pass over in silence, while a sketch runs."""

import codecs
import contextlib
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path
from types import ModuleType
from unittest import mock

from ledcli import _made, _report
from ledcli._errors import nearest
from ledcli._export.signature import SIGNATURE
from ledcli._parts import PARTS, are_twins, part_of
from ledcli._run.lateness import Lateness
from ledcore._channel import Channel
from ledcore.driver import Driver
from ledcore.indicator import Indicator
from ledcore.pixels import Pixels
from ledcore.player import Player
from ledsim._board.inputs import Input
from ledsim._board.sketch import Observer
from ledsim._recording import Recording

_MOST_DRIVERS = 16  # only the latest are watched, since a sketch may keep on making them
_USUAL_CURRENT = 10  # mA: a driver's default, for a sketch that makes none


class Watcher(Observer):
    """Gives each warning once."""

    def __init__(
        self, recording: Recording, sketch: Path, on_callback_error: Callable[[Exception], None]
    ) -> None:
        self._recording = recording
        self._on_callback_error = on_callback_error
        self._lateness = Lateness(recording.bus, lambda words: self.warn(f"{sketch.name}: {words}"))
        self._warned: set[str] = set()
        self._drivers: list[Driver] = []
        self._highest = 0.0

    def warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            print(f"warning: {message}", file=sys.stderr)

    def full_current(self) -> float:
        """The mA of a full light: the highest ``max_current`` that a driver has had."""
        self._look_at_drivers()
        return self._highest or _USUAL_CURRENT

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        def assign(target: object, name: str, value: object) -> None:
            caller = sys._getframe(1)
            is_own = caller.f_locals.get("self") is target  # it may keep what it likes on itself
            is_known = name.startswith("_") or hasattr(type(target), name) or name in vars(target)
            if not (is_own or is_known):
                where = f"{Path(caller.f_code.co_filename).name}, line {caller.f_lineno}"
                self._no_such_member(where, target, name)
            object.__setattr__(target, name, value)

        with contextlib.ExitStack() as stack:
            for kind in (Driver, Channel, Player, Pixels, Indicator):
                stack.enter_context(mock.patch.object(kind, "__setattr__", assign))
            self._drivers = stack.enter_context(_made.instances(Driver))
            stack.enter_context(self._lateness.watching())
            yield

    def loading(self, path: Path) -> None:
        if path.read_bytes().startswith(codecs.BOM_UTF8):
            self.warn(
                f"{path.name} begins with a byte-order mark, on which MicroPython fails; "
                "save it as UTF-8 without one"
            )

    def loaded(self, module: ModuleType) -> None:
        if (module.__doc__ or "").startswith(SIGNATURE) and hasattr(module, "Indicator"):
            self._lateness.watch_exported(module.Indicator)

    def time_has_passed(self) -> None:
        self._look_at_drivers()
        self._lateness.time_has_passed()

    def program_ends(self, asleep: bool) -> None:
        self._look_at_drivers()
        self._lateness.program_ends(asleep)

    def callback_failed(self, error: Exception) -> None:
        self._on_callback_error(error)

    def check_inputs(self, inputs: Sequence[Input], pins_used: Collection[str]) -> None:
        seconds = self._recording.seconds
        for pin, _, time in inputs:
            if pin not in pins_used:
                self.warn(f"--input drives the pin {pin}, but the sketch has not used it")
            if time >= seconds:
                self.warn(
                    f"--input drives the pin {pin} at {time:g} s, but the run ends at "
                    f"{seconds:g} s; give more --seconds"
                )

    def _look_at_drivers(self) -> None:
        chip = self._recording.chip
        for led in self._drivers:
            part = part_of(led)
            if chip and part and not are_twins(PARTS[part], PARTS[chip.name]):
                self.warn(f"the sketch uses the {part.upper()} driver, but --chip is {chip.name}")
            self._highest = max(self._highest, *_report.as_tuple(led.max_current))
        del self._drivers[:-_MOST_DRIVERS]

    def _no_such_member(self, where: str, target: object, name: str) -> None:
        meant = nearest(name, (member for member in dir(target) if not member.startswith("_")))
        self.warn(
            f"{where}: the {type(target).__name__} has no {name!r}, so setting it does nothing to "
            + (f"the light; its nearest member is {meant!r}" if meant else "the light")
        )
