"""The loops that the WD315x plays."""

from micropython import const

from ledcore._plan_train import ONE_PULSE, one_pulse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._plan import Attempt, Loop


def plan(loop: "Loop") -> "Iterator[Attempt]":
    """One pulse only. Staggered outputs would shift against each other when dimmed."""
    yield one_pulse, ONE_PULSE
