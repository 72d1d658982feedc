"""Finds a program for a loop of steps. Times here are ms.

A planner knows one shape of loop, and either proposes a program or refuses. Each vendor's
``_plan`` yields the planners to attempt. The fit rule is applied here, to every proposal.
"""

from micropython import const

from ledcore import EffectError
from ledcore._engine import Program
from ledcore._fit import leeway, near_period, refuse
from ledcore._steps import first_lit, in_seconds, lit_time, parse, period
from ledcore._times import to_count

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from ledcore._engine import Engine
    from ledcore._types import Asked, Fitted, Played, Step
    from ledcore.driver import Driver

    Plan = tuple[Program, Sequence[Fitted]]  # a program, and the steps as it runs them
    Pulse = tuple[bytes, Sequence[float]]  # a row, and its four phases
    Attempt = tuple[Callable[..., Plan], object]  # it is called as planner(loop, steps, setting)
    Planners = Callable[["Loop"], Iterator[Attempt]]

_UNLIMITED = const(1 << 29)
TOO_FAR = "has no times near enough to those of the steps"


def near(asked: float, actual: float) -> bool:
    """Whether one time of a step fits."""
    return abs(actual - asked) <= leeway(asked)


class Loop:
    """A request to play steps, and the best plan for it so far.

    :param any_shape: False admits only the shapes that release 0.1.0 put on the chip
    """

    _last_resort: "Plan | None" = None  # a plan in which a dark step has rounded away

    def __init__(
        self, engine: "Engine", outputs: int, asked: "list[Asked]", count: int, any_shape: bool
    ) -> None:
        if count and asked[-1][0]:
            refuse("can count only a loop that ends dark")
        self.engine = engine
        self.outputs = outputs
        self.asked = asked
        self.count = count
        self.any_shape = any_shape
        self.steps = _merged(asked)
        self.color = first_lit(asked)
        self.pulses: dict[tuple[float, ...], Pulse | None] = {}  # those that have been fitted
        self.best: Plan | None = None
        self.miss: float = _UNLIMITED  # how far off the worst time of the best plan is

    def search(self) -> "Iterator[Plan]":
        """Yield the best plan, with one step for each that was asked, or else refuse.

        This and the vendor's attempts are generators, to keep their variables off the stack.
        """
        # Merging would lose a black breath, so the steps as they were asked get a second try.
        forms = (self.steps,) if self.steps is self.asked else (self.steps, self.asked)
        for planner, setting in self.engine.planner()(self):
            for steps in forms:
                try:
                    self._offer(planner(self, steps, setting), steps)
                    break
                except EffectError as error:
                    refusal = error
        plan = self.best or self._last_resort
        if not plan:
            raise refusal
        yield plan

    def prefer_any_other(self) -> None:
        """Keep the best plan only if no other is offered."""
        self.miss = _UNLIMITED

    def may_stagger(self) -> bool:
        """Whether the loop has no plan yet, and the shape for `_plan_stagger`."""
        if self.best or not self.any_shape:
            return False
        from ledcore import _plan_shapes

        return _plan_shapes.is_staggered(self)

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

    def _offer(self, plan: "Plan", steps: "list[Asked]") -> None:
        """Refuse a plan for ``steps`` unless it fits, and keep it if it is the nearest yet."""
        program, fitted = plan
        if not near_period(period(steps), period(fitted)):
            refuse(TOO_FAR)
        # A step that rounds away to nothing spoils the plan. If it is dark and beside another dark
        # step, nobody would miss it, so the plan may serve as a last resort.
        vanished = False
        for i in range(len(steps)):
            if not fitted[i][2] and lit_time(fitted, i) <= 0 < lit_time(steps, i):
                from ledcore import _plan_shapes

                if not (self.any_shape and _plan_shapes.is_dark_beside_dark(fitted, i)):
                    refuse(TOO_FAR)
                vanished = True
        if steps is not self.asked:
            fitted = list(_unmerged(fitted, self.asked))
        miss: float = 0
        for asked, actual in zip(self.asked, fitted):
            if asked != actual:
                if not (near(asked[1], actual[1]) and near(asked[2], actual[2])):
                    refuse(TOO_FAR)
                miss = max(miss, abs(actual[1] - asked[1]), abs(actual[2] - asked[2]))
        if vanished:
            self._last_resort = self._last_resort or (program, fitted)
            refuse(TOO_FAR)
        if miss < self.miss:
            self.best, self.miss = (program, fitted), miss


def play(led: "Driver", steps: "Iterable[Step]", n: "int | None") -> "list[Played]":
    """`Driver.play`."""
    loop = Loop(led._get_engine(), led._colored, parse(steps), to_count(n), True)
    program, fitted = next(loop.search())
    led._update(loop.engine.take(program, True))
    return in_seconds(fitted)


def share(total: float, asked: "Sequence[float]") -> "list[float]":
    """Split ``total`` in the proportions of ``asked``. The last takes what is left."""
    whole = sum(asked) or 1
    shares: list[float] = [float(total) * time // whole for time in asked[:-1]]
    return shares + [total - sum(shares)]


def _merged(asked: "list[Asked]") -> "list[Asked]":
    """One step for each run of steps in the same color: ``asked`` itself if it has no runs."""
    steps: list[Asked] = []
    for step in asked:
        if steps and steps[-1][0] == step[0]:
            color, fade, hold = steps.pop()
            step = (color, fade, hold + step[1] + step[2])
        steps.append(step)
    return steps if len(steps) < len(asked) else asked


def _unmerged(fitted: "Sequence[Fitted]", asked: "list[Asked]") -> "Iterator[Fitted]":
    """Share each fitted hold out again over the run of asked steps that it stands for."""
    i = 0
    for color, fade, hold in fitted:
        run = [asked[i][2]]
        i += 1
        while i < len(asked) and asked[i][0] == asked[i - 1][0]:
            run.extend(asked[i][1:])
            i += 1
        times = [fade] + (share(hold, run) if len(run) > 1 else [hold])
        for k in range(0, len(times), 2):
            yield color, times[k], times[k + 1]
