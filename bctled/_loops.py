"""The loops that the BCT3253 plays."""

from micropython import const

from bctled.engine import TOTALS, delayed
from ledcore._train import pulses

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ledcore._sequence import Loop, Planner


def planners(loop: "Loop") -> "Iterator[Planner]":
    """One pulse, or else a staggered loop."""
    yield lambda loop, steps: pulses(loop, steps, None, "plays one pulse, or a staggered loop")
    if loop.any_shape and not loop.best:
        from ledcore._shapes import is_staggered

        if is_staggered(loop):
            from ledcore._stagger import stagger

            yield lambda loop, steps: stagger(loop, steps, TOTALS, delayed)
