"""Whether the chip's four patterns have room for what its outputs are to play."""

from micropython import const

from ledcore._fit import refuse
from lpled.engine import NO_ROOM, pool

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._engine import Program
    from lpled.engine import LPEngine

_MOST_PLAYS = const(14)


def check(engine: "LPEngine", program: "Program") -> None:
    """Refuse ``program`` unless it fits beside those that stay."""
    staying = [program] + [each for each in engine.programs if not each.outputs & program.outputs]
    if _needed(staying) <= 4:
        return
    # A count that has run out gives its patterns up. The chip is asked only if that can help.
    endless = [each for each in staying if each is program or not each.count]
    readable = engine.led._address != engine.led._BROADCAST
    live = engine.pending | (engine.busy() if readable and _needed(endless) <= 4 else 0)
    if _needed(endless + [each for each in staying if each.moving & live]) > 4:
        refuse(NO_ROOM)


def share_count(count: int, room: int, repeat: bool) -> "tuple[list[int], int]":
    """Share a count out: the plays for each of up to ``room`` patterns, and the engine's runs."""
    for runs in (1, 2, 3) if repeat else (1,):
        if count % runs == 0 and count // runs <= _MOST_PLAYS * room:
            full, last = divmod(count // runs - 1, _MOST_PLAYS)
            return [_MOST_PLAYS] * full + [last + 1], runs
    refuse("counts to %d, or with no delay to 2 or 3 times such a count" % (_MOST_PLAYS * room))


def _needed(programs: "list[Program]") -> int:
    return len(pool(programs)[0])
