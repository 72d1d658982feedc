"""Made by i2cled export, for the AW2026 at 0x64, wired RGB, 10 mA, brightness 100%.

To change a light, edit its source and run this again:

    i2cled export my_lights.py lights.py --chip aw2026 --max-current 10

A light is the seconds that it takes (None unless it is counted), and then its writes. Each write
is its length, the milliseconds to wait after it, a register and the values from there up.
"""

import time

# Steady #00FF00
OK = (
    None,
    b"\x02\x06\x00\x55"  # register 0x00, then wait 6 ms
    b"\x02\x00\x07\x00"  # register 0x07
    b"\x02\x00\x01\x03"  # register 0x01
    b"\x03\x00\x07\x00\x03"  # register 0x07
    b"\x05\x00\x03\x02\x00\x00\x00"  # register 0x03
    b"\x04\x00\x10\xc8\xc8\xc8"  # register 0x10
    b"\x04\x00\x1c\x00\xff\x00"  # register 0x1C
    b"\x02\x00\x07\x07",  # register 0x07
)

# Loops for ever
#   #0000FF  fade 1.04 s, hold 0.26 s
#   #000000  fade 1.04 s, hold 0.51 s
WIFI = (
    None,
    b"\x02\x06\x00\x55"  # register 0x00, then wait 6 ms
    b"\x02\x00\x07\x00"  # register 0x07
    b"\x02\x00\x01\x03"  # register 0x01
    b"\x03\x00\x07\x00\x03"  # register 0x07
    b"\x05\x00\x03\x02\x00\x00\x00"  # register 0x03
    b"\x04\x00\x10\xc8\xc8\xc8"  # register 0x10
    b"\x04\x00\x1c\x00\x00\x00"  # register 0x1C
    b"\x02\x00\x07\x07"  # register 0x07
    b"\x03\x00\x07\x00\x0b"  # register 0x07
    b"\x04\x00\x04\x01\x01\x01"  # register 0x04
    b"\x10\x00\x30\x62\x64\x00\x00\x00\x62\x64\x00\x00"  # register 0x30
    b"\x00\x62\x64\x00\x00\x00"  # and more of it
    b"\x04\x00\x10\x00\x00\xc8"  # register 0x10
    b"\x04\x00\x1c\xff\xff\xff"  # register 0x1C
    b"\x02\x00\x07\x07"  # register 0x07
    b"\x02\x00\x09\x01",  # register 0x09
)

# Loops for ever
#   #FF0000  fade 0 s, hold 0.26 s
#   #000000  fade 0 s, hold 0.26 s
#   #FF0000  fade 0 s, hold 0.26 s
#   #000000  fade 0 s, hold 1.04 s
BATTERY = (
    None,
    b"\x02\x06\x00\x55"  # register 0x00, then wait 6 ms
    b"\x02\x00\x07\x00"  # register 0x07
    b"\x02\x00\x01\x03"  # register 0x01
    b"\x03\x00\x07\x00\x03"  # register 0x07
    b"\x05\x00\x03\x02\x00\x00\x00"  # register 0x03
    b"\x04\x00\x10\xc8\xc8\xc8"  # register 0x10
    b"\x04\x00\x1c\x00\x00\x00"  # register 0x1C
    b"\x02\x00\x07\x07"  # register 0x07
    b"\x03\x00\x07\x00\x0b"  # register 0x07
    b"\x04\x00\x04\x01\x01\x01"  # register 0x04
    b"\x10\x00\x30\x02\x06\x20\x11\x00\x02\x06\x20\x11"  # register 0x30
    b"\x00\x02\x06\x20\x11\x00"  # and more of it
    b"\x04\x00\x10\xc8\x00\x00"  # register 0x10
    b"\x04\x00\x1c\xff\xff\xff"  # register 0x1C
    b"\x02\x00\x07\x07"  # register 0x07
    b"\x02\x00\x09\x01",  # register 0x09
)

# Takes 1.56 s
#   R  pulses to 10 mA, lit for 0.26 s every 0.52 s, 3 times
#   G  pulses to 10 mA, lit for 0.26 s every 0.52 s, 3 times
#   B  pulses to 10 mA, lit for 0.26 s every 0.52 s, 3 times
MESSAGE = (
    1.56,
    b"\x02\x06\x00\x55"  # register 0x00, then wait 6 ms
    b"\x02\x00\x07\x00"  # register 0x07
    b"\x02\x00\x01\x03"  # register 0x01
    b"\x03\x00\x07\x00\x03"  # register 0x07
    b"\x05\x00\x03\x02\x00\x00\x00"  # register 0x03
    b"\x04\x00\x10\xc8\xc8\xc8"  # register 0x10
    b"\x04\x00\x1c\x00\x00\x00"  # register 0x1C
    b"\x02\x00\x07\x07"  # register 0x07
    b"\x03\x00\x07\x00\x0b"  # register 0x07
    b"\x04\x00\x04\x01\x01\x01"  # register 0x04
    b"\x10\x00\x30\x02\x02\x00\x80\x02\x02\x02\x00\x80"  # register 0x30
    b"\x02\x02\x02\x00\x80\x02"  # and more of it
    b"\x04\x00\x10\xc8\xc8\xc8"  # register 0x10
    b"\x04\x00\x1c\xff\xff\xff"  # register 0x1C
    b"\x02\x00\x07\x07"  # register 0x07
    b"\x02\x00\x09\x01",  # register 0x09
)

# Dark, at low power
STANDBY = (
    None,
    b"\x02\x00\x07\x00"  # register 0x07
    b"\x02\x00\x01\x02",  # register 0x01
)

_ADDRESS = 0x64
_RESET = b"\x00\x55"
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
