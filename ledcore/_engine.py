"""Keeps track of which effect is on which output. Each vendor's ``engine`` adds the bytes.

Wherever it stands here, ``outputs`` is a mask. docs/maintainers/architecture.md explains the marks
that a program and an engine keep: moving, still, active, pending and fading.
"""

from micropython import const

from ledcore import Timing
from ledcore._args import to_color
from ledcore._times import pulse_times, to_count

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ledcore._plan import Planners
    from ledcore._rules import Turn
    from ledcore._types import Color
    from ledcore.driver import Driver

_WHOLE = const(255 << 14)  # a full level at full gain
_UNLIMITED = const(1 << 29)


class Program:
    """An effect, ready to start. Making one changes nothing, and it never changes itself.

    :param color: 0xRRGGBB for the whole LED, or the level for one channel
    :param levels: the peak of each output
    :param count: how often it runs; 0 is endless
    :param rows: each output's pattern in the chip's own bytes, or none where it has no pattern
    :param steady: the color of the outputs that have no pattern
    :param apart: whether the outputs keep their own times, rather than moving as one
    :param lasting: whether its steady light stays when something ends it
    """

    def __init__(
        self,
        outputs: int,
        color: int,
        levels: bytes,
        count: int,
        rows: "Sequence[bytes]",
        steady: int = 0,
        apart: bool = False,
        lasting: bool = False,
    ) -> None:
        self.outputs = outputs
        self.color = color
        self.levels = levels
        self.count = count
        self.rows = rows
        self.steady = steady
        self.apart = apart
        self.moving = 0  # the outputs that the chip drives
        for i, row in enumerate(rows):
            if row:
                self.moving |= outputs & (1 << i)
        self.still = 0 if lasting else outputs & ~self.moving  # steady, until the effect ends


class Engine:
    """The effects on one chip, and those that a player is drawing on it."""

    FADE_TIMES: "Sequence[int]" = ()  # its fader's ms by index; index 0 is no fade
    FITS_TO_PEAK = False  # whether brightness and max_current change what a pattern does
    STARTS_TOGETHER = False  # whether starting one output's pattern restarts the others'

    turn: "Turn"  # all indicators on the chip share it, and the first of them adds it

    if TYPE_CHECKING:

        def fit(
            self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
        ) -> "tuple[bytes, Sequence[float]]":
            """The row for a pulse that peaks at ``level``, and the five times that it gives.

            ``slack`` is how far `_fit_blink.by_eye` may move a hold from the one asked.
            """

        def planner(self) -> "Planners":
            """Import the vendor's ``_plan``, and return its function that yields the planners."""

        def load(self, outputs: int) -> None:
            """Start these afresh on their program or their steady level, with their faders off."""

        def show(self, outputs: int) -> None:
            """Send their levels, leaving patterns running."""

        def set_faders(self, outputs: int, rise: int, fall: int) -> None:
            """Give their faders these indices in `FADE_TIMES`. With both 0 they are off."""

        def current(self, output: int, program: Program) -> int:
            """Where `FITS_TO_PEAK`, the current that only `load` sends for a program."""

        def busy(self) -> int:
            """Read which outputs are running a pattern."""

    def __init__(self, led: "Driver") -> None:
        self.led = led
        self.every = (1 << len(led._shifts)) - 1  # all of the chip's outputs
        self.programs: list[Program] = []
        self.active = 0  # the outputs that have a pattern
        self.pending = 0  # the outputs that need `load`; it outlasts a failed transfer
        self.fading = 0  # the outputs whose fader is on
        self.restarts = 0  # how often the running programs have been sent back to their start

    def start(
        self, outputs: int, color: "Color | None", seconds: "Sequence[float]", n: "int | None"
    ) -> Timing:
        """Blink or breathe."""
        program, timing = self.pulse(outputs, self.lit(color), seconds, n)
        self.led._update(self.take(program, True))
        return timing

    # Planning, which changes nothing.

    def lit(self, color: "Color | None") -> int:
        """The color for an effect: the one given, or else the present one, or else white."""
        return (self.led.color or 0xFFFFFF) if color is None else to_color(color)

    def pulse(
        self, outputs: int, color: int, seconds: "Sequence[float]", n: "int | None"
    ) -> "tuple[Program, Timing]":
        """The program for a blink or breath, and what it will do."""
        count, whole = to_count(n), outputs == self.led._colored
        levels = self.levels(outputs, color)
        row, times = self.fit(pulse_times(seconds), count, max(levels), whole, _UNLIMITED)
        program = Program(outputs, color, levels, count, (row,) * len(levels))
        delay, rise, on, fall, off = times
        return program, Timing(
            self.color(program) if whole else None,
            delay / 1000,
            rise / 1000,
            on / 1000,
            fall / 1000,
            off / 1000,
            count or None,
        )

    def levels(self, outputs: int, color: int) -> bytes:
        """``color`` as a level for each output."""
        levels = bytearray()
        for shift in self.led._shifts:
            levels.append(color >> shift & 0xFF if outputs == self.led._colored else color)
        return bytes(levels)

    def color(self, program: Program) -> int:
        """The color that ``program`` really shows."""
        return program.color

    def check_room(self, program: Program) -> None:
        """Where outputs share the chip's patterns, refuse a program that needs too many."""

    # Which program has which output.

    def take(self, program: Program, with_white: bool, loaded: bool = False) -> int:
        """As `Driver._take`, for an effect in place of any other.

        :param loaded: whether the chip is running its rows already, and needs only its levels
        """
        outputs, pending = program.outputs, self.pending
        if self.active & ~outputs and not (with_white and outputs == self.led._colored):
            self.check_room(program)  # other patterns may stay
        changed = self.led._take(outputs, program.steady, self.color(program), with_white)
        self.add(program)
        if loaded:
            self.pending = pending
        return changed

    def add(self, program: Program) -> None:
        self.programs.append(program)
        self.active |= program.moving
        self.pending |= program.moving

    def remove(self, program: Program) -> None:
        if program.moving:  # a drawn effect leaves nothing in the chip to unload
            self.pending |= program.outputs
        self.active &= ~program.moving
        self.programs.remove(program)  # last, so that an interrupted removal is done again

    def release(self, outputs: int) -> int:
        """Remove every program that has one of ``outputs``, and return their still outputs."""
        still = 0
        for i in range(len(self.programs) - 1, -1, -1):  # a copy of the list would allocate
            program = self.programs[i]
            if program.outputs & outputs:
                self.remove(program)
                still |= program.still
        return still

    def end_drawn_counts(self) -> None:
        """End the counted effects that a player is drawing, as `restart` ends the chip's."""
        for program in self.programs[:]:
            if program.count and not program.moving:
                self.remove(program)
                self.led._remember(program.still, 0)

    def restart(self, unfinished: int) -> None:
        """Send the chip's programs back to their start.

        A counted one goes instead, unless it has yet to start or its outputs are ``unfinished``.
        """
        self.restarts += 1
        for program in self.programs[:]:
            if program.count and program.moving & ~(self.pending | unfinished):
                self.remove(program)
        self.pending |= self.active

    def start_afresh(self) -> None:
        """The driver is about to set the whole chip up again, with no patterns and no faders."""
        self.restart(0)
        self.pending, self.fading = self.active, 0

    def program(self, output: int) -> "Program | None":
        """The program whose pattern drives output number ``output``."""
        for program in self.programs:
            if program.moving >> output & 1:
                return program
        return None

    def whole(self) -> "Program | None":
        """The program under which red, green and blue move as one, if there is one."""
        for program in self.programs:
            if program.moving == self.led._colored and not program.apart:
                return program
        return None

    # Sending.

    def update(self, outputs: int) -> None:
        """Load what is pending, and send the levels of ``outputs``, which ends their fades."""
        loading = self.pending
        if loading:
            self.fading &= ~loading
            self.load(loading)
        outputs &= self.every & ~loading
        if outputs:
            self.show(outputs)
        self.pending = 0
        if outputs & self.fading:  # after the levels, so that the fade's own target never shows
            self.set_faders(outputs & self.fading, 0, 0)
            self.fading &= ~outputs

    def start_fade(self, outputs: int, rise: int, fall: int) -> None:
        """Switch faders on, until the next change to those outputs."""
        self.fading |= outputs
        self.set_faders(outputs, rise, fall)

    def scale(self, level: int, full: int = 255) -> int:
        """One level as `Driver._show` would send it. That has the sum inline, for speed."""
        product = level * full * self.led._gain
        return product and ((product + _WHOLE // 2) // _WHOLE or 1)

    def write_rows(
        self, register: int, outputs: int, row: "Callable[[int, Program | None], Iterable[int]]"
    ) -> None:
        """Write ``row(i, program)`` for each of ``outputs``, to registers that lie in a row."""
        # It makes its own packets, because this is the deepest point of a board's stack.
        register |= self.led._BURST_FLAG
        joined = bytearray((register,))
        for i in range(len(self.led._shifts)):
            if outputs >> i & 1:
                data = bytes(row(i, self.program(i)))
                if outputs == self.every:
                    joined += data
                else:
                    self.led._send(bytearray((register + i * len(data),)) + data)
        if outputs == self.every:
            self.led._send(joined)
