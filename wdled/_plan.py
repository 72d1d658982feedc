"""The loops that the WD315x plays."""

from micropython import const

from ledcore._plan_train import ONE_PULSE, one_pulse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._plan import Loop


def plan(loop: "Loop") -> None:
    """One pulse only. Staggered outputs would shift against each other when dimmed."""
    loop.attempt(one_pulse, ONE_PULSE)
