"""Tells what went wrong in a sketch."""

import errno
import re
import sys
import traceback
from pathlib import Path
from types import ModuleType

import ledcli
from ledcli._errors import Mistake
from ledcli._parts import PARTS, part_of
from ledcore.driver import Driver
from ledsim import Chip
from ledsim._board.sources import UnreadableSource, is_users, users_line
from ledsim._board.stand_ins import MODULES, name_on_a_board

_OURS = Path(ledcli.__file__).parent
# A board has modules of these names, with other members than the computer's.
_ALSO_ON_BOARDS = ("time", "asyncio", "gc", "os", "sys")
# Firmware has these built in, so no package brings them.
_BUILT_IN = frozenset(
    """_bleio audiobusio audiocore audioio audiomixer audiomp3 audiopwmio bitbangio bitmaptools
    bluetooth busdisplay canio countio displayio esp esp32 espidf espnow fourwire framebuf
    frequencyio i2cdisplaybus i2ctarget keypad neopixel_write network onewireio pulseio pyb
    rotaryio rp2 rp2pio rtc sdcardio socketpool storage synthio terminalio touchio uctypes ulab
    usb_cdc usb_hid usb_midi vectorio vfs watchdog wifi""".split()  # noqa: SIM905
)
_ADDRESSES = {address for part in PARTS.values() for address in part.addresses}
NAME_A_CHIP = "name the sketch's LED chip with --chip"


class Reporter:
    """Prints each different error once.

    :param is_guess: whether the chip, or the lack of one, came from the sketch's imports
    """

    def __init__(self, sketch: Path, chip: Chip | None, is_guess: bool) -> None:
        self._sketch = sketch
        self._chip = chip
        self._is_guess = is_guess
        self._printed: set[str] = set()

    @property
    def has_failed(self) -> bool:
        return bool(self._printed)

    def of_sketch(self, error: Exception) -> None:
        """This raises `Mistake` if the fault is with the command or the file."""
        if isinstance(error, UnreadableSource):
            raise Mistake(str(error)) from None
        if (led := _driver_without_chip(error)) and (self._chip or self._is_guess):
            raise self._wrong_chip(led) from None
        self.of_callback(error)

    def of_callback(self, error: Exception) -> None:
        if missing := self._no_device(error) or self._no_module(error) or _no_member(error):
            where = users_line(error) or self._sketch.name  # a callback may have no such line
            text = f"i2cled: {where}: the simulated board has no {missing}\n"
        else:
            text = _traceback(error)
        if text not in self._printed:
            self._printed.add(text)
            print(text, end="", file=sys.stderr)

    def _wrong_chip(self, led: Driver) -> Mistake:
        chip = self._chip
        part = part_of(led) or (chip.name if chip else "chip")
        address = "" if led._address == led._ADDRESS else f" --address 0x{led._address:02X}"
        found = f"the {chip.name.upper()} at 0x{chip.address:02X}" if chip else "not named"
        return Mistake(
            f"the sketch looks for the {part.upper()} at 0x{led._address:02X}, but the simulated "
            f"chip is {found}; give --chip {part}{address}"
        )

    # These two and `_no_member` give what the sketch wanted, if that is the error.

    def _no_device(self, error: Exception) -> str | None:
        unanswered = isinstance(error, OSError) and error.errno == errno.ENODEV
        found = re.search(r"0x[0-9a-fA-F]+", str(error))
        if not (found and (unanswered or str(error).startswith("No I2C device"))):
            return None
        address, chip = int(found[0], 16), self._chip
        words = [f"device at 0x{address:02X}"]
        if chip:
            simulated = f"the {chip.name.upper()} at 0x{chip.address:02X}"
            words.append(f"only the LED chip is simulated, which is {simulated}")
        if self._is_guess and (address in _ADDRESSES or not chip):
            words.append(NAME_A_CHIP)
        return "; ".join(words)

    def _no_module(self, error: Exception) -> str | None:
        if not isinstance(error, ModuleNotFoundError):
            return None
        stand_in = "put a stand-in for it in the sketch's lib folder"
        if error.name in _BUILT_IN:
            return f"module {error.name}, which real boards have built in; {stand_in}"
        if (self._sketch.parent / f"{error.name}.mpy").exists():
            return f"module {error.name}, as it cannot run .mpy files; put {error.name}.py there"
        return f"module {error.name}; install it, or {stand_in}"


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


def _driver_without_chip(error: Exception) -> Driver | None:
    """The driver that was being made, if it found no chip or the wrong one."""
    if str(error).startswith(("No I2C device", "chip ID")):
        for frame, _ in traceback.walk_tb(error.__traceback__):
            if frame.f_code is Driver.__init__.__code__:
                led: Driver = frame.f_locals[frame.f_code.co_varnames[0]]
                return led
    return None


def _traceback(error: Exception) -> str:
    """From the user's first line on, and without the command's own."""
    trace = error.__traceback__
    while trace and not is_users(trace.tb_frame.f_code.co_filename):  # a syntax error has none
        trace = trace.tb_next
    shown = traceback.TracebackException(type(error), error, trace)
    shown.stack[:] = [frame for frame in shown.stack if _OURS not in Path(frame.filename).parents]
    return "".join(shown.format())
