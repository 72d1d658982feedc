"""The fit rule: which of a chip's times may stand for the ones asked. Times here are ms."""

from micropython import const

from ledcore import EffectError

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import NoReturn, TypeVar

    Time = TypeVar("Time", bound=float)


def refuse(limit: str) -> "NoReturn":
    """Say that the effect is beyond ``limit``."""
    raise EffectError("this chip %s; ledcore.player.Player can run the effect instead" % limit)


def leeway(asked: float) -> float:
    """How far off one time may be: by 0.3 s or a half, whichever is more."""
    return max(300, asked / 2)


def near_period(asked: float, actual: float) -> bool:
    """Whether a period fits: within 35 %."""
    return asked * 65.0 / 100 <= actual <= asked * 135.0 / 100  # floats, which cannot overflow


def nearest(asked: float, table: "Sequence[Time]", limit: str) -> "Time":
    """The nearest time in a rising ``table``, or the shorter of two. It has to fit."""
    low, high = 0, len(table) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if table[middle] < asked else (low, middle)
    time = table[low if asked - table[low] <= table[high] - asked else high]
    return time if abs(time - asked) <= leeway(asked) else refuse(limit)


def fit_phases(
    asked: "Sequence[float]", tables: "Sequence[Sequence[Time]]", limit: str, slack: float
) -> "list[Time]":
    """Fit rise, on, fall and off, each to its own table. ``slack`` is for `_fit_blink.by_eye`."""
    fitted = list(map(nearest, asked, tables, (limit,) * 4))
    if not near_period(sum(asked), sum(fitted)):
        from ledcore import _fit_search

        fitted = _fit_search.choose(
            list(map(_fit_search.options, asked, tables)), sum(asked), limit
        )
    if asked[0] or asked[2]:  # it has a ramp, so it is no blink
        return fitted
    from ledcore import _fit_blink

    return _fit_blink.by_eye(asked, fitted, tables, slack)
