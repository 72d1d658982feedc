"""Other kinds of bus, each over a simulated one."""

import ctypes
import errno
import functools
import os

from ledcli import _claim
from ledsim import Bus
from tools import micropython


def transfer(bus, address, written=b"", count=0):
    read = bytearray(count)
    assert bus.try_lock()
    try:
        bus.writeto_then_readfrom(address, bytes(written), read)
    finally:
        bus.unlock()
    return bytes(read)


def run_over(bus, folder, *arguments):
    """Run a script under MicroPython, serving its requests from `bus`. Returns what it prints."""
    printed = ""
    with micropython.start(folder, *arguments) as board:
        for line in board.stdout:
            match line.split():
                case ["@sleep", seconds]:
                    bus.advance(float(seconds))
                    print(round(bus.time * 1000), file=board.stdin, flush=True)
                case ["@i2c", address, count, *written]:
                    read = transfer(bus, int(address), bytes(map(int, written)), int(count))
                    print(read.hex(), file=board.stdin, flush=True)
                case _:
                    printed += line
    assert board.returncode == 0, printed
    return printed


class Multiplexer(Bus):
    """A bus with a TCA9548A at 0x70, and a bus of its own behind each port."""

    def __init__(self, *ports):
        super().__init__()
        self._ports = ports
        self._selected = 0

    def writeto(self, address, buffer, *, start=0, end=None):
        if address == 0x70:
            self._selected = buffer[0]
        else:
            self._forward(address, buffer[start:end], 0)

    def writeto_then_readfrom(
        self, address, out, into, *, out_end=None, in_start=0, in_end=None, **_
    ):
        count = len(into[in_start:in_end])
        into[in_start : in_start + count] = self._forward(address, out[:out_end], count)

    def _forward(self, address, written, count):
        assert self.locked
        for index, port in enumerate(self._ports):
            if self._selected == 1 << index:
                return transfer(port, address, written, count)
        raise OSError(errno.ENODEV, "no port is selected")


class Patch:
    """For a process of its own, what `monkeypatch` is to a test. Importing pytest is slow."""

    def setattr(self, target, name, value, raising=True):
        setattr(target, name, value)


def no_real_bus(monkeypatch):
    """On a real Pi too, no test may open a bus, or end the commands that are using one."""
    from Adafruit_PureIO import smbus

    def refuse(path, *arguments, **options):
        raise FileNotFoundError(errno.ENOENT, "No such file or directory", path)

    if not hasattr(smbus, "open"):  # or else a fake is there already
        monkeypatch.setattr(smbus, "open", refuse, raising=False)
    monkeypatch.setattr(_claim, "_device", lambda number: None)


@functools.cache
def blinka():
    """Blinka's own modules. The first call has to come before any simulated board."""
    import board
    import busio
    import microcontroller.pin

    return board, busio, microcontroller.pin


class DevI2C:
    """Linux's /dev/i2c-1, under Blinka's real busio.I2C."""

    def __init__(self, bus):
        self.bus = bus
        self.claimed = set()  # addresses that a kernel driver holds
        self.permitted = True
        self._address = None

    def plug_in(self, monkeypatch):
        """Be the computer's only bus, for whoever looks for one."""
        from adafruit_blinka.agnostic import detector
        from Adafruit_PureIO import smbus

        board, busio, pin = blinka()
        no_real_bus(monkeypatch)
        exists = os.path.exists
        monkeypatch.setattr(os.path, "exists", lambda path: path == "/dev/i2c-1" or exists(path))
        monkeypatch.setattr(smbus, "open", self._open, raising=False)
        smbus.ioctl = DevI2C._ioctl  # this stays, for the buses that have been opened
        monkeypatch.setattr(type(detector.board), "any_embedded_linux", True)
        monkeypatch.setattr(pin, "i2cPorts", ((1, board.SCL, board.SDA),), raising=False)
        monkeypatch.setattr(board, "I2C", lambda: busio.I2C(board.SCL, board.SDA), raising=False)
        return self

    def i2c(self):
        """Open it as Blinka does."""
        from pytest import MonkeyPatch

        with MonkeyPatch.context() as monkeypatch:
            self.plug_in(monkeypatch)
            return blinka()[0].I2C()

    def _open(self, path, mode, buffering):
        if path != "/dev/i2c-1":
            raise FileNotFoundError(errno.ENOENT, "No such file or directory", path)
        if not self.permitted:
            raise PermissionError(errno.EACCES, "Permission denied", path)
        return self

    def _ioctl(self, request, argument):
        if request == 0x0703:  # I2C_SLAVE
            if argument in self.claimed:
                raise OSError(errno.EBUSY, "Device or resource busy")
            self._address = argument
            return
        assert request == 0x0707  # I2C_RDWR
        first, *second = (argument.msgs[i] for i in range(argument.nmsgs))
        written = bytes(first.buf[: first.len])
        read = transfer(self.bus, first.addr, written, second[0].len if second else 0)
        if second:
            ctypes.memmove(second[0].buf, read, len(read))

    def fileno(self):
        return self  # so that `ioctl` is given the device

    def write(self, data):
        transfer(self.bus, self._address, data)

    def read(self, count):
        return transfer(self.bus, self._address, b"", count)

    def close(self):
        pass


class NativeI2CDevice:
    """CircuitPython's built-in I2CDevice: it hides its bus and address, and refuses end=None."""

    def __init__(self, i2c, device_address, probe=True):
        self.__bus, self.__address = i2c, device_address
        if probe:
            with self:
                if not i2c.probe(device_address):
                    raise ValueError("No I2C device")

    def __enter__(self):
        assert self.__bus.try_lock(), "a nested `with` would hang"
        return self

    def __exit__(self, *exception):
        self.__bus.unlock()

    def write(self, buffer, **span):
        assert None not in span.values()
        self.__bus.writeto(self.__address, buffer, **span)

    def write_then_readinto(self, out, into, **span):
        assert None not in span.values()
        self.__bus.writeto_then_readfrom(self.__address, out, into, **span)
