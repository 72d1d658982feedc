"""Searches for a set of times whose period fits, when that of the nearest times does not."""

from micropython import const

from ledcore._fit import leeway, near_period, refuse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import TypeVar

    from ledcore._fit import Time

    Choice = TypeVar("Choice")
    Option = tuple[float, float, Choice]  # a cost, what it adds to the period, and the choice

_UNLIMITED = const(1 << 29)
_CHANGED = const(100000)  # the cost of giving up a time that the chip has exactly


def options(asked: float, table: "Iterable[Time]", often: int = 1) -> "list[Option[Time]]":
    """The times in ``table`` that fit, nearest first, for one that comes ``often`` in a period."""
    reach = leeway(asked)
    found = sorted((abs(ms - asked) or -_CHANGED, ms) for ms in table if abs(ms - asked) <= reach)
    return [(cost * often, ms * often, ms) for cost, ms in found]


def choose(phases: "Sequence[list[Option[Choice]]]", period: float, limit: str) -> "list[Choice]":
    """One choice for each phase: the cheapest set whose period fits."""
    sets = list(_ever_cheaper(phases, period))
    return sets[-1] if sets else refuse(limit)


def _ever_cheaper(
    phases: "Sequence[list[Option[Choice]]]", period: float
) -> "Iterator[list[Choice]]":
    """Sets that fit, by branch and bound. Each cost counts from the cheapest of its phase."""
    # For each depth, the least and the most that the phases from there on add to the period.
    least: list[float] = [0]
    most: list[float] = [0]
    for phase in reversed(phases):
        lengths = [option[1] for option in phase]
        least.insert(0, least[0] + min(lengths))
        most.insert(0, most[0] + max(lengths))

    budget: float = _UNLIMITED
    paid: dict[tuple[int, float], float] = {}  # the lowest cost yet for a depth and a total
    waiting: list[tuple[float, float, list[Choice]]] = [(0, 0, [])]
    while waiting:
        cost, total, chosen = waiting.pop()
        depth = len(chosen)
        if cost >= min(budget, paid.get((depth, total), budget)):
            continue
        paid[depth, total] = cost
        closest = min(max(period, total + least[depth]), total + most[depth])
        if not near_period(period, closest):
            continue
        if depth == len(phases):
            budget = cost
            yield chosen
            continue
        cheapest = phases[depth][0][0]
        for extra, length, choice in reversed(phases[depth]):
            waiting.append((cost + (extra - cheapest), total + length, chosen + [choice]))
