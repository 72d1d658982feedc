"""Puts what a chip was set to into words."""

from typing import Any

from ledcore import Timing
from ledcore._steps import period

Played = tuple[int, float, float]
_MOST_STEPS = 20


def seconds(value: float) -> str:
    return f"{round(value, 3):g} s"


def color(value: Any) -> str:
    return f"#{value:06X}"


def repeats(n: int | None) -> str:
    return {None: "for ever", 1: "once"}.get(n, f"{n} times")


def phases(timing: Timing) -> str:
    names = ("delay", "fade in", "on", "fade out", "off")
    shown = zip(names, timing[1:6], strict=True)
    return ", ".join(f"{n} {seconds(time)}" for n, time in shown if time or n in ("on", "off"))


def steps(played: list[Played]) -> str:
    """A line for each step, or for a long list a summary."""
    if len(played) > _MOST_STEPS:
        lit = sum(bool(shade) for shade, _, _ in played)
        return f": {len(played)} steps, {lit} of them lit, in {seconds(period(played))}"
    return "".join(
        f"\n  {color(shade)}  fade {seconds(fade)}, hold {seconds(hold)}"
        for shade, fade, hold in played
    )
