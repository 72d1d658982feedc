"""Finds a program for a loop of steps. Times here are ms.

A planner knows one shape of loop, and either proposes a program or refuses. Each vendor's
``_plan`` says which planners to try. The fit rule is applied here, to every proposal.
"""

from micropython import const

from ledcore import EffectError
from ledcore._engine import Program
from ledcore._fit import near, near_period, refuse, to_count
from ledcore._steps import first_lit, in_seconds, lit_time, parse, period

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from ledcore._engine import Engine
    from ledcore._plan_stagger import Delayer
    from ledcore._types import Asked, Fitted, Played, Step
    from ledcore.driver import Driver

    Plan = tuple[Program, Sequence[Fitted]]  # a program, and the steps as it runs them
    Planner = Callable[["Loop", list[Asked]], Plan]

_UNLIMITED = const(1 << 29)
TOO_FAR = "has no times near enough to those of the steps"


class Loop:
    """A request to play steps, and the best plan for it so far.

    :param any_shape: False admits only the shapes that release 0.1.0 put on the chip
    """

    def __init__(
        self, engine: "Engine", outputs: int, asked: "list[Asked]", count: int, any_shape: bool
    ) -> None:
        self.engine = engine
        self.outputs = outputs
        self.asked = asked
        self.count = count
        self.any_shape = any_shape
        self.runs: list[list[Asked]] = []  # the steps, grouped while their color stays the same
        for step in asked:
            if self.runs and self.runs[-1][0][0] == step[0]:
                self.runs[-1].append(step)
            else:
                self.runs.append([step])
        self.steps = merge(self.runs)
        self.color = first_lit(asked)
        self.best: Plan | None = None
        self.miss: float = _UNLIMITED  # how far off the worst time of the best plan is

    def levels(self, color: int) -> bytes:
        return self.engine.levels(self.outputs, color)

    def program(self, rows: "Sequence[bytes]", levels: bytes) -> Program:
        """A program under which the outputs move as one."""
        return Program(self.outputs, self.color, levels, self.count, rows)

    def program_apart(self, rows: "Sequence[bytes]", peaks: bytes) -> Program:
        """A program with a row of its own for each output. One without stays at its peak."""
        steady = 0
        for row, peak, shift in zip(rows, peaks, self.engine.led._shifts):
            if not row:
                steady |= peak << shift
        return Program(self.outputs, self.color, peaks, self.count, rows, steady, True)

    def offer(self, program: Program, fitted: "list[Fitted]") -> None:
        """Keep a plan if its times are nearer than the best one's."""
        miss: float = 0
        for asked, actual in zip(self.asked, fitted):
            miss = max(miss, abs(actual[1] - asked[1]), abs(actual[2] - asked[2]))
        if miss < self.miss:
            self.best, self.miss = (program, fitted), miss

    def prefer_any_other(self) -> None:
        """Keep the best plan only if no other is offered."""
        self.miss = _UNLIMITED


def play(led: "Driver", steps: "Iterable[Step]", n: "int | None") -> "list[Played]":
    program, fitted = plan(Loop(led._get_engine(), led._colored, parse(steps), to_count(n), True))
    led._run(program)
    return in_seconds(fitted)


def plan(loop: Loop) -> "Plan":
    """The best plan for ``loop``, with one step for each that was asked."""
    if loop.count and loop.asked[-1][0]:
        refuse("can count only a loop that ends dark")
    groupings = [loop.runs]
    if len(loop.runs) < len(loop.asked):
        groupings.append([[step] for step in loop.asked])  # a black breath is still a breath
    for planner in loop.engine.planners(loop):
        for runs in groupings:
            try:
                program, fitted = planner(loop, merge(runs))
                loop.offer(program, _checked(runs, fitted))
                break
            except EffectError as error:
                refusal = error
    if not loop.best:
        raise refusal
    return loop.best


def if_staggered(loop: Loop, beats: "Iterable[int]", delayed: "Delayer") -> "Iterator[Planner]":
    """Yield `_plan_stagger.stagger` for a loop that has its shape and no plan yet."""
    if loop.any_shape and not loop.best:
        from ledcore._plan_shapes import is_staggered

        if is_staggered(loop):
            from ledcore._plan_stagger import stagger

            yield lambda loop, steps: stagger(loop, steps, beats, delayed)


def merge(runs: "list[list[Asked]]") -> "list[Asked]":
    """One step for each run of steps in the same color."""
    return [(run[0][0], run[0][1], int(period(run)) - run[0][1]) for run in runs]


def share(total: float, asked: "Sequence[float]") -> "list[float]":
    """Split ``total`` in the proportions of ``asked``. The last takes what is left."""
    whole = sum(asked) or 1
    shares: list[float] = [float(total) * time // whole for time in asked[:-1]]
    return shares + [total - sum(shares)]


def _checked(runs: "list[list[Asked]]", fitted: "Sequence[Fitted]") -> "list[Fitted]":
    """Share each fitted step out over its run again, and refuse unless everything fits."""
    merged = merge(runs)
    fits = near_period(period(merged), period(fitted))
    steps: list[Fitted] = []
    for i, (color, fade, hold) in enumerate(fitted):
        asked = [time for step in runs[i] for time in step[1:]]
        times = [fade] + share(hold, asked[1:])
        fits = fits and all(map(near, asked, times))
        vanishes = lit_time(merged, i) > 0 and lit_time(fitted, i) <= 0
        fits = fits and not vanishes
        steps += [(color, times[k], times[k + 1]) for k in range(0, len(times), 2)]
    if not fits:
        refuse(TOO_FAR)
    return steps
