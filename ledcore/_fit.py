"""The fit rule: which of a chip's times may stand for the ones asked. Times here are ms."""

from micropython import const

from ledcore import EffectError
from ledcore._check import invalid, number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any, NoReturn

    #: A cost, the time it adds to the period, and whatever else its maker needs.
    Option = tuple[Any, ...]

_CHANGED = const(100000)  # the cost of giving up a time that the chip has exactly


def to_ms(name: str, seconds: float) -> float:
    """Check a time and turn it into ms: whole ones, where only a float's error says otherwise."""
    time = number(name, seconds, 1e30, "a finite number of seconds, 0 or more") * 1000
    return round(time) if abs(time - round(time)) < min(time, 0.001) else time


def to_count(n: "Any") -> int:
    """Check a count. Endless becomes 0."""
    allowed = "None or a whole number from 1"
    if n is not None and (number("n", n, 1e30, allowed) < 1 or n % 1):
        raise invalid("n", allowed, n)
    return int(n or 0)


def pulse_times(seconds: "Sequence[float]") -> "list[float]":
    """Check the delay and the four phases of a blink or breath."""
    names = ("delay", "fade_in_time", "on_time", "fade_out_time", "off_time")
    times = list(map(to_ms, names, seconds))
    if not sum(times[1:]):
        raise invalid("the period (on_time, off_time and any fades)", "more than 0", 0)
    return times


def refuse(limit: str) -> "NoReturn":
    """Say that the effect is beyond ``limit``."""
    raise EffectError("this chip %s; ledcore.player.Player can run the effect instead" % limit)


def near(asked: float, actual: float) -> bool:
    """Whether one time fits: within 0.3 s or a half, whichever is more."""
    return 2 * abs(actual - asked) <= max(600, asked)


def options(asked: float, table: "Iterable[float]") -> "list[Option]":
    """The times in ``table`` that fit, nearest first."""
    found = []
    for time in table:
        if near(asked, time):
            found.append((abs(time - asked), time))
    found.sort()
    if found and not found[0][0]:
        found[0] = (-_CHANGED, found[0][1])
    return found


def nearest(asked: float, table: "Iterable[float]", limit: str) -> "Any":
    """The best time for something outside the period, such as a delay."""
    return (options(asked, table) or refuse(limit))[0][1]


def choose(phases: "list[list[Option]]", period: float, limit: str) -> "Any":
    """One option for each phase: the cheapest set that is within 35 % of ``period``."""
    best = all(phases) and _search(phases, period * 65 / 100, period * 135 / 100, 1 << 29)
    return (best or refuse(limit))[1:]


def _search(phases: "list[list[Option]]", low: float, high: float, budget: float) -> "Any":
    # Branch and bound. Costs count from each phase's best, so when the nearest times fit, as
    # they mostly do, nothing else is tried.
    if not phases:
        return low <= 0 <= high and (0,)
    best = None
    for option in phases[0]:
        cost, time = option[0] - phases[0][0][0], option[1]
        if cost < budget and time <= high:
            rest = _search(phases[1:], low - time, high - time, budget - cost)
            if rest:
                budget = cost + rest[0]
                best = (budget, option) + rest[1:]
    return best


def fit_tables(asked: "Sequence[float]", tables: "Iterable[Any]", limit: str) -> "list[Any]":
    """Fit phases that each have a table of their own."""
    return [o[1] for o in choose(list(map(options, asked, tables)), sum(asked), limit)]
