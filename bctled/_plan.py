"""The loops that the BCT3253 plays."""

from micropython import const

from bctled.engine import TOTALS, delayed
from ledcore._plan import if_staggered
from ledcore._plan_train import pulses

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._plan import Loop, Planner


def planners(loop: "Loop") -> "Iterator[Planner]":
    """One pulse, or else a staggered loop."""
    yield lambda loop, steps: pulses(loop, steps, None, "plays one pulse, or a staggered loop")
    yield from if_staggered(loop, TOTALS, delayed)
