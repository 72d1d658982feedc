"""Gets a chip ready for a change to just a few registers."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore.driver import Driver


def settle(led: "Driver") -> bool:
    """Make good a brown-out or an unfinished call. False if the chip is not ours and awake."""
    if led._standby or led._color is None:
        return False
    led._stale = led._stale or led._lost()
    led._update(0)
    return True
