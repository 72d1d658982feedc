"""What a driver does once: check its arguments, find the chip, reset it, work out the currents.

A board lets go of this module after each use, and so gets its memory back.
"""

import sys
import time

from adafruit_bus_device.i2c_device import I2CDevice
from micropython import const

import ledcore
from ledcore._check import invalid, number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ledcore.driver import Driver

_UNITS_PER_MA = const(80)  # 12.5 uA divides every current step of every chip


def connect(led: "Driver", i2c: "Any", address: "Any", order: "Any", max_current: "Any") -> None:
    """Check the constructor's arguments, and then that the right chip answers."""
    _unload()
    letters = led._ORDER if order is None else order
    if not isinstance(letters, str) or sorted(letters.upper()) != sorted(led._ORDER):
        raise invalid("order", "the letters %s in any order" % led._ORDER, order)
    led._shifts = bytes(8 * "BGRW".index(letter) for letter in letters.upper())
    led._colored = sum(1 << i for i, shift in enumerate(led._shifts) if shift < 24)
    set_limits(led, max_current)

    address = led._ADDRESS if address is None else address
    if not (isinstance(address, int) and 0 <= address <= 0x7F):
        raise invalid("address", "a 7-bit number", address)
    if not hasattr(i2c, "try_lock"):
        from ledcore._machine import MachineBus

        i2c = MachineBus(i2c)
    if address == led._BROADCAST:
        from ledcore._broadcast import WriteOnlyBus

        i2c = WriteOnlyBus(i2c)
    led._i2c = i2c
    led._address = address
    led.i2c_device = I2CDevice(i2c, address, address != led._BROADCAST)
    if led._ID:
        found = led._chip_id
        if found != led._ID:
            raise RuntimeError("chip ID is 0x%02X, expected 0x%02X" % (found, led._ID))


def set_limits(led: "Driver", value: "Any") -> None:
    """Round ``max_current`` down to steps of the finest range that holds it."""
    _unload()
    top = led._CODES[-1]
    highest = top * led._STEPS[-1] / _UNITS_PER_MA
    allowed = "0 or %g to %g mA, once or for (red, green, blue)"
    single = not isinstance(value, (tuple, list))
    asked = [value] * 3 if single else value
    for index, step in enumerate(led._STEPS):
        span = allowed % (step / _UNITS_PER_MA, highest)
        # The 0.005 lets 12.7 mean 12.7 in a 22-bit float too.
        units = [number("max_current", ma, highest, span) * _UNITS_PER_MA + 0.005 for ma in asked]
        if len(units) != 3:
            break
        if max(units) > top * step + 0.01:
            continue
        codes = [max(code for code in led._CODES if code * step <= unit) for unit in units]
        if codes.count(0) != asked.count(0):
            break
        currents = tuple(code * step / _UNITS_PER_MA for code in codes)
        led._max_current = currents[0] if single else currents
        led._range = index
        led._limits = bytes(codes[2 - s // 8] if s < 24 else min(codes) for s in led._shifts)
        led._fulls = b"\xff\xff\xff\xff" if led._PWM else led._limits
        return
    raise invalid("max_current", span, value)


def reset(led: "Driver") -> None:
    """Send the part's reset, if it can have one."""
    _unload()
    writes = led._RESET
    if not writes:
        return
    if len(writes) > 2:
        led._write(*writes[:2])
    # A chip may reset before it acknowledges. If the bus is at fault, the next write says so.
    for _ in range(2):
        try:
            led._write(*writes[-2:])
            break
        except OSError:
            pass
        finally:
            time.sleep(0.005)
    led._foreign = False


def _unload() -> None:
    if sys.implementation.name != "cpython" and __name__ in sys.modules:
        del sys.modules[__name__], ledcore._setup
