"""Moving a WD315x from 0x45 (WD3153 datasheet Rev. 1.2, "Addressing Transfer Formats")."""

import time

from micropython import const

from ledcore._args import invalid, plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Device
    from wdled._wd315x import WD315x

_RSTR = const(0x00)
_GCR = const(0x01)
_IADR = const(0x77)

_CHIPEN = const(0x01)  # GCR
_ASEL = const(0x80)  # IADR

_HOME = const(0x45)
_ENODEV = const(19)

# The drivers whose chip was found at 0x45, and that have yet to learn of it.
_fetching: "list[WD315x]" = []


def move(led: "WD315x", address: int) -> None:
    address = plain(address)
    if not (isinstance(address, int) and 0x08 <= address <= 0x77):
        raise invalid("address", "a whole number from 0x08 to 0x77", address)
    if address != led._address:
        if _find(led, address):
            raise ValueError("address 0x%02X is taken by another device" % address)
        if not led._update(0, check=True):
            _enable(led.i2c_device, led._read(_GCR))
        try:
            led._write(_IADR, address if address == _HOME else _ASEL | address)
        except OSError:
            if _find(led, address):  # only the acknowledgement was lost
                _follow(led, address)
            raise
        _follow(led, address)
    if led.standby:
        led._sleep()


def lost(led: "WD315x") -> bool:
    """`Driver._lost` for a moved chip. A loss of power sends it to 0x45, so it is fetched back."""
    try:
        enabled = led._read(_GCR) & _CHIPEN
    except OSError:
        if not _fetch(led):
            raise
    if led in _fetching:
        _fetching.remove(led)
        return True
    return not enabled


def _fetch(led: "WD315x") -> bool:
    """Move the chip back from 0x45, and say whether it was there."""
    home = None if _find(led, led._address) else _find(led, _HOME)
    if not home:
        return False
    for bus, address in led._IN_USE:
        # A chip at 0x45 cannot be told from any other that belongs there or has gone missing.
        other = bus is led._i2c and address != led._address
        if other and (address == _HOME or not _find(led, address)):
            message = "nothing answers at 0x%02X, and the chip at 0x45 may be another driver's"
            raise OSError(_ENODEV, message % led._address)
    if led not in _fetching:
        if _read(home, _RSTR) != led._ID or _read(home, _GCR) & _CHIPEN:
            return False
        _fetching.append(led)
    _enable(home, 0)
    with home:
        home.write(bytearray((_IADR, _ASEL | led._address)))
    return True


def _find(led: "WD315x", address: int) -> "Device | None":
    from ledcore import _setup

    try:
        return _setup.connect(led, address, True)
    except ValueError:
        return None


def _follow(led: "WD315x", address: int) -> None:
    from ledcore import _setup

    if (led._i2c, led._address) in led._IN_USE:
        led._IN_USE.remove((led._i2c, led._address))
    led._follow(_setup.connect(led, address, False), address)
    _setup.claim(led)


def _read(device: "Device", register: int) -> int:
    buffer = bytearray((register,))
    with device:
        device.write_then_readinto(buffer, buffer)
    return buffer[0]


def _enable(device: "Device", control: int) -> None:
    """Set CHIPEN beside GCR's other bits. Without it the chip takes no write to IADR."""
    with device:
        device.write(bytearray((_GCR, control | _CHIPEN)))
    time.sleep(0.003)  # 2 ms, and CircuitPython 9 may wake 1 ms early
