"""The LP581x's animation engines (LP5815 datasheet Revision A, 7.3.4).

A program's row is ``(patterns, ENGINE_REPT)``: up to four patterns of nine bytes, in playing order.
Output i always uses engine i, and equal patterns share one of the chip's four.
"""

from micropython import const

from ledcore import _engine
from ledcore._fit import fit_tables, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from ledcore._engine import Program

_CONTROL = const(0x00)
_DEV_CONFIG2 = const(0x03)
_DEV_CONFIG3 = const(0x04)
_UPDATE_CMD = const(0x0F)
_START_CMD = const(0x10)
_STOP_CMD = const(0x11)
_PAUSE_CONTINUE = const(0x12)
_OUT0_DC = const(0x14)
_PATTERN0 = const(0x1C)
_FLAG = const(0x40)

_TIMES = (0, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500, 1000, 2000, 4000, 6000, 8000)
_LIMIT = "has times from 0.05 to 8 s, and joins at most 16 of them"
_SHAPE = (255, 255, 0, 0)  # where each phase of a breath ends


def _patterns(
    level: int, ramps: "Iterable[tuple[int, int]]", plays: int = 1, pauses: int = 0
) -> "tuple[bytes, ...]":
    """Patterns that go from ``level`` along (level, ms) ramps, split over slopes as needed."""
    levels, codes = [level], []
    for target, time in ramps:
        start, left = levels[-1], time
        while True:
            code = 15
            while _TIMES[code] > left:
                code -= 1
            left -= _TIMES[code]
            codes.append(code)
            levels.append(target + (start - target) * left // (time or 1))
            if not left:
                break
    patterns = []
    while codes:
        t0, t1, t2, t3 = (codes + [0] * 3)[:4]
        five = (levels + levels[-1:] * 3)[:5]
        patterns.append(bytes([pauses, plays] + five + [t1 << 4 | t0, t3 << 4 | t2]))
        levels, codes = levels[4:], codes[4:]
    return tuple(patterns)


def _phases(times: "Sequence[float]", fine: bool) -> "list[int]":
    """Fit the four phases to the time table, or if ``fine`` to any multiple of 50 ms."""
    tables: list[Any] = []
    flash = times.index(max(times[:3]))
    for i, time in enumerate(times):
        least = int(i == flash and time > 0)  # the flash must not shrink to nothing
        below = max(int(time) // 50 - 1, least) * 50
        tables.append(range(below, below + 101, 50) if fine else _TIMES[least:])
    return fit_tables(times, tables, _LIMIT)


def _fit(times: "Sequence[float]", count: int, whole: bool) -> "tuple[Any, list[int]]":
    """The row for a blink or breath, and its times. Only the ``whole`` LED may chain."""
    if count > 14:
        refuse("counts to 14")
    delay: Any = times[0]
    if whole and not delay and count <= 3 and sum(times) <= 128000:
        # Several patterns can only be repeated by the engine, which would repeat a delay too.
        actual = _phases(times[1:], True)
        chain = _patterns(0, zip(_SHAPE, actual))
        if 1 < len(chain) <= 4:
            return (chain, (count or 4) - 1), [0] + actual
    actual = _phases(times[1:], False)
    if whole and 0 < delay <= 24000:
        delay = round(delay / 50) * 50
        chain, pause = _patterns(0, ((0, delay),)), 0
    else:
        delay = nearest(delay, _TIMES, _LIMIT)
        chain, pause = (), _TIMES.index(delay)
    chain += _patterns(0, zip(_SHAPE, actual), count or 15, pause << 4)
    return (chain, 0), [delay] + actual


class _Engine(_engine.Engine):
    fade_code = 0

    def plan(self, program: "Program", times: "Sequence[float]") -> "list[int]":
        if not self.led._ENGINES:
            refuse("has no engines, only fade_to")
        row, actual = _fit(times, program.count, program.color is not None)
        program.rows = (row,) * 4
        return actual

    def pool(self, programs: "Sequence[Any]") -> "list[bytes]":
        """The different patterns that ``programs``, one for each output, need."""
        pool = []
        for i, program in enumerate(programs):
            for pattern in program.rows[i][0] if program else ():
                if pattern not in pool:
                    pool.append(pattern)
        if len(pool) > 4:
            refuse("holds four patterns for all its outputs together")
        return pool

    def load(self, outputs: int) -> None:
        led, programs = self.led, self.programs
        starting = self.active() & outputs
        if starting:
            # START and STOP act on every engine, so the others restart: all but finished ones.
            others = self.active() & ~outputs
            self.resend(others and led._address != led._BROADCAST and self.busy())
        auto = self.active()
        config = [self.fading and self.fade_code << 4 | self.fading, led._options & 0xF0 | auto]
        if led._options & 1:
            led._write(_CONTROL, 0b11)  # instant blinking ignores commands (7.4.3)
        if led._ENGINES and (starting or not auto):
            led._write(_STOP_CMD, 0xAA)  # which also unlocks the patterns
        if starting:
            pool = self.pool(programs)
            orders, enables, repeats = [0] * 4, 0, 0
            for i, program in enumerate(programs):
                if program:
                    chain, repeat = program.rows[i]
                    for k, pattern in enumerate(chain):
                        orders[i] |= pool.index(pattern) << 2 * k
                    enables |= (1 << len(chain)) - 1 << 4 * i
                    repeats |= repeat << 2 * i
            config += [0xE4 if len(programs) == 4 else 0x24] + orders
            config += [enables & 0xFF, enables >> 8, repeats]
            led._write(_PATTERN0, *b"".join(pool))
            led._write(_PAUSE_CONTINUE, 0)  # a pause would block START
        led._write(_DEV_CONFIG2, *config)
        led._write(_UPDATE_CMD, 0x55)
        self.show(outputs)
        if starting:
            led._write(_START_CMD, 0xFF)
        if led._options & 1:
            led._write(_CONTROL, 0b01)

    def show(self, outputs: int) -> None:
        # Patterns are locked while they run, so their level comes from the current.
        led = self.led
        led._show()
        currents = bytearray(led._limits)
        for i, program in enumerate(self.programs):
            if program:
                currents[i] = self.scale(program.levels[i], currents[i])
        led._write(_OUT0_DC, *currents)

    def busy(self) -> int:
        # An engine runs on after its output has gone back to manual.
        return self.led._ENGINES and self.read(_FLAG) >> 3 & self.read(_DEV_CONFIG3) & 0xF


attach = _Engine
