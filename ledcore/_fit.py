"""The fit rule: which of a chip's times may stand for the ones asked. Times here are ms."""

from micropython import const

from ledcore import EffectError
from ledcore._args import invalid, number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import NoReturn, TypeVar

    Time = TypeVar("Time", bound=float)
    Choice = TypeVar("Choice")
    Option = tuple[float, float, Choice]  # a cost, what it adds to the period, and the choice

_UNLIMITED = const(1 << 29)
_CHANGED = const(100000)  # the cost of giving up a time that the chip has exactly


def to_ms(name: str, seconds: object) -> float:
    """Check a time and turn it into ms: whole ones, where only a float's error says otherwise."""
    time = number(name, seconds, 1e30, "a finite number of seconds, 0 or more") * 1000
    return round(time) if abs(time - round(time)) < min(time, 0.001) else time


def to_count(n: "int | None") -> int:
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
    return abs(actual - asked) <= max(600, asked) / 2


def near_period(asked: float, actual: float) -> bool:
    """Whether a period fits: within 35 %."""
    return asked * 65.0 / 100 <= actual <= asked * 135.0 / 100  # floats, which cannot overflow


def options(asked: float, table: "Iterable[Time]") -> "list[Option[Time]]":
    """The times in ``table`` that fit, nearest first."""
    found: list[Option[Time]] = []
    for time in table:
        if near(asked, time):
            found.append((abs(time - asked) or -_CHANGED, time, time))
    found.sort()
    return found


def nearest(asked: float, table: "Iterable[Time]", limit: str) -> "Time":
    """The best time for something outside the period, such as a delay."""
    return (options(asked, table) or refuse(limit))[0][2]


def choose(phases: "Sequence[list[Option[Choice]]]", period: float, limit: str) -> "list[Choice]":
    """One choice for each phase: the cheapest set whose period fits."""
    # Branch and bound. Costs count from each phase's best, so when the nearest times fit, as
    # they mostly do, nothing else is followed.
    best: list[Choice] = []
    budget: float = _UNLIMITED
    waiting: list[tuple[float, float, list[Choice]]] = [(0, 0, [])] if all(phases) else []
    while waiting:
        cost, total, chosen = waiting.pop()
        if cost >= budget or (total > period and not near_period(period, total)):
            continue
        if len(chosen) < len(phases):
            phase = phases[len(chosen)]
            for extra, time, choice in reversed(phase):
                waiting.append((cost + (extra - phase[0][0]), total + time, chosen + [choice]))
        elif near_period(period, total):
            budget, best = cost, chosen
    return best or refuse(limit)


def fit_phases(
    asked: "Sequence[float]", tables: "Sequence[Iterable[Time]]", limit: str, slack: float
) -> "list[Time]":
    """Fit the four phases of a pulse, each to its own table. ``slack`` is for `_fit_blink.by_eye`."""
    fitted = choose(list(map(options, asked, tables)), sum(asked), limit)
    if asked[0] or asked[2]:
        return fitted
    from ledcore._fit_blink import by_eye

    return by_eye(asked, fitted, tables[1], tables[3], slack)
