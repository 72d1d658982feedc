"""Checks of the times and counts that effects are given."""

from micropython import const

from ledcore._args import invalid, number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence


def to_ms(name: str, seconds: object) -> float:
    """Check a time and turn it into ms: whole ones, where only a float's error says otherwise."""
    time = number(name, seconds, 1e30, "a finite number of seconds, 0 or more") * 1000
    return round(time) if abs(time - round(time)) < min(time, 0.001) else time


def to_count(n: "int | None") -> int:
    """Check a count. Endless becomes 0."""
    allowed = "None or a whole number from 1"
    if n is not None and (number("n", n, 1e30, allowed) < 1 or n % 1):
        raise invalid("n", allowed, n)
    return int(n or 0)


def pulse_times(seconds: "Sequence[float]") -> "list[float]":
    """Check the delay and the four phases of a blink or breath."""
    names = ("delay", "fade_in_time", "on_time", "fade_out_time", "off_time")
    times = list(map(to_ms, names, seconds))
    if not sum(times[1:]):
        raise invalid("the period (on_time, off_time and any fades)", "more than 0", 0)
    return times
