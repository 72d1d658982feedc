"""Plans a loop as a train: equal pulses from dark, in groups of one color. Times here are ms.

A gap parts the pulses of a group, and a rest follows it. Every engine plays a train of one pulse.
"""

from micropython import const

from ledcore import EffectError
from ledcore._fit import near_period, nearest, refuse
from ledcore._plan import share
from ledcore._steps import first_lit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked, Fitted

    # A vendor's way to play more than one pulse. It takes the colors, the pulses of each and
    # (delay, rise, on, fall, gap, rest), and returns the program and those times as it runs them.
    Groups = Callable[[Loop, list[int], int, list[int]], tuple[Program, Sequence[float]]]

_UNLIMITED = const(1 << 29)
_INSTANT = const(20)  # a slip of this many ms cannot be seen

ONE_PULSE = "plays only one pulse from dark"


def one_pulse(loop: "Loop", steps: "list[Asked]", limit: str) -> "Plan":
    """The planner for a train of one pulse. It names ``limit`` when it refuses."""
    return next(Train(steps, limit).plans(loop))


class Train:
    """Steps, read as pulses. Steps of any other shape are refused with ``limit``."""

    def __init__(self, steps: "list[Asked]", limit: str) -> None:
        self._limit = limit
        self._lead: Asked | None = None  # a dark step that comes before the first pulse
        self._delay = 0
        self._ends_lit = bool(steps[-1][0])
        if len(steps) > 1 and not steps[0][0] and steps[1][0]:
            # An engine starts with a pulse. So the lead is a delay in the first lap, and in the
            # others it is the rest, or is added to the rest that the loop ends with.
            self._lead = lead = steps[0]
            self._delay = lead[1] + lead[2]
            if self._ends_lit:
                steps = steps[1:] + [lead]
            else:
                steps = steps[1:-1] + [(0, steps[-1][1], steps[-1][2] + self._delay)]
        self._lit, self._dark = steps[::2], steps[1::2]
        shapes = {(on[1], on[2], off[1]) for on, off in zip(self._lit, self._dark)}
        if len(steps) % 2 or len(shapes) > 1 or first_lit(self._dark):
            refuse(limit)
        self._pulse = shapes.pop()  # rise, on and fall

    def plans(self, loop: "Loop", groups: "Groups | None" = None) -> "Iterator[Plan]":
        """Fit one pulse to the engine, or have ``groups`` fit several. The best plan is first."""
        if len(self._lit) > 1:
            yield from self._in_groups(loop, groups)
            refuse(self._limit)
        levels = loop.levels(loop.color)
        row, got = loop.engine.fit(
            (self._delay,) + self._pulse + (self._dark[0][2],),
            loop.count,
            max(levels),
            loop.outputs == loop.engine.led._colored,
            0 if self._delay else _UNLIMITED,  # a rest has to go on matching a delay that it holds
        )
        program = loop.program((row,) * len(levels), levels)
        delay, rise, on, fall, rest = got
        fitted: list[Fitted] = [(loop.engine.color(program), rise, on), (0, fall, rest)]
        yield program, self._with_lead(fitted, delay)

    def _in_groups(self, loop: "Loop", groups: "Groups | None") -> "Iterator[Plan]":
        """The plans that ``groups`` has, for the longest groups first."""
        count, refusal = len(self._lit), None
        for size in range(count, 0, -1):
            if not (groups and count % size == 0 and self._is_grouped(size)):
                continue
            gap = self._dark[0][2] if size > 1 else 0
            times = [self._delay] + list(self._pulse) + [gap, self._dark[-1][2]]
            try:
                program, got = groups(loop, [step[0] for step in self._lit[::size]], size, times)
            except EffectError as error:
                refusal = refusal or error
                continue
            delay, rise, on, fall, got_gap, rest = got
            fitted: list[Fitted] = []
            for step in self._lit[::size]:
                fitted += [(step[0], rise, on), (0, fall, got_gap)] * size
                fitted[-1] = (0, fall, rest)
            yield program, self._with_lead(fitted, delay)
        if refusal:
            raise refusal

    def _is_grouped(self, size: int) -> bool:
        """Whether every ``size`` pulses have one color, and all gaps and all rests agree."""
        gap, rest = self._dark[0][2], self._dark[-1][2]
        for i in range(len(self._lit)):
            same_color = self._lit[i][0] == self._lit[i - i % size][0]
            if not same_color or self._dark[i][2] != (gap if (i + 1) % size else rest):
                return False
        return True

    def _with_lead(self, fitted: "list[Fitted]", delay: float) -> "list[Fitted]":
        """Take the lead, if there was one, back out of the rest and put it in front."""
        if not self._lead:
            return fitted
        _, fall, rest = fitted.pop()
        if self._ends_lit:
            # The first lap lacks the fall, which shows unless it is a jump.
            if fall > _INSTANT or abs(fall + rest - delay) > _INSTANT:
                refuse("starts a loop from dark, so the last step must be dark")
            return [(0, fall, rest)] + fitted
        if rest < delay - _INSTANT:
            refuse(self._limit)
        fade, hold = share(min(delay, rest), self._lead[1:])
        return [(0, fade, hold)] + fitted + [(0, fall, max(rest - delay, 0))]


def fit_repeated(parts: "Sequence[tuple[int, Sequence[int], int]]", limit: str) -> "list[int]":
    """Fit times that are each given as (asked, table, how often it comes in a period)."""
    fitted, wanted, got = [], 0, 0
    for asked, table, often in parts:
        fitted.append(nearest(asked, table, limit))
        wanted += asked * often
        got += fitted[-1] * often
    if near_period(wanted, got):
        return fitted
    from ledcore import _fit_search

    return _fit_search.choose(tuple(_fit_search.options(*part) for part in parts), wanted, limit)
