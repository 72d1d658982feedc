"""Plans a code in one color, such as SOS, with a pattern for each run of equal flashes.

A pattern plays a flash and a gap up to 14 times, and its pause makes the last gap up to the
run's rest. Times here are ms.
"""

from micropython import const

from ledcore._fit import near, refuse
from ledcore._plan_shapes import is_code
from lpled._fit_slopes import rounded
from lpled._plan_plain import looped
from lpled._pool import within
from lpled.engine import patterns, split

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked, Fitted

_SHORTEST = const(50)
_MOST_PLAYS = const(14)
_DARK_SLOPES = const(4)  # what a pattern that is only dark adds to a rest

# The places of a run's three times in what `_times` returns.
_FLASH = const(0)
_GAP = const(1)
_REST = const(2)

_LIMIT = "plays a code of up to 4 runs, each of up to 14 equal flashes"
_NO_TIMES = "has no times that keep the rhythm of this code"
_TRIES = [(down, spare_for) for down in (False, True) for spare_for in ("either", "gap", "flash")]


class _Run:
    """Equal flashes with equal gaps between them, and then a rest of at least one gap."""

    def __init__(self, flash: "tuple[int, int, int]", gap: int) -> None:
        self.flash = flash  # rise, on and fall
        self.gap = self.rest = gap
        self.count = 1

    def take(self, flash: "tuple[int, int, int]", dark: int) -> bool:
        """Add a flash and the dark time after it, if they belong here."""
        fits = flash == self.flash and self.rest == self.gap <= dark and self.count < _MOST_PLAYS
        if fits:
            self.count += 1
            self.rest = dark
        return fits

    def shortfall(self) -> int:
        """How far off the rest is with only the pause to make it up."""
        tail = self.rest - rounded(self.gap, 1, 0, True)
        return abs(rounded(tail, 1) - tail)


class _Rhythm:
    """Rounds the times of a code, shortest first, so that the longer ones stay longer."""

    def __init__(self, steps: "Sequence[Fitted]") -> None:
        # In a plain train, the flashes and the gaps need not be told from each other.
        self._mixed = len({step[2] for step in steps if step[0]}) > 1
        self._done: set[tuple[bool, float, float]] = set()

    def least(self, lit: bool, asked: float) -> float:
        """The shortest that a flash or gap may become, beside the shorter ones that are done."""
        least: float = _SHORTEST if asked else 0
        for other_lit, other, got in self._done:
            if other and (self._mixed or lit == other_lit) and 2 * asked >= 3 * other:
                least = max(least, got + 1)
                if lit and other_lit and asked >= 2 * other:  # a dash stays twice a dot
                    least = max(least, 2 * got)
        return least

    def add(self, lit: bool, asked: float, got: float) -> None:
        self._done.add((lit, asked, got))


def keeps_rhythm(asked: "Sequence[Asked]", fitted: "Sequence[Fitted]") -> bool:
    """Whether long flashes are still twice the short ones, and longer times still the longer."""
    rhythm = _Rhythm(asked)
    holds = {(hold, color > 0, got) for (color, _, hold), (_, _, got) in zip(asked, fitted)}
    for time, lit, got in sorted(holds):
        if got < rhythm.least(lit, time):
            return False
        rhythm.add(lit, time, got)
    return True


def check_rhythm(asked: "Sequence[Asked]", fitted: "Sequence[Fitted]") -> None:
    if not keeps_rhythm(asked, fitted):
        refuse(_NO_TIMES)


def as_runs(loop: "Loop", steps: "list[Asked]", room: int) -> "Plan":
    """The planner, for at most ``room`` patterns."""
    # If it ends lit, the fall of its last flash is the first step's, which has to be a jump.
    ends_lit = bool(steps[-1][0])
    if not is_code(steps) or steps != loop.steps or (ends_lit and (steps[0][0] or steps[0][1])):
        refuse(_LIMIT)
    steps = steps + [(0, 0, 0)] * ends_lit
    lead = [] if steps[0][0] else [steps[0]]
    runs: list[_Run] = []
    for i in range(len(lead), len(steps), 2):
        flash, dark = (steps[i][1], steps[i][2], steps[i + 1][1]), steps[i + 1][2]
        if not (runs and runs[-1].take(flash, dark)):
            runs.append(_Run(flash, dark))
    spare = room - len(lead) - len(runs)
    if spare < 0:
        refuse(_LIMIT)
    # Patterns that are left over go to the rests that need them most.
    longer = sorted(runs, key=lambda run: -run.shortfall())[:spare]
    # The nearest times come first. Rounding down leaves more room above a time for longer ones.
    for down, spare_for in _TRIES:
        times = _times(steps, runs, longer, down, spare_for)
        if times:
            break
    else:
        refuse(_NO_TIMES)

    chain: list[bytes] = []
    fitted: list[Asked] = []
    for _, fade, hold in lead:
        fitted.append((0, rounded(fade, 1), rounded(hold, _DARK_SLOPES - bool(fade))))
        chain += patterns(0, ((0, fitted[0][1] + fitted[0][2]),))
    for run in runs:
        rise, fall = rounded(run.flash[0], 1), rounded(run.flash[2], 1)
        on, gap, rest = times[run]
        pause, dark = split(rest - gap)[0], sum(split(rest - gap)[1:])
        # A jump at the start takes no slope, as a pattern may begin at any level.
        ramps = [(255, time) for time in (rise, on) if time] + [(0, fall), (0, gap)]
        chain += patterns(0 if rise else 255, ramps, run.count, 0, pause)
        chain += patterns(0, ((0, dark),)) if dark else []
        fitted += [(loop.color, rise, on), (0, fall, gap)] * run.count
        fitted[-1] = (0, fall, rest)
    check_rhythm(steps, fitted)
    levels = loop.levels(loop.color)
    program = loop.program([looped(chain, loop.count)] * len(levels), levels)
    return within(program, room), fitted[: len(loop.steps)]


def _times(
    steps: "list[Asked]", runs: "list[_Run]", longer: "list[_Run]", down: bool, spare_for: str
) -> "dict[_Run, list[int]]":
    """The flash, the gap and the rest of each run, as the chip can make them, if those fit."""
    rhythm = _Rhythm(steps)
    times = {run: [0, 0, 0] for run in runs}
    wanted = [
        (time, place, i)
        for i, run in enumerate(runs)
        for place, time in enumerate((run.flash[1], run.gap, run.rest))
    ]
    for time, place, i in sorted(wanted):
        run, lit = runs[i], place == _FLASH
        least = int(rhythm.least(lit, time))
        if place == _REST:
            gap, slopes = times[run][_GAP], 1 + _DARK_SLOPES * (run in longer)
            got = gap + rounded(max(time - gap, 0), slopes, max(least - gap, 0), down)
        elif (
            place == _GAP and run.count == 1
        ):  # a lone flash has no gap, only the start of its rest
            times[run][_GAP] = rounded(time, _slopes(run, lit, spare_for), 0, True)
            continue
        else:
            got = rounded(time, _slopes(run, lit, spare_for), least, down)
        if got < least or not near(time, got):
            return {}
        times[run][place] = got
        rhythm.add(lit, time, got)
    return times


def _slopes(run: "_Run", lit: bool, spare_for: str) -> int:
    """The slopes for the flash or the gap. With "either", a spare goes to the one further off."""
    rise, on, _ = run.flash
    gap_error = abs(rounded(run.gap, 1) - run.gap) if run.count > 1 else 0
    flash_first = abs(rounded(on, 1) - on) >= gap_error
    if spare_for != "either":
        flash_first = spare_for == "flash"
    return 2 if not rise and lit == flash_first else 1
