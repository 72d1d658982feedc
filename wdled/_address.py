"""Moving a WD315x from 0x45 (WD3153 datasheet Rev. 1.2, "Addressing Transfer Formats")."""

import time

from adafruit_bus_device.i2c_device import I2CDevice
from micropython import const

from ledcore._check import invalid
from ledcore._settle import settle

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_HOME = const(0x45)
_GCR = const(0x01)
_IADR = const(0x77)


class _Mover:
    returning = False  # we have enabled the chip at home, and not yet moved it back

    def __init__(self, led: "Any") -> None:
        self.led = led

    def move(self, address: int) -> None:
        led = self.led
        if not (isinstance(address, int) and 0x08 <= address <= 0x77):
            raise invalid("address", "a whole number from 0x08 to 0x77", address)
        if address != led._address:
            if self._find(address):
                raise ValueError("address 0x%02X is taken by another device" % address)
            if not settle(led):
                led._enabled = 1  # it takes no write to IADR otherwise
                time.sleep(0.002)
            try:
                led._write(_IADR, address if address == _HOME else 0x80 | address)
            except OSError:
                if self._find(address):  # only the acknowledgement was lost
                    self._follow(address)
                raise
            self._follow(address)
        if led._standby:
            led._sleep()

    def lost(self) -> bool:
        """`Driver._lost` for a moved chip, which power-on sends home: it is fetched back."""
        led = self.led
        try:
            return not led._enabled
        except OSError:
            home = None if self._find(led._address) else self._find(_HOME)
            if not (home and (self.returning or self._is_fresh(home))):
                raise
        led._stale = self.returning = True
        with home:
            home.write(bytes((_GCR, 1)))
            time.sleep(0.002)
            home.write(bytes((_IADR, 0x80 | led._address)))
        self.returning = False
        return True

    def _find(self, address: int) -> "Any":
        try:
            return I2CDevice(self.led._i2c, address)
        except ValueError:
            return None

    def _follow(self, address: int) -> None:
        self.led.i2c_device = I2CDevice(self.led._i2c, address, False)
        self.led._address = address

    def _is_fresh(self, device: I2CDevice) -> bool:
        """Whether ``device`` is a WD chip that nobody has enabled."""
        chip_id, control = bytearray((0,)), bytearray((_GCR,))
        with device:
            device.write_then_readinto(chip_id, chip_id)
            device.write_then_readinto(control, control)
        return chip_id[0] == self.led._ID and not control[0] & 1


attach = _Mover
