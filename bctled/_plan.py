"""The loops that the BCT3253 plays."""

from micropython import const

from bctled.engine import TOTALS, delayed
from ledcore._plan_train import one_pulse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._plan import Loop


def plan(loop: "Loop") -> None:
    """One pulse, or else a staggered loop."""
    loop.attempt(one_pulse, "plays one pulse, or a staggered loop")
    if loop.may_stagger():
        from ledcore import _plan_stagger

        loop.attempt(_plan_stagger.stagger, (TOTALS, delayed))
