"""The loops that the BCT3253 plays."""

from micropython import const

from bctled.engine import TOTALS, delayed
from ledcore._plan_train import one_pulse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._plan import Attempt, Loop


def plan(loop: "Loop") -> "Iterator[Attempt]":
    """One pulse, or else a staggered loop."""
    yield one_pulse, "plays one pulse, or a staggered loop"
    if loop.may_stagger():
        from ledcore import _plan_stagger

        yield _plan_stagger.stagger, (TOTALS, delayed)
