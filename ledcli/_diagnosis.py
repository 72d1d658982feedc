"""Tells what went wrong in a sketch, and warns of what a board would pass over in silence."""

import contextlib
import difflib
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from unittest import mock

from ledcli._errors import Mistake
from ledcli._parts import PARTS
from ledcore._channel import Channel
from ledcore.driver import Driver
from ledcore.indicator import Indicator
from ledcore.pixels import Pixels
from ledcore.player import Player
from ledsim import Chip
from ledsim._sources import UnreadableSource
from ledsim._stand_ins import MODULES

# A board has modules of these names, with other members than the computer's.
_ALSO_ON_BOARDS = ("time", "asyncio", "gc", "os", "sys", "micropython")


@contextlib.contextmanager
def watching_for_slips(chip: str) -> Iterator[None]:
    """Warn once of each assignment to a member that is not there, and of a wrong driver."""
    warned: set[str] = set()

    def warn(message: str) -> None:
        if message not in warned:
            warned.add(message)
            print(f"warning: {message}", file=sys.stderr)

    def assign(target: object, name: str, value: object) -> None:
        caller, kind = sys._getframe(1), type(target).__name__
        if caller.f_locals.get("self") is target:  # an object may keep what it likes on itself
            part = _part_of(target)
            if name == "i2c_device" and part and not _drives(part, chip):
                warn(f"the sketch uses the {part.upper()} driver, but --chip is {chip}")
        elif not (name.startswith("_") or hasattr(type(target), name) or name in vars(target)):
            members = [member for member in dir(target) if not member.startswith("_")]
            nearest = difflib.get_close_matches(name, members, 1, 0)[0]
            where = f"{Path(caller.f_code.co_filename).name}, line {caller.f_lineno}"
            warn(
                f"{where}: the {kind} has no {name!r}, so setting it does nothing to the light; "
                f"its nearest member is {nearest!r}"
            )
        object.__setattr__(target, name, value)

    with contextlib.ExitStack() as stack:
        for kind in (Driver, Channel, Player, Pixels, Indicator):
            stack.enter_context(mock.patch.object(kind, "__setattr__", assign))
        yield


def report(error: Exception, sketch: Path, chip: Chip) -> None:
    """Print a sketch's error, or raise `Mistake` if the fault is with the command or the file."""
    if isinstance(error, UnreadableSource):
        raise Mistake(str(error)) from None
    frames = list(traceback.walk_tb(error.__traceback__))
    if str(error).startswith(("No I2C device", "chip ID")):
        for frame, _ in frames:
            if frame.f_code is Driver.__init__.__code__:
                raise _wrong_chip(frame.f_locals["self"], chip) from None
    if missing := _missing(error):
        folder = sketch.resolve().parent
        places = [(Path(frame.f_code.co_filename).resolve(), line) for frame, line in frames]
        file, line = [place for place in places if place[0].is_relative_to(folder)][-1]
        where = f"{file.name}, line {line}"
        print(f"i2cled: {where}: the simulated board has no {missing}", file=sys.stderr)
        return
    trace = error.__traceback__
    while trace and trace.tb_frame.f_code.co_filename != str(sketch):  # a syntax error has none
        trace = trace.tb_next
    shown = traceback.TracebackException(type(error), error, trace)
    shown.stack[:] = [frame for frame in shown.stack if frame.filename != __file__]
    print("".join(shown.format()), end="", file=sys.stderr)


def _wrong_chip(led: Driver, chip: Chip) -> Mistake:
    part = _part_of(led) or chip.name
    address = "" if led._address == led._ADDRESS else f" --address 0x{led._address:02X}"
    return Mistake(
        f"the sketch looks for the {part.upper()} at 0x{led._address:02X}, but the simulated chip "
        f"is the {chip.name.upper()} at 0x{chip.address:02X}; give --chip {part}{address}"
    )


def _missing(error: Exception) -> str | None:
    """What the sketch wanted of the board, if that is the error."""
    if isinstance(error, ModuleNotFoundError):
        return f"module {error.name}"
    if isinstance(error, ImportError) and (module := _board_module(error.name or "")):
        return f"{module}." + str(error).split("'")[1]  # cannot import name 'ADC' from ...
    if not (isinstance(error, AttributeError) and error.name):
        return None
    if isinstance(error.obj, ModuleType):
        module = _board_module(error.obj.__name__)
        return module and f"{module}.{error.name}"
    kind = error.obj if isinstance(error.obj, type) else type(error.obj)
    module = _board_module(kind.__module__)
    return module and f"{module}.{kind.__name__.lstrip('_')}.{error.name}"


def _board_module(name: str) -> str | None:
    name = name.removeprefix("ledsim._modules.")
    return name if name in MODULES or name in _ALSO_ON_BOARDS else None


def _part_of(led: object) -> str | None:
    names = (kind.__name__.lower() for kind in type(led).__mro__)
    return next((name for name in names if name in PARTS), None)


def _drives(part: str, chip: str) -> bool:
    """Whether the two are one part, or twins."""
    first, second = PARTS[part].driver, PARTS[chip].driver
    return issubclass(first, second) or issubclass(second, first)
