"""The loops that the WD315x plays."""

from micropython import const

from ledcore._plan_train import pulses

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._plan import Loop, Planner


def planners(loop: "Loop") -> "Iterator[Planner]":
    """One pulse only. Staggered outputs would shift against each other when dimmed."""
    yield pulses
