"""Puts what a chip was set to into words."""

from typing import Any, TypeVar

from ledcore import Timing
from ledcore._steps import period
from ledcore.driver import Driver

Played = tuple[int, float, float]
_Value = TypeVar("_Value")
_MOST_STEPS = 20


def seconds(value: float) -> str:
    return f"{round(value, 3):g} s"


def color(value: Any) -> str:
    return f"#{value:06X}"


def as_tuple(setting: _Value | tuple[_Value, ...]) -> tuple[_Value, ...]:
    """The values of a setting that is either one for all outputs or a tuple of one for each."""
    return setting if isinstance(setting, tuple) else (setting,)


def current_and_brightness(led: Driver) -> str:
    currents = "/".join(f"{current:g}" for current in as_tuple(led.max_current))
    return f"{currents} mA, brightness {led.brightness:.0%}"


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
