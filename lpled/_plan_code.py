"""Plans a code in one color, such as SOS, with a pattern for each run of equal flashes.

A pattern plays a flash and a gap up to 14 times, and its pause makes the last gap up to the
run's rest. Times here are ms.
"""

from micropython import const

from ledcore._fit import refuse
from ledcore._plan import near
from ledcore._plan_shapes import is_code
from lpled._fit_slopes import rounded
from lpled._plan_plain import looped, within
from lpled.engine import patterns, split

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked, Fitted

_SHORTEST = const(50)
_MOST_PLAYS = const(14)
_DARK_SLOPES = const(4)  # what a pattern that is only dark adds to a rest

# The places of a run's three times.
_FLASH = const(0)
_GAP = const(1)
_REST = const(2)

_LIMIT = "plays a code of up to 4 runs, each of up to 14 equal flashes"
_NO_TIMES = "has no times that keep the rhythm of this code"


class _Run:
    """Equal flashes with equal gaps between them, and then a rest of at least one gap."""

    def __init__(self, flash: "tuple[int, int, int]", gap: int) -> None:
        self._flash = flash
        rise, on, fall = flash
        self.rise, self.fall = rounded(rise, 1), rounded(fall, 1)
        self.asked = [on, gap, gap]  # the flash, the gap and the rest
        self.got = [0, 0, 0]  # the same as the chip makes them
        self.count = 1
        self.rest_slopes = 1  # the pattern's pause

    def take(self, flash: "tuple[int, int, int]", dark: int) -> bool:
        """Add a flash and the dark time after it, if they belong here."""
        _, gap, rest = self.asked
        fits = flash == self._flash and rest == gap <= dark and self.count < _MOST_PLAYS
        if fits:
            self.count += 1
            self.asked[_REST] = dark
        return fits

    def shortfall(self) -> int:
        """How far off the rest is with only the pause to make it up."""
        return _error(self.asked[_REST] - rounded(self.asked[_GAP], 1, 0, True))

    def slopes(self, place: int, favored: "int | None") -> int:
        """How many slopes the flash or the gap may take.

        A flash that jumps on leaves one spare. It goes to the ``favored`` of the two, or with
        None to the one that is further off.
        """
        if self._flash[0]:
            return 1
        if favored is None:
            needy_gap = self.count > 1 and _error(self.asked[_GAP]) > _error(self.asked[_FLASH])
            favored = _GAP if needy_gap else _FLASH
        return 2 if place == favored else 1


def _error(time: int) -> int:
    """How far off a time is with one slope."""
    return abs(rounded(time, 1) - time)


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
    code = _Code(steps + [(0, 0, 0)] if ends_lit else steps, room)
    if not any(code.attempts()):
        refuse(_NO_TIMES)
    fitted = list(code.fitted(loop.color))
    check_rhythm(code.steps, fitted)
    levels = loop.levels(loop.color)
    rows = [looped(list(code.chain()), loop.count)] * len(levels)
    return within(loop.program(rows, levels), room), fitted[: len(steps)]


class _Code:
    """Steps that end dark, read as a dark lead if they begin with one, and then runs."""

    def __init__(self, steps: "list[Asked]", room: int) -> None:
        self.steps = steps
        self._lead: list[Asked] = []  # as the chip makes it, from a pattern of its own
        if not steps[0][0]:
            _, fade, hold = steps[0]
            self._lead.append((0, rounded(fade, 1), rounded(hold, _DARK_SLOPES - bool(fade))))
        self._runs: list[_Run] = []
        for i in range(len(self._lead), len(steps), 2):
            flash, dark = (steps[i][1], steps[i][2], steps[i + 1][1]), steps[i + 1][2]
            if not (self._runs and self._runs[-1].take(flash, dark)):
                self._runs.append(_Run(flash, dark))
            if len(self._lead) + len(self._runs) > room:
                refuse(_LIMIT)
        self._spare = room - len(self._lead) - len(self._runs)

    def attempts(self) -> "Iterator[bool]":
        """Round the runs' times in one way after another, and say of each whether it fits."""
        # Patterns that are left over go to the rests that need them most.
        for run in sorted(self._runs, key=lambda run: -run.shortfall())[: self._spare]:
            run.rest_slopes += _DARK_SLOPES
        # The nearest times come first. Rounding down leaves more room above a time for longer ones.
        for down in (False, True):
            for favored in (None, _GAP, _FLASH):
                yield all(self._round(down, favored))

    def _round(self, down: bool, favored: "int | None") -> "Iterator[bool]":
        """Set each time of each run, shortest first, and say of each whether it fits."""
        rhythm, runs = _Rhythm(self.steps), self._runs
        places = (_FLASH, _GAP, _REST)
        wanted = [(run.asked[place], place, i) for i, run in enumerate(runs) for place in places]
        for asked, place, i in sorted(wanted):
            run, lit = runs[i], place == _FLASH
            if place == _GAP and run.count == 1:
                # A lone flash has no gap to be seen. This is only the first part of its rest.
                run.got[_GAP] = rounded(asked, run.slopes(_GAP, favored), 0, True)
                continue
            least = int(rhythm.least(lit, asked))
            if place == _REST:  # the last gap is part of it
                gap = run.got[_GAP]
                got = gap + rounded(max(asked - gap, 0), run.rest_slopes, max(least - gap, 0), down)
            else:
                got = rounded(asked, run.slopes(place, favored), least, down)
            run.got[place] = got
            rhythm.add(lit, asked, got)
            yield got >= least and near(asked, got)

    def fitted(self, color: int) -> "Iterator[Asked]":
        """The steps as they will run."""
        yield from self._lead
        for run in self._runs:
            on, gap, rest = run.got
            for i in range(run.count):
                yield color, run.rise, on
                yield 0, run.fall, gap if i < run.count - 1 else rest

    def chain(self) -> "Iterator[bytes]":
        """The patterns."""
        for _, fade, hold in self._lead:
            yield from patterns(0, ((0, fade + hold),))
        for run in self._runs:
            on, gap, rest = run.got
            pause = split(rest - gap)[0]
            # A jump at the start takes no slope, as a pattern may begin at any level.
            ramps = [(255, time) for time in (run.rise, on) if time] + [(0, run.fall), (0, gap)]
            yield from patterns(0 if run.rise else 255, ramps, run.count, 0, pause)
            if rest > gap + pause:
                yield from patterns(0, ((0, rest - gap - pause),))
