"""Finds a shape that an engine can play in a list of steps. Times here are ms.

The shape that every engine knows is a train: equal pulses from dark, in groups of one colour,
with a gap inside each group and a rest after it. Each vendor's ``_sequencer`` says which it takes.
"""

from micropython import const

from ledcore import EffectError
from ledcore._fit import choose, near, options, refuse, to_count
from ledcore._loop import first_lit, in_seconds, parse, period

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from ledcore._engine import Program
    from ledcore._loop import Parsed, Step

_INSTANT = const(20)  # a slip of this many ms cannot be seen


def fit_repeated(parts: "Sequence[tuple[int, Iterable[int], int]]", limit: str) -> "list[int]":
    """Fit (asked, table, how often it comes in a period) times."""
    phases = [
        [(cost * often, time * often, time) for cost, time in options(asked, table)]
        for asked, table, often in parts
    ]
    total = sum(asked * often for asked, _, often in parts)
    return [option[2] for option in choose(phases, total, limit)]


def _share(total: "Any", asked: "Sequence[int]") -> "list[Any]":
    """Split ``total`` in the proportions of ``asked``. The last takes what is left."""
    whole = sum(asked) or 1
    shares = [total * time // whole for time in asked[:-1]]
    return shares + [total - sum(shares)]


def _shown(steps: "Sequence[Parsed]") -> "list[bool]":
    """Whether each step's colour gets any time, on the way to it or from it."""
    return [s[1] + s[2] + steps[(i + 1) % len(steps)][1] > 0 for i, s in enumerate(steps)]


class Sequencer:
    LIMIT = "plays only one pulse from dark"

    def __init__(self, led: "Any") -> None:
        self.engine = led._part("engine")

    def train(
        self, program: "Program", colors: "list[int]", pulses: int, times: "list[int]"
    ) -> "list[int]":
        """Fill in ``program`` for (delay, rise, on, fall, gap, rest), and return them as run."""
        refuse(self.LIMIT)

    def loop(self, program: "Program", steps: "list[Parsed]") -> "list[Parsed]":
        """Fill in ``program`` for steps with no colour twice running, and return them as run."""
        if len(steps) < 2 or steps[0][0] or not steps[1][0]:
            return self._pulses(program, steps, 0)[1]

        # An engine starts with a pulse, so a dark beginning is a delay, and then part of the rest.
        lead, last = steps[0], steps[-1]
        delay = lead[1] + lead[2]
        turned = steps[1:] + [lead] if last[0] else steps[1:-1] + [(0, last[1], last[2] + delay)]
        delay, fitted = self._pulses(program, turned, delay)
        _, fall, rest = fitted.pop()
        if last[0]:
            # The first lap lacks the fall, which shows unless it is a jump.
            if fall > _INSTANT or abs(fall + rest - delay) > _INSTANT:
                refuse("starts a loop from dark, so the last step must be dark")
            return [(0, fall, rest)] + fitted
        if rest < delay - _INSTANT:
            refuse(self.LIMIT)
        fade, hold = _share(min(delay, rest), lead[1:])
        return [(0, fade, hold)] + fitted + [(0, fall, max(rest - delay, 0))]

    def play(self, steps: "Iterable[Step]", n: "int | None") -> "list[Step]":
        return self.engine.start(self.plan(parse(steps), to_count(n)))

    def plan(self, asked: "list[Parsed]", count: int) -> "Program":
        """The program for a loop."""
        if count and asked[-1][0]:
            refuse("can count only a loop that ends dark")
        runs: list[list[Parsed]] = []
        for step in asked:
            if runs and runs[-1][0][0] == step[0]:
                runs[-1].append(step)
            else:
                runs.append([step])
        try:
            return self._plan(runs, count)
        except EffectError:
            if len(runs) == len(asked):
                raise
        return self._plan([[step] for step in asked], count)  # a black breath is still a breath

    def _plan(self, runs: "list[list[Parsed]]", count: int) -> "Program":
        """Plan each run of steps of one colour as one step, and share its time out again."""
        merged = [(run[0][0], run[0][1], period(run) - run[0][1]) for run in runs]
        program = self.engine.program(first_lit(merged), count)
        fitted = self.loop(program, merged)
        fits = 100 * abs(period(fitted) - period(merged)) <= 35 * period(merged)
        fits = fits and all(got or not want for want, got in zip(_shown(merged), _shown(fitted)))
        actual = []
        for run, (color, fade, hold) in zip(runs, fitted):
            asked = [time for step in run for time in step[1:]]
            times = [fade] + _share(hold, asked[1:])
            fits = fits and all(near(want, got) for want, got in zip(asked, times))
            actual += [(color, times[i], times[i + 1]) for i in range(0, len(times), 2)]
        if not fits:
            refuse("has no times near enough to those of the steps")
        program.result = in_seconds(actual)
        return program

    def _pulses(
        self, program: "Program", steps: "list[Parsed]", delay: int
    ) -> "tuple[int, list[Parsed]]":
        """Plan steps as a train, and return the delay and the steps as run."""
        count = len(steps) // 2
        lit, dark = steps[::2], steps[1::2]
        edges = {(on[1], on[2], off[1]) for on, off in zip(lit, dark)}
        if len(steps) % 2 or len(edges) > 1 or first_lit(dark):
            refuse(self.LIMIT)
        rise, on, fall = edges.pop()
        gap, rest = dark[0][2], dark[-1][2]
        if count == 1:
            delay, rise, on, fall, rest = self.engine.plan(program, [delay, rise, on, fall, rest])
            return delay, [(program.color or 0, rise, on), (0, fall, rest)]

        error = None
        for pulses in range(count, 0, -1):
            if count % pulses == 0 and all(
                lit[i][0] == lit[i - i % pulses][0]
                and dark[i][2] == (gap if (i + 1) % pulses else rest)
                for i in range(count)
            ):
                colors = [lit[i][0] for i in range(0, count, pulses)]
                times = [delay, rise, on, fall, gap if pulses > 1 else 0, rest]
                try:
                    delay, rise, on, fall, gap, rest = self.train(program, colors, pulses, times)
                except EffectError as refusal:
                    error = error or refusal
                    continue
                steps = []
                for i in range(count):
                    steps += [(lit[i][0], rise, on), (0, fall, gap if (i + 1) % pulses else rest)]
                return delay, steps
        raise error or refuse(self.LIMIT)
