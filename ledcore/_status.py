"""What ``status`` returns."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import NamedTuple

    class Status(NamedTuple):
        """The flags that have risen since ``clear_status()``. A flag that a chip lacks is None."""

        power_on: bool
        overheated: "bool | None"
        undervoltage: "bool | None"
        finished: "tuple[bool, ...] | None"
        """Whether a counted effect has ended, for each output."""

else:
    from collections import namedtuple

    Status = namedtuple("Status", ("power_on", "overheated", "undervoltage", "finished"))


def status(flags: int, power: int, heat: int = 0, voltage: int = 0, finished: int = 0) -> Status:
    """Read a chip's ``flags``, given the bit of each. ``finished`` is that of the first output."""
    return Status(
        bool(flags & power),
        bool(flags & heat) if heat else None,
        bool(flags & voltage) if voltage else None,
        tuple(bool(flags & (finished << i)) for i in range(3)) if finished else None,
    )
