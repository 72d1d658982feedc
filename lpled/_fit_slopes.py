"""Which times a few of the LP581x's slopes can make between them. Times here are ms."""

from micropython import const

from lpled.engine import TIMES, split

_STEP = const(50)


def rounded(time: int, slopes: int, least: int = 0, down: bool = False) -> int:
    """The nearest time that takes at most ``slopes`` slopes, or with ``down`` the next below.

    It is never under ``least``, unless the slopes cannot reach that.
    """
    time = max(time, least)
    if time in TIMES:
        return time
    if time >= slopes * TIMES[-1]:
        return slopes * TIMES[-1]
    # All but the last slope are as long as can be, and the last is one of two.
    last = time - sum(split(time - time % _STEP)[: slopes - 1]) if slopes > 1 else time
    step = 2000 if last >= 2000 else 1000 if last >= 1000 else 500 if last >= 500 else _STEP
    below, above = time - last % step, time + (-last % step)
    if below < least:
        return above
    tie = time - below == above - time and len(split(below)) <= len(split(above))
    return below if down or tie or time - below < above - time else above
