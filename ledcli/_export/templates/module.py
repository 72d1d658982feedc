"""The sender in every exported module. The command drops the imports, and sets the constants."""

import time

from ledcore._types import Bus

_ADDRESS = 0x64
_RESET = b"\x00\x55"
_shown: dict[object, object] = {}  # for each bus, the light that it last got whole


def show(i2c: Bus, light: tuple[float | None, bytes], force: bool = False) -> float | None:
    """Show a light on a busio.I2C or a machine.I2C. Returns its seconds, if it is counted."""
    seconds, writes = _checked(light)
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


def _checked(light: tuple[float | None, bytes]) -> tuple[float | None, bytes]:
    if not (isinstance(light, tuple) and len(light) == 2 and isinstance(light[1], bytes)):
        raise TypeError("light must be one of this module's constants, not %r" % (light,))
    return light


def _write(i2c: Bus, data: bytes) -> None:
    if hasattr(i2c, "try_lock"):
        while not i2c.try_lock():
            time.sleep(0)
        try:
            i2c.writeto(_ADDRESS, data)
        finally:
            i2c.unlock()  # type: ignore[union-attr]
    elif i2c.writeto(_ADDRESS, data) not in (None, len(data)):  # it counts acknowledged bytes
        raise OSError(5)  # EIO
