"""What a driver does once: check its arguments, find the chip, reset it, work out the currents.

A board lets go of this module after each use, and so gets its memory back.
"""

import sys
import time

from micropython import const

import ledcore
from ledcore._args import invalid, number, plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Current, Device
    from ledcore.driver import Driver

_UNITS_PER_MA = const(80)  # 12.5 uA divides every current step of every chip
_ID_REGISTER = const(0x00)
_WHITE_SHIFT = const(24)  # W lies past the end of 0xRRGGBB
_REMEMBERED = const(16)  # a board has no weak references, so a list of buses has to be bounded


def wiring(led: "Driver", order: "str | None") -> "tuple[bytes, tuple[int, ...], int]":
    """The driver's ``_shifts``, ``_places`` and ``_colored``."""
    _unload()
    usual = led._ORDER
    letters = usual if order is None else order
    if not isinstance(letters, str) or sorted(letters.upper()) != sorted(usual):
        raise invalid("order", "the letters %s in any order" % usual, order)
    shifts = bytes(8 * "BGRW".index(letter) for letter in letters.upper())
    places = tuple(letters.upper().index(letter) for letter in "RGB")
    return shifts, places, sum(1 << place for place in places)


def limits(led: "Driver", value: "Current") -> "tuple[float | tuple[float, ...], int, bytes]":
    """Round ``max_current`` down to steps of the finest range that holds it.

    Returns the mA that this gives, the range, and the number of steps for each output.
    """
    _unload()
    top = led._MULTIPLES[-1]
    highest = top * led._STEPS[-1] / _UNITS_PER_MA
    allowed = "0 or %g to %g mA, once or for (red, green, blue)"
    given = plain(value)
    single = not isinstance(given, (tuple, list))
    asked = [given] * 3 if single else given
    for index, step in enumerate(led._STEPS):
        span = allowed % (step / _UNITS_PER_MA, highest)
        # The 0.005 lets 12.7 mean 12.7 in a 22-bit float too.
        units = [number("max_current", ma, highest, span) * _UNITS_PER_MA + 0.005 for ma in asked]
        if len(units) != 3:
            break
        if max(units) > top * step + 0.01:
            continue
        multiples = [max(each for each in led._MULTIPLES if each * step <= unit) for unit in units]
        if multiples.count(0) != asked.count(0):
            break
        currents = tuple(each * step / _UNITS_PER_MA for each in multiples)
        # Red, green and blue have the shifts 16, 8 and 0. White takes the least of the three.
        steps = (multiples[2 - s // 8] if s < _WHITE_SHIFT else min(multiples) for s in led._shifts)
        return currents[0] if single else currents, index, bytes(steps)
    raise invalid("max_current", span, value)


def connect(led: "Driver", address: int, probe: bool) -> "Device":
    """The device at ``address`` on the driver's bus. A probe that gets no answer raises."""
    _unload()
    if not (isinstance(address, int) and 0 <= address <= 0x7F):
        raise invalid("address", "a 7-bit number", address)
    i2c = led._i2c
    probe = probe and address != led._BROADCAST
    device: Device
    if hasattr(i2c, "try_lock"):
        from adafruit_bus_device.i2c_device import I2CDevice

        device = I2CDevice(i2c, address, probe)  # type: ignore[arg-type]  # it names only busio
    elif hasattr(i2c, "readfrom_into"):
        from ledcore import _bus_machine

        device = _bus_machine.I2CDevice(i2c, address, probe)
    else:
        raise invalid("i2c", "a busio.I2C or a machine.I2C", i2c, TypeError)
    if address == led._BROADCAST:
        from ledcore import _bus_broadcast

        return _bus_broadcast.I2CDevice(device)
    return device


def check(led: "Driver") -> None:
    """Check the chip's ID, if it has one, and `claim` it."""
    found = led._ID and led._read(_ID_REGISTER)
    if found != led._ID:
        raise RuntimeError("chip ID is 0x%02X, expected 0x%02X" % (found, led._ID))
    claim(led)


def claim(led: "Driver") -> None:
    """Note where a chip that can be moved is, so that no other driver fetches it from there."""
    _unload()
    in_use, place = led._IN_USE, (led._i2c, led._address)
    if in_use is not None and place not in in_use:
        in_use.append(place)
        del in_use[:-_REMEMBERED]


def reset(led: "Driver") -> bool:
    """Send the part's reset and wait for it. False if it cannot have one."""
    _unload()
    if led._IN_USE is not None and led._address != led._ADDRESS:
        return False  # a moved chip would jump back
    for register, value in led._RESET[:-1]:
        led._write(register, value)
    # A chip may reset before it acknowledges. If the bus is at fault, the next write says so.
    register, value = led._RESET[-1]
    for _ in range(2):
        try:
            led._write(register, value)
            break
        except OSError:
            pass
        finally:
            time.sleep(0.006)  # 5 ms, and CircuitPython 9 may wake 1 ms early
    return True


def _unload() -> None:
    if sys.implementation.name != "cpython" and __name__ in sys.modules:
        del sys.modules[__name__], ledcore._setup
