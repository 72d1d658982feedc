"""Tells what went wrong in a sketch."""

import errno
import re
import sys
import traceback
from pathlib import Path
from types import ModuleType

import ledcli
from ledcli._errors import Mistake
from ledcli._parts import part_of
from ledcore.driver import Driver
from ledsim import Chip
from ledsim._board.sources import UnreadableSource, users_line
from ledsim._board.stand_ins import MODULES, name_on_a_board

_OURS = Path(ledcli.__file__).parent
# A board has modules of these names, with other members than the computer's.
_ALSO_ON_BOARDS = ("time", "asyncio", "gc", "os", "sys", "micropython")


def report(error: Exception, sketch: Path, chip: Chip) -> None:
    """Print a sketch's error, or raise `Mistake` if the fault is with the command or the file."""
    if isinstance(error, UnreadableSource):
        raise Mistake(str(error)) from None
    frames = list(traceback.walk_tb(error.__traceback__))
    if str(error).startswith(("No I2C device", "chip ID")):
        for frame, _ in frames:
            if frame.f_code is Driver.__init__.__code__:
                raise _wrong_chip(frame.f_locals["self"], chip) from None
    if missing := _no_device(error, chip) or _no_module(error) or _no_member(error):
        where = users_line(error) or sketch.name  # a callback may have no line of the sketch's
        print(f"i2cled: {where}: the simulated board has no {missing}", file=sys.stderr)
        return
    trace = error.__traceback__
    while trace and trace.tb_frame.f_code.co_filename != str(sketch):  # a syntax error has none
        trace = trace.tb_next
    shown = traceback.TracebackException(type(error), error, trace)
    shown.stack[:] = [frame for frame in shown.stack if _OURS not in Path(frame.filename).parents]
    print("".join(shown.format()), end="", file=sys.stderr)


def _wrong_chip(led: Driver, chip: Chip) -> Mistake:
    part = part_of(led) or chip.name
    address = "" if led._address == led._ADDRESS else f" --address 0x{led._address:02X}"
    return Mistake(
        f"the sketch looks for the {part.upper()} at 0x{led._address:02X}, but the simulated chip "
        f"is the {chip.name.upper()} at 0x{chip.address:02X}; give --chip {part}{address}"
    )


# These three give what the sketch wanted of the board, if that is the error.


def _no_device(error: Exception, chip: Chip) -> str | None:
    unanswered = isinstance(error, OSError) and error.errno == errno.ENODEV
    found = re.search(r"0x[0-9a-fA-F]+", str(error))
    if not (found and (unanswered or str(error).startswith("No I2C device"))):
        return None
    return (
        f"device at 0x{int(found[0], 16):02X}; only the LED chip is simulated, "
        f"which is the {chip.name.upper()} at 0x{chip.address:02X}"
    )


def _no_module(error: Exception) -> str | None:
    if not isinstance(error, ModuleNotFoundError):
        return None
    return f"module {error.name}; install it, or put a stand-in for it in the sketch's lib folder"


def _no_member(error: Exception) -> str | None:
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
    name = name_on_a_board(name)
    return name if name in MODULES or name in _ALSO_ON_BOARDS else None
