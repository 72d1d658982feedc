"""Made by i2cled export, for the LP5815 at 0x2D, wired RGB, 10 mA, brightness 100%.

To change a light, edit its source and run this again:

    i2cled export my_lights.py lights.py --chip lp5815 --max-current 10

A light is the seconds that it takes (None unless it is counted), and then its writes. Each write
is its length, the milliseconds to wait after it, a register and the values from there up.
"""

import time

# Steady #00FF00
OK = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\xff\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64",  # register 0x14
)

# Loops for ever
#   #0000FF  fade 1 s, hold 0.25 s
#   #000000  fade 1 s, hold 0.5 s
WIFI = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x0a\x00\x1c\x00\x0f\x00\xff\xff\x00\x00\x5b\xab"  # register 0x1C
    b"\x02\x00\x12\x00"  # register 0x12
    b"\x0b\x00\x03\x00\x07\x24\x00\x00\x00\x00\x11\x01"  # register 0x03
    b"\x00"  # and more of it
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x00\x00\x64"  # register 0x14
    b"\x02\x00\x10\xff",  # register 0x10
)

# Loops for ever
#   #FF0000  fade 0 s, hold 3 s
#   #FFBF00  fade 0 s, hold 1 s
#   #00FF00  fade 0 s, hold 3 s
TRAFFIC = (
    None,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x25\x00\x1c\x00\x01\x00\xff\xff\xff\xff\xc0\xbb"  # register 0x1C
    b"\x00\x01\xff\x00\x00\x00\x00\xc0\x0b\x00\x01\xff"  # and more of it
    b"\x00\x00\x00\xbf\xc0\x0b\x00\x01\xbf\xbf\xff\xff"  # and more of it
    b"\xff\x0b\xbc"  # and more of it
    b"\x02\x00\x12\x00"  # register 0x12
    b"\x0b\x00\x03\x00\x03\x24\x04\x0e\x00\x00\x33\x00"  # register 0x03
    b"\x0f"  # and more of it
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64"  # register 0x14
    b"\x02\x00\x10\xff",  # register 0x10
)

# Takes 1.5 s
#   R  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 times
#   G  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 times
#   B  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 times
MESSAGE = (
    1.5,
    b"\x02\x00\x00\x02"  # register 0x00
    b"\x02\x06\x0e\xcc"  # register 0x0E, then wait 6 ms
    b"\x04\x00\x14\x00\x00\x00"  # register 0x14
    b"\x06\x02\x00\x03\x00\x07\x00\x00"  # register 0x00, then wait 2 ms
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x0a\x00\x1c\x00\x03\x00\xff\xff\x00\x00\x50\x50"  # register 0x1C
    b"\x02\x00\x12\x00"  # register 0x12
    b"\x0b\x00\x03\x00\x07\x24\x00\x00\x00\x00\x11\x01"  # register 0x03
    b"\x00"  # and more of it
    b"\x02\x00\x0f\x55"  # register 0x0F
    b"\x04\x00\x18\x00\x00\x00"  # register 0x18
    b"\x04\x00\x14\x64\x64\x64"  # register 0x14
    b"\x02\x00\x10\xff",  # register 0x10
)

# Dark, at low power
STANDBY = (
    None,
    b"\x02\x00\x11\xaa"  # register 0x11
    b"\x02\x00\x00\x02",  # register 0x00
)

_ADDRESS = 0x2D
_RESET = b"\x0e\xcc"
_shown = {}  # for each bus, the light that it last got whole


def show(i2c: object, light: tuple, force: bool = False) -> "float | None":
    """Show a light on a busio.I2C or a machine.I2C. Returns its seconds, if it is counted."""
    seconds, writes = light
    if force or seconds or _shown.get(i2c) != light:
        _shown.pop(i2c, None)  # so that after a failure, the next light is sent whole
        while writes:
            length, wait = writes[:2]
            data, writes = writes[2 : 2 + length], writes[2 + length :]
            for _ in range(2):
                try:
                    _write(i2c, data)
                    break
                except OSError:
                    if data != _RESET:  # a chip may reset before it acknowledges
                        raise
                finally:
                    if wait:
                        time.sleep(wait / 1000)
        if len(_shown) > 15:  # Blinka's board.I2C() is a new object each time
            _shown.clear()
        _shown[i2c] = light
    return seconds


def _write(i2c: object, data: bytes) -> None:
    if hasattr(i2c, "try_lock"):
        while not i2c.try_lock():
            time.sleep(0)
        try:
            i2c.writeto(_ADDRESS, data)
        finally:
            i2c.unlock()
    elif i2c.writeto(_ADDRESS, data) not in (None, len(data)):  # it counts acknowledged bytes
        raise OSError(5)  # EIO
