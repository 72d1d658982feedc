"""Fits a blink by what the eye sees: its period, and how long it is above half its peak."""

from micropython import const

from ledcore._fit import near, near_period

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ledcore._fit import Time

_UNLIMITED = const(1 << 29)


def by_eye(
    asked: "Sequence[float]",
    fitted: "list[Time]",
    on_times: "Iterable[Time]",
    off_times: "Iterable[Time]",
    slack: float,
) -> "list[Time]":
    """Choose the holds of the four ``fitted`` phases again, with their edges counted in.

    No hold is moved further than ``slack`` ms from the one asked.
    """
    rise, best_on, fall, best_off = fitted
    lit, dark = asked[1], asked[3]
    edge = (rise + fall) / 2  # half of each edge looks lit, and half looks dark
    offs = _holds(dark, best_off, off_times, slack)
    least: float = _UNLIMITED
    for on in _holds(lit, best_on, on_times, slack):
        for off in offs:
            period = on + off + 2 * edge
            # Errors count in proportion, so a short flash is not given up for a long period.
            cost = _error(lit, on + edge) + _error(dark, off + edge) + _error(lit + dark, period)
            if cost < least and near_period(lit + dark, period):
                least, best_on, best_off = cost, on, off
    return [rise, best_on, fall, best_off]


def _holds(asked: float, fitted: "Time", table: "Iterable[Time]", slack: float) -> "list[Time]":
    """``fitted``, and unless that is exact, the other holds that fit and can be seen."""
    holds = [fitted]
    for time in table if fitted != asked else ():
        if time and near(asked, time) and abs(time - asked) <= slack:
            holds.append(time)
    return holds


def _error(asked: float, actual: float) -> float:
    return abs(actual - asked) / (asked or 1)
