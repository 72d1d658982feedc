"""Plans a loop as a train: equal pulses from dark, in groups of one color. Times here are ms.

A gap parts the pulses of a group, and a rest follows it. Every engine plays a train of one pulse.
"""

from micropython import const

from ledcore import EffectError
from ledcore._fit import choose, options, refuse
from ledcore._plan import share
from ledcore._steps import first_lit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ledcore._engine import Program
    from ledcore._plan import Loop, Plan
    from ledcore._types import Asked, Fitted

    # Takes the colors, the pulses of each and (delay, rise, on, fall, gap, rest), and returns
    # the program and those times as it runs them.
    Train = Callable[[Loop, list[int], int, list[int]], tuple[Program, Sequence[float]]]

_UNLIMITED = const(1 << 29)
_INSTANT = const(20)  # a slip of this many ms cannot be seen


def pulses(
    loop: "Loop",
    steps: "list[Asked]",
    train: "Train | None" = None,
    limit: str = "plays only one pulse from dark",
) -> "Plan":
    """The planner. ``train`` is the vendor's way to play more than one pulse, up to ``limit``."""
    if len(steps) < 2 or steps[0][0] or not steps[1][0]:
        program, _, fitted = _plan(loop, steps, 0, train, limit)
        return program, fitted

    # An engine starts with a pulse, so a dark beginning is a delay, and then part of the rest.
    lead, last = steps[0], steps[-1]
    asked = lead[1] + lead[2]
    turned = steps[1:] + [lead] if last[0] else steps[1:-1] + [(0, last[1], last[2] + asked)]
    program, delay, fitted = _plan(loop, turned, asked, train, limit)
    _, fall, rest = fitted.pop()
    if last[0]:
        # The first lap lacks the fall, which shows unless it is a jump.
        if fall > _INSTANT or abs(fall + rest - delay) > _INSTANT:
            refuse("starts a loop from dark, so the last step must be dark")
        return program, [(0, fall, rest)] + fitted
    if rest < delay - _INSTANT:
        refuse(limit)
    fade, hold = share(min(delay, rest), lead[1:])
    return program, [(0, fade, hold)] + fitted + [(0, fall, max(rest - delay, 0))]


def fit_repeated(parts: "Sequence[tuple[int, Iterable[int], int]]", limit: str) -> "list[int]":
    """Fit times that are each given as (asked, table, how often it comes in a period)."""
    phases, total = [], 0
    for asked, table, often in parts:
        phases.append(
            [(cost * often, ms * often, time) for cost, ms, time in options(asked, table)]
        )
        total += asked * often
    return choose(phases, total, limit)


def _plan(
    loop: "Loop", steps: "list[Asked]", delay: int, train: "Train | None", limit: str
) -> "tuple[Program, float, list[Fitted]]":
    """The program for steps that begin lit, and its delay and steps as it runs them."""
    count = len(steps) // 2
    lit, dark = steps[::2], steps[1::2]
    edges = {(on[1], on[2], off[1]) for on, off in zip(lit, dark)}
    if len(steps) % 2 or len(edges) > 1 or first_lit(dark):
        refuse(limit)
    rise, on, fall = edges.pop()
    gap, rest = dark[0][2], dark[-1][2]
    engine = loop.engine
    if count == 1:
        levels, whole = loop.levels(loop.color), loop.outputs == engine.led._colored
        slack = 0 if delay else _UNLIMITED  # a rest has to go on matching a delay that it holds
        row, got = engine.fit((delay, rise, on, fall, rest), loop.count, max(levels), whole, slack)
        program = loop.program((row,) * len(levels), levels)
        return program, got[0], [(engine.color(program), got[1], got[2]), (0, got[3], got[4])]

    refusal = None
    for group in range(count, 0, -1):  # the longest groups first
        if train and count % group == 0 and _is_grouped(lit, dark, group):
            colors = [step[0] for step in lit[::group]]
            times = [delay, rise, on, fall, gap if group > 1 else 0, rest]
            try:
                program, got = train(loop, colors, group, times)
            except EffectError as error:
                refusal = refusal or error
                continue
            got_delay, got_rise, got_on, got_fall, got_gap, got_rest = got
            fitted: list[Fitted] = []
            for i in range(count):
                got_off = got_gap if (i + 1) % group else got_rest
                fitted += [(lit[i][0], got_rise, got_on), (0, got_fall, got_off)]
            return program, got_delay, fitted
    if refusal:
        raise refusal
    refuse(limit)


def _is_grouped(lit: "list[Asked]", dark: "list[Asked]", group: int) -> bool:
    """Whether every ``group`` pulses have one color, and all the gaps and all the rests agree."""
    return all(
        lit[i][0] == lit[i - i % group][0] and dark[i][2] == dark[0 if (i + 1) % group else -1][2]
        for i in range(len(lit))
    )
