"""Puts what a chip was set to into words."""

from typing import Any

from ledcore import Timing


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


def steps(played: list[Any]) -> str:
    return "".join(
        f"\n  {color(shade)}  fade {seconds(fade)}, hold {seconds(hold)}"
        for shade, fade, hold in played
    )
