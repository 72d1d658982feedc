"""Keeps track of which effect is on which output. Each vendor's ``engine`` adds the bytes."""

from micropython import const

from ledcore import Timing
from ledcore._check import to_color
from ledcore._fit import pulse_times, to_count

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_WHOLE = const(255 << 14)  # a full level at full gain


class Program:
    """An effect, ready to load. Making one changes nothing."""

    rows: "Sequence[Any]"  # for each output, the pattern in the vendor's own form
    result: "Any" = None  # what to tell the caller
    started = False

    def __init__(self, outputs: int, color: "int | None", levels: bytes, count: int) -> None:
        self.outputs = outputs  # a mask
        self.color = color  # None on a single channel
        self.levels = levels  # the peak of each output
        self.count = count  # 0 is endless


class Engine:
    """The effects on one chip."""

    # Each vendor adds these. ``outputs`` is a mask.
    plan: "Any"  # (program, times): fill in its rows, and return the times it will take
    load: "Any"  # (outputs): start these afresh on their program or steady level
    show: "Any"  # (outputs): send their levels, leaving patterns running
    busy: "Any"  # (): read the mask of outputs that are running a pattern
    pool: "Any" = None  # (programs): where outputs share patterns, refuse more than there are

    # Flags that clear when read are kept three times over, and each reader clears its own: the
    # low byte for `busy`, the next for ``status`` and the third for the register class.
    flags = 0

    def __init__(self, led: "Any") -> None:
        self.led = led
        self.programs: list[Any] = [None] * len(led._shifts)
        self.pending = 0  # outputs that need `load`; it outlasts a failed transfer
        self.fading = 0  # outputs whose fader is on

    def levels(self, color: int) -> bytes:
        """``color`` in the order of the outputs."""
        return bytes(color >> shift & 0xFF for shift in self.led._shifts)

    def scale(self, level: int, full: int = 255) -> int:
        """One level as `Driver._show` would send it. That has the sum inline, for speed."""
        product = level * full * self.led._gain
        return product and ((product + _WHOLE // 2) // _WHOLE or 1)

    def active(self) -> int:
        """The mask of outputs that have a program."""
        mask = 0
        for program in self.programs:
            if program:
                mask |= program.outputs
        return mask

    def program(self, color: "Any", count: int, channel: "int | None" = None) -> Program:
        """A blank program for the whole LED, or for one channel at full level."""
        if channel is not None:
            return Program(1 << channel, None, b"\xff" * len(self.programs), count)
        color = (self.led._color or 0xFFFFFF) if color is None else to_color(color)
        return Program(self.led._colored, color, self.levels(color), count)

    def pulse(
        self, color: "Any", seconds: "Sequence[float]", n: "Any", channel: "int | None" = None
    ) -> Program:
        """The program for a blink or breath."""
        program = self.program(color, to_count(n), channel)
        delay, rise, on, fall, off = (ms / 1000 for ms in self.plan(program, pulse_times(seconds)))
        program.result = Timing(program.color, delay, rise, on, fall, off, program.count or None)
        return program

    def start(self, program: Program) -> "Any":
        """Run ``program``. One for the whole LED replaces every other; a channel makes room."""
        led = self.led
        if program.color is not None:
            led._set_color(0)
            led._color = program.color
        for i in range(len(self.programs)):
            if program.outputs >> i & 1:
                self.programs[i] = program
        self.pending |= program.outputs
        led._engine = self
        led._standby = False
        led._update(program.outputs)
        result, program.result = program.result, None
        return result

    def release(self, outputs: int) -> None:
        """Forget every program that touches ``outputs``."""
        for i, program in enumerate(self.programs):
            if program and program.outputs & outputs:
                self.programs[i] = None
                self.pending |= 1 << i

    def resend(self, unfinished: int = 0) -> None:
        """Mark every program for a fresh start. Counted ones go, unless ``unfinished``."""
        for program in self.programs:
            if program:
                if program.count and program.started and not program.outputs & unfinished:
                    self.release(program.outputs)
                program.started = False
                self.pending |= program.outputs

    def update(self, outputs: int) -> None:
        """`Driver._update`, while there is more to it than steady levels."""
        led = self.led
        self.pending |= self.fading & outputs
        # Loading part of a chip that has lost the rest would hide the loss from `restore`.
        if led._stale or (self.pending and led._lost()):
            led._stale = True
            self.resend()
            self.pending, self.fading = self.active(), 0
            led._start()
        self.fading &= ~self.pending
        if self.pending:
            self.load(self.pending)
        if outputs & ~self.pending & (1 << len(self.programs)) - 1:
            self.show(outputs & ~self.pending)
        self.pending = 0
        for program in self.programs:
            if program:
                program.started = True
        if not (self.fading or self.active()):
            led._engine = None

    def whole(self) -> "Any":
        """The program that has the whole LED, on a chip of three outputs, if there is one."""
        program = self.programs[0]
        return program and program.color is not None and program

    def write_rows(self, register: int, outputs: int, row: "Any") -> None:
        """Write ``row(i, program)`` for each of three outputs that is in the mask."""
        rows = list(map(row, range(3), self.programs))
        if outputs & 7 == 7:
            self.led._write(register, *rows[0] + rows[1] + rows[2])
            return
        for i in range(3):
            if outputs >> i & 1:
                self.led._write(register + i * len(rows[i]), *rows[i])

    def read(self, register: int) -> int:
        """Read one register."""
        buffer = bytearray((register,))
        with self.led.i2c_device as device:
            device.write_then_readinto(buffer, buffer)
        return buffer[0]
