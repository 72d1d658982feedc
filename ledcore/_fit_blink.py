"""Fits a blink by what the eye sees: its period, and how long it is above half its peak."""

from micropython import const

from ledcore._fit import leeway, near_period

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from ledcore._fit import Time

_UNLIMITED = const(1 << 29)

# The places of a pulse's four phases.
_RISE = const(0)
_ON = const(1)
_FALL = const(2)
_OFF = const(3)


def by_eye(
    asked: "Sequence[float]",
    fitted: "list[Time]",
    tables: "Sequence[Iterable[Time]]",
    slack: float,
) -> "list[Time]":
    """Choose the holds of the four ``fitted`` phases again, with their edges counted in.

    No hold is moved further than ``slack`` ms from the one asked.
    """
    edge = (fitted[_RISE] + fitted[_FALL]) / 2  # half of each edge looks lit, and half looks dark
    ons = list(_holds(asked[_ON], fitted[_ON], tables[_ON], edge, slack))
    offs = list(_holds(asked[_OFF], fitted[_OFF], tables[_OFF], edge, slack))
    best = fitted
    for on, off in _ever_better(ons, offs, edge, asked[_ON] + asked[_OFF]):
        best = [fitted[_RISE], on, fitted[_FALL], off]
    return best


def _holds(
    asked: float, fitted: "Time", table: "Iterable[Time]", edge: float, slack: float
) -> "Iterator[tuple[Time, float]]":
    """``fitted``, and unless that is exact, the other holds that fit and can be seen.

    Each comes with its error. That counts in proportion, so a short flash is not given up for a
    long period.
    """
    holds = [fitted]
    if fitted != asked:
        reach = min(leeway(asked), slack)
        holds.extend(ms for ms in table if ms and ms != fitted and abs(ms - asked) <= reach)
    for time in holds:
        yield time, abs(time + edge - asked) / (asked or 1)


def _ever_better(
    ons: "list[tuple[Time, float]]", offs: "list[tuple[Time, float]]", edge: float, asked: float
) -> "Iterator[tuple[Time, Time]]":
    """Pairs of holds whose period fits the one ``asked``, each with less error than the last."""
    least: float = _UNLIMITED
    for on, lit_error in ons:
        for off, dark_error in offs if lit_error < least else ():
            if lit_error + dark_error < least:
                period = on + off + 2 * edge
                error = lit_error + dark_error + abs(period - asked) / (asked or 1)
                if error < least and near_period(asked, period):
                    least = error
                    yield on, off
