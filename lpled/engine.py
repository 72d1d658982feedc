"""The LP581x's animation engines (LP5815 datasheet Revision A, 7.3.4).

Output i always uses engine i, and equal patterns share one of the chip's four.
"""

from micropython import const

from ledcore._engine import Engine
from ledcore._fit import fit_phases, nearest, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Planners
    from lpled._lp581x import LP581x

_DEV_CONFIG2 = const(0x03)
_DEV_CONFIG3 = const(0x04)
_UPDATE_CMD = const(0x0F)
_START_CMD = const(0x10)
_STOP_CMD = const(0x11)
_PAUSE_CONTINUE = const(0x12)
_OUT0_DC = const(0x14)
_PATTERN0 = const(0x1C)
_FLAG = const(0x40)

_AUTO_EN = const(0x0F)  # DEV_CONFIG3
_OWN_ENGINES = const(0b11100100)  # DEV_CONFIG4: each output selects the engine of its number
_UPDATE_KEY = const(0x55)
_START_KEY = const(0xFF)
_STOP_KEY = const(0xAA)
_OUT0_ENGINE_BUSY = const(0x08)  # FLAG

_PATTERN_SIZE = const(9)
_MOST_PLAYS = const(14)  # PATTERNx_PT
_ENDLESS_PLAYS = const(15)
_ENDLESS_RUNS = const(3)  # ENGINEx_REPT

_STEP = const(50)  # ms: each of the chip's times is a multiple of it
_LONGEST = const(8000)
_LONGEST_DELAY = const(24000)  # ms that a dark pattern of its own is used for

TIMES = (0, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500, 1000, 2000, 4000, 6000, 8000)
_LIMIT = const("has times from 0.05 to 8 s, and joins at most 16 of them")
NO_ROOM = "holds four patterns for all its outputs together"
_NO_ENGINES = const("has no engines, only fade_to")
_SHAPE = const((255, 255, 0, 0))  # where each phase of a breath ends


def split(time: int) -> "list[int]":
    """The fewest of the chip's times that add up to ``time``, a multiple of 50 ms."""
    # It is like giving change. Under 8 s, the times come in steps of 2 s, 1 s, 0.5 s and 0.05 s.
    left = time % _LONGEST
    change = (left - left % 2000, left % 2000 - left % 1000, left % 1000 - left % 500, left % 500)
    return [_LONGEST] * (time // _LONGEST) + list(filter(None, change)) or [0]


def patterns(
    level: int, ramps: "Iterable[tuple[int, int]]", plays: int = 1, before: int = 0, after: int = 0
) -> "Iterator[bytes]":
    """Patterns that go from ``level`` along (level, ms) ramps, split over slopes as needed.

    :param plays: how often each plays, between pauses of ``before`` and ``after`` ms; 0 is none
    """
    levels, slopes = [level], []
    for target, time in ramps:
        start, left = levels[-1], time
        for piece in split(time):
            left -= piece
            slopes.append(TIMES.index(piece))
            levels.append(target + (start - target) * left // (time or 1))
    pauses = (TIMES.index(before) << 4) | TIMES.index(after)
    for first in range(0, len(slopes), 4):
        t0, t1, t2, t3 = (slopes[first:] + [0] * 3)[:4]
        five = (levels[first:] + levels[-1:] * 3)[:5]
        yield bytes([pauses, plays] + five + [t1 << 4 | t0, t3 << 4 | t2])


def to_row(chain: "Iterable[bytes]", runs: int = 1) -> bytes:
    """The row of an engine that runs up to four patterns 1, 2 or 3 times, or with 0 for ever."""
    return bytes((runs - 1 if runs else _ENDLESS_RUNS,)) + b"".join(chain)


def pool(programs: "Iterable[Program]") -> "tuple[list[bytes], list[int]]":
    """The different patterns that ``programs`` need, and each engine's ENGINEx_ORDER of them."""
    found, orders = [], [0] * 4
    for program in programs:
        for i, row in enumerate(program.rows):
            for order in range(len(row) // _PATTERN_SIZE if program.moving >> i & 1 else 0):
                pattern = row[1 + order * _PATTERN_SIZE :][:_PATTERN_SIZE]
                if pattern not in found:
                    found.append(pattern)
                orders[i] |= found.index(pattern) << (2 * order)
    return found, orders


def _tables(phases: "Sequence[float]", fine: bool) -> "list[Sequence[int]]":
    """The times that each phase may have: the chip's own, or if ``fine`` multiples of 50 ms."""
    tables: list[Sequence[int]] = []
    flash = phases.index(max(phases[:3]))
    for i, time in enumerate(phases):
        least = int(i == flash and time > 0)  # the flash must not shrink to nothing
        below = max(int(time) // _STEP - 1, least) * _STEP
        tables.append(range(below, below + 3 * _STEP, _STEP) if fine else TIMES[least:])
    return tables


def _fine_row(phases: "Sequence[int]", count: int) -> bytes:
    """The row for a pulse whose phases may each take several slopes, or none if it is too long."""
    ramps = list(zip(_SHAPE, phases))
    if sum(map(len, map(split, phases))) == 4:  # one pattern, which counts by itself
        return to_row(patterns(0, ramps, count or _ENDLESS_PLAYS))
    chain = list(patterns(0, ramps))  # several patterns in turn, which the engine counts
    return to_row(chain, count) if len(chain) <= 4 else b""


def _coarse_row(
    phases: "Sequence[int]", asked: float, counts: "tuple[list[int], int]", whole: bool
) -> "tuple[bytes, list[int]]":
    """The row for a pulse with one slope for each phase, and its five times.

    :param asked: the delay
    :param counts: the plays of each pattern, and the engine's runs
    """
    plays, runs = counts
    # A dark pattern of its own makes any delay. Where there is no room for it, a pause has to do.
    delay, pause = round(asked / _STEP) * _STEP, 0
    chain = list(patterns(0, ((0, delay),))) if whole and 0 < asked <= _LONGEST_DELAY else []
    if not chain or len(chain) + len(plays) > 4:
        delay = pause = nearest(asked, TIMES, _LIMIT)
        chain = []
    for each in plays:
        chain += patterns(0, zip(_SHAPE, phases), each, pause)
        pause = 0
    return to_row(chain, runs), [delay] + list(phases)


class LPEngine(Engine):
    """A row is ENGINEx_REPT, and then up to four patterns in the order in which they play."""

    FADE_TIMES = TIMES
    STARTS_TOGETHER = True
    led: "LP581x"
    fade_index = 0  # all outputs share it

    def fit(
        self, times: "Sequence[float]", count: int, level: int, whole: bool, slack: float
    ) -> "tuple[bytes, Sequence[float]]":
        if not self.led._ENGINES:
            refuse(_NO_ENGINES)
        # Only the whole LED may take several patterns, as the channels need one each.
        counts = [count or _ENDLESS_PLAYS], 1
        if count > _MOST_PLAYS:
            from lpled import _pool

            counts = _pool.share_count(count, 4 if whole else 1, not times[0])
        phases = times[1:]
        # Only the engine can repeat several patterns. It counts to 3, and would repeat a delay.
        if whole and not times[0] and count <= 3 and sum(phases) <= 16 * _LONGEST:
            actual = fit_phases(phases, _tables(phases, True), _LIMIT, min(slack, _STEP // 2))
            if row := _fine_row(actual, count):
                return row, [0] + actual
        actual = fit_phases(phases, _tables(phases, False), _LIMIT, slack)
        return _coarse_row(actual, times[0], counts, whole)

    def planner(self) -> "Planners":
        from lpled._plan import plan

        return plan if self.led._ENGINES else refuse(_NO_ENGINES)

    def check_room(self, program: "Program") -> None:
        from lpled import _pool

        _pool.check(self, program)

    def load(self, outputs: int) -> None:
        led = self.led
        starting = self.active & outputs
        if starting and self.active & ~outputs:
            # START and STOP act on every engine, so the others restart: all but finished ones.
            self.restart(self.busy() if led._address != led._BROADCAST else 0)
        auto = self.active
        config = [(self.fade_index << 4) | self.fading, led._settings[_DEV_CONFIG3] | auto]
        led._obey(True)
        if led._ENGINES and (starting or not auto):
            led._write(_STOP_CMD, _STOP_KEY)  # which also unlocks the patterns
        if starting:
            shared, orders = pool(self.programs)
            config += self._engine_config(orders)
            led._write(_PATTERN0, data=b"".join(shared))
            led._write(_PAUSE_CONTINUE, False)  # a pause would block START
        led._write(_DEV_CONFIG2, data=bytes(config))
        led._write(_UPDATE_CMD, _UPDATE_KEY)
        self.show(outputs)
        if starting:
            led._write(_START_CMD, _START_KEY)
        led._obey(False)

    def _engine_config(self, orders: "list[int]") -> "list[int]":
        """DEV_CONFIG4, and ENGINE_CONFIG0 to ENGINE_CONFIG6."""
        enables = repeats = 0
        for i in range(4):
            if program := self.program(i):
                row = program.rows[i]
                enables |= ((1 << (len(row) // _PATTERN_SIZE)) - 1) << (4 * i)
                repeats |= row[0] << (2 * i)
        choices = _OWN_ENGINES & ((1 << (2 * len(self.led._levels))) - 1)
        return [choices] + orders + [enables & 0xFF, enables >> 8, repeats]

    def show(self, outputs: int) -> None:
        # Patterns are locked while they run, so their level comes from the current.
        led = self.led
        led._show()
        currents = bytearray(led._limits)
        for i, limit in enumerate(led._limits):
            if program := self.program(i):
                currents[i] = self.scale(program.levels[i], limit)
        led._write(_OUT0_DC, data=bytes(currents))

    def set_faders(self, outputs: int, rise: int, fall: int) -> None:
        from lpled import _settings

        # 7.3.3: one time serves every output, both ways.
        self.fade_index = rise or self.fade_index
        fading = self.fading if rise else self.fading & ~outputs
        _settings.commit(self.led, _DEV_CONFIG2, (self.fade_index << 4) | fading)

    def busy(self) -> int:
        led = self.led
        if not led._ENGINES:
            return 0
        # An engine runs on after its output has gone back to manual.
        return (led._read(_FLAG) // _OUT0_ENGINE_BUSY) & led._read(_DEV_CONFIG3) & _AUTO_EN
