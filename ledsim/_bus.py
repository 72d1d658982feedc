"""A fake I2C bus with a virtual clock."""

from __future__ import annotations

import contextlib
import errno
import math
import numbers
import threading
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple, overload

from ledsim._chips.chip import Chip
from ledsim._chips.parts import MODELS, PARTS
from ledsim._clock import SECOND, Clock, check_span
from ledsim._sda import SdaPin

if TYPE_CHECKING:
    from typing_extensions import Self

    from ledsim._chips.aw2013 import AW2013
    from ledsim._chips.aw2026 import AW2026
    from ledsim._chips.bct3253 import BCT3253
    from ledsim._chips.lp581x import LP5814, LP5816, LP5817
    from ledsim._chips.lp5815 import LP5815
    from ledsim._chips.wd3151 import WD3151
    from ledsim._chips.wd3153 import WD3153

_Readable = bytes | bytearray | memoryview
_Writable = bytearray | memoryview

_BYTE_CLOCKS = 9  # Eight bits and the acknowledge.
_CONDITION_CLOCKS = 1  # A start, a repeated start or a stop.
_SCANNED = range(0x08, 0x78)


def _check_positive(name: str, unit: str, value: float) -> None:
    if isinstance(value, bool) or not (isinstance(value, int | float) and 0 < value < math.inf):
        raise ValueError(f"{name} must be a finite number of {unit} above 0, not {value!r}")


class Transfer(NamedTuple):
    """One transfer: the bytes that the host tried to write, and those that it got back."""

    time: float
    address: int
    written: bytes
    read: bytes


class Bus:
    """Acts as a ``busio.I2C``.

    :param frequency: The clock in Hz, which makes transfers take their time on the wire. With None
        they take no time, and only `advance` and `hold_scl_low` move it.
    :ivar chips: The attached chips.
    :ivar log: Every transfer, probes and failed ones included. It may be cleared.
    :ivar sda: The SDA line as a ``digitalio.DigitalInOut``, for waking an LP581x.
    """

    def __init__(self, *, frequency: float | None = None) -> None:
        if frequency is not None:
            _check_positive("frequency", "Hz", frequency)
        self._frequency = frequency
        self._voltage = 3.3
        self.chips: list[Chip] = []
        self.log: list[Transfer] = []
        self.sda = SdaPin(self._sda_fell)
        self._clock = Clock()
        self._lock = threading.Lock()
        self._fail_after: int | None = None
        self._fail_delivered: int | None = 0

    @overload
    def attach(self, name: Literal["wd3151"], address: int | None = None) -> WD3151: ...
    @overload
    def attach(self, name: Literal["aw2013"], address: int | None = None) -> AW2013: ...
    @overload
    def attach(self, name: Literal["wd3153"], address: int | None = None) -> WD3153: ...
    @overload
    def attach(
        self, name: Literal["bct3253", "an30259a"], address: int | None = None
    ) -> BCT3253: ...
    @overload
    def attach(self, name: Literal["aw2026", "aw2015"], address: int | None = None) -> AW2026: ...
    @overload
    def attach(self, name: Literal["lp5814"], address: int | None = None) -> LP5814: ...
    @overload
    def attach(self, name: Literal["lp5815"], address: int | None = None) -> LP5815: ...
    @overload
    def attach(self, name: Literal["lp5816"], address: int | None = None) -> LP5816: ...
    @overload
    def attach(self, name: Literal["lp5817"], address: int | None = None) -> LP5817: ...
    @overload
    def attach(self, name: str, address: int | None = None) -> Chip: ...
    def attach(self, name: str, address: int | None = None) -> Chip:
        """Put a chip on the bus, just powered up, and return it.

        :param name: One of `PARTS`, in any letter case.
        :param address: Where the part has a choice. A WD315x anywhere but at 0x45 is one that was
            already enabled and moved there.
        """
        model = MODELS.get(name.lower()) if isinstance(name, str) else None
        if model is None:
            raise ValueError(f"unknown part {name!r}: choose from {', '.join(PARTS)}")
        name = name.lower()
        allowed = model._ADDRESSES
        if address is None:
            address = allowed[0]
        if isinstance(address, numbers.Integral):  # as numpy's are
            address = int(address)
        if not isinstance(address, int) or address not in allowed:
            low, high = min(allowed), max(allowed)
            choice = f"0x{low:02X}" if low == high else f"from 0x{low:02X} to 0x{high:02X}"
            given = f"0x{address:02X}" if isinstance(address, int) else repr(address)
            raise ValueError(f"the address of the {name} must be {choice}, not {given}")
        for other in self.chips:
            if other.address == address:
                raise ValueError(f"address 0x{address:02X} is taken by the {other.name}")
        chip = model(name, address, self._clock)
        chip._install()
        chip._on_bus_voltage(self._voltage)
        self.chips.append(chip)
        return chip

    @property
    def voltage(self) -> float:
        """The volts that the pull-ups take SDA and SCL to. A chip warns if that is too much."""
        return self._voltage

    @voltage.setter
    def voltage(self, volts: float) -> None:
        _check_positive("voltage", "volts", volts)
        self._voltage = volts
        for chip in self.chips:
            chip._on_bus_voltage(volts)

    @property
    def time(self) -> float:
        """Virtual seconds since the bus was made."""
        return self._clock.now / SECOND

    def advance(self, seconds: float) -> None:
        """Let virtual time pass. A day costs no more than a second."""
        check_span(seconds)
        if seconds:
            for chip in self.chips:
                chip._on_time_passing()
            self._clock.advance(seconds)

    def board(
        self, seconds: float | None = None, inputs: Iterable[str] = ()
    ) -> contextlib.AbstractContextManager[None]:
        """For a ``with`` block, be ``board.I2C()``, and the clock of ``time`` and ``asyncio``.

        :param seconds: The block ends quietly after this long, or at a deep sleep or a reset.
        :param inputs: Strings such as ``"D5=low@2"``, timed from the start of the block.
        """
        from ledsim._board.inputs import read_input
        from ledsim._board.mcu import Board
        from ledsim._board.stand_ins import for_a_while, standing_in

        if isinstance(inputs, str):
            raise TypeError(f"inputs must be a list of strings, such as [{inputs!r}]")
        driven = [read_input(text) for text in inputs]
        if seconds is None:
            return standing_in(Board(self, driven))
        _check_positive("seconds", "seconds", seconds)
        return for_a_while(Board(self, driven, seconds))

    def hold_scl_low(self, seconds: float) -> None:
        """Let time pass with SCL low, which resets some chips, and then release it."""
        check_span(seconds)
        held = 0.0
        for chip in sorted(self.chips, key=lambda chip: chip._SCL_TIMEOUT):
            chip._on_scl_pulse()
            if seconds >= chip._SCL_TIMEOUT:
                self.advance(chip._SCL_TIMEOUT - held)
                held = chip._SCL_TIMEOUT
                if chip._awake():
                    chip._on_scl_timeout()
        self.advance(seconds - held)

    def fail(self, after: int | None = 0, *, delivered: int | None = 0) -> None:
        """Make one transfer raise ``OSError(EIO)``.

        :param after: How many transfers pass first. None disarms.
        :param delivered: How many of its written bytes, counting the register number, reach the
            chip. With None all of it does, a read's side effects too.
        """
        for argument, count in (("after", after), ("delivered", delivered)):
            if count is not None and not (isinstance(count, int) and count >= 0):
                raise ValueError(f"{argument} must be None or an int from 0, not {count!r}")
        self._fail_after = after
        self._fail_delivered = delivered

    @property
    def locked(self) -> bool:
        """Whether someone holds the lock."""
        return self._lock.locked()

    def try_lock(self) -> bool:
        """Take the lock if it is free, and return whether it was."""
        return self._lock.acquire(blocking=False)

    def unlock(self) -> None:
        """Release the lock, if it is held."""
        if self._lock.locked():
            self._lock.release()

    def deinit(self) -> None:
        """Release the lock. The bus stays usable, as its wires outlive a ``busio.I2C``."""
        self.unlock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def scan(self) -> list[int]:
        """Return the addresses that answer. A scan is not logged, and `fail` skips it."""
        self._start()
        if not self.sda.value:
            return []
        self._tick(len(_SCANNED) * (_BYTE_CLOCKS + 2 * _CONDITION_CLOCKS))
        return sorted({address for chip in self.chips for address in chip._answers_at()})

    def probe(self, address: int) -> bool:
        """Return whether a chip answers at the address."""
        try:
            self._transfer(address, b"", 0)
        except OSError as error:
            if error.errno != errno.ENODEV:
                raise
            return False
        return True

    def writeto(
        self, address: int, buffer: _Readable, *, start: int | None = 0, end: int | None = None
    ) -> None:
        """Write ``buffer[start:end]``. An empty write is a probe."""
        self._transfer(address, bytes(buffer[start:end]), 0)

    def readfrom_into(
        self, address: int, buffer: _Writable, *, start: int | None = 0, end: int | None = None
    ) -> None:
        """Read into ``buffer[start:end]``."""
        self.writeto_then_readfrom(address, b"", buffer, in_start=start, in_end=end)

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: _Readable,
        in_buffer: _Writable,
        *,
        out_start: int | None = 0,
        out_end: int | None = None,
        in_start: int | None = 0,
        in_end: int | None = None,
    ) -> None:
        """Write, then read after a repeated start. The two buffers may be the same."""
        places = range(len(in_buffer))[in_start:in_end]
        data = self._transfer(address, bytes(out_buffer[out_start:out_end]), len(places))
        for place, value in zip(places, data, strict=False):
            in_buffer[place] = value

    def _start(self) -> None:
        if not self._lock.locked():
            raise RuntimeError("Function requires lock")
        for chip in self.chips:
            chip._on_scl_pulse()

    def _transfer(self, address: int, written: bytes, count: int) -> bytes:
        self._start()
        time = self.time
        read = b""
        try:
            if self._fail_after == 0:
                self._fail_after = None
                self._deliver_in_part(address, written, count)
                raise OSError(errno.EIO, "Input/output error (set up by Bus.fail)")
            if self._fail_after is not None:
                self._fail_after -= 1
            read = self._deliver(address, written, count)
            return read
        finally:
            self.log.append(Transfer(time, address, written, read))

    def _deliver_in_part(self, address: int, written: bytes, count: int) -> None:
        delivered = self._fail_delivered
        with contextlib.suppress(OSError):  # the injected error is the one to report
            self._deliver(address, written[:delivered], count if delivered is None else 0)

    def _deliver(self, address: int, written: bytes, count: int) -> bytes:
        if not self.sda.value:
            raise OSError(errno.EIO, "SDA is held low")
        try:
            if written or not count:
                self._write(address, written)
            return self._read(address, count) if count else b""
        finally:
            self._tick(_CONDITION_CLOCKS)

    def _write(self, address: int, written: bytes) -> None:
        chips = self._call(address)
        for index, value in enumerate(written):
            if self._frequency:
                self._tick(_BYTE_CLOCKS)
            for chip in tuple(chips):
                if not chip._receive(index, value):
                    chips.remove(chip)
            if not chips:
                raise OSError(errno.EIO, f"0x{address:02X} did not acknowledge a byte")

    def _read(self, address: int, count: int) -> bytes:
        chips = self._call(address)
        for chip in chips:
            if address == chip._BROADCAST:
                chip._warn(f"Broadcast address 0x{address:02X}: unknown what a read gives")
        chips = [chip for chip in chips if address != chip._BROADCAST]
        data = bytearray(b"\xff" * count)
        for index in range(count):
            # Chips that have come to share an address pull the open-drain line low together.
            for chip in chips:
                data[index] &= chip._send(index)
            self._tick(_BYTE_CLOCKS)
        return bytes(data)

    def _call(self, address: int) -> list[Chip]:
        """Send a start and an address, and return the chips that acknowledge it."""
        self._tick(_CONDITION_CLOCKS + _BYTE_CLOCKS)
        chips = [chip for chip in self.chips if address in chip._answers_at()]
        if not chips:
            raise OSError(errno.ENODEV, f"No such device: 0x{address:02X}")
        return chips

    def _tick(self, clocks: int) -> None:
        """Spend time on the wire. Unlike `advance`, this is no sign that a driver has finished."""
        if self._frequency:
            self._clock.advance(clocks / self._frequency)

    def _sda_fell(self) -> None:
        for chip in self.chips:
            chip._on_sda_fall()
