"""Draws a recording in a terminal, or as plain text that is the same on every run."""

from __future__ import annotations

import contextlib
import math
import time
from collections.abc import Callable, Iterator

from rich.console import Console
from rich.live import Live
from rich.text import Text

from ledsim._recording import FRAME, Currents, Recording

_STYLES = {"R": "red", "G": "green", "B": "bright_blue", "W": "white"}
_BARS = " ▁▂▃▄▅▆▇█"
_PLAIN_BARS = "_.:-=+*#@"
_PLAIN_COLUMNS = 60
_MARGIN = 18


def _swatch(recording: Recording, currents: Currents, full: float, width: int = 1) -> Text:
    red, green, blue = recording.color(currents, full)
    return Text(" " * width, f"on rgb({red},{green},{blue})")


def draw(console: Console, recording: Recording, full: float = 0) -> None:
    """A bar for each output over time, under a strip of the color. `full` is a full bar's mA."""
    fancy = console.is_terminal
    count = max(20, min(120, console.width - _MARGIN)) if fancy else _PLAIN_COLUMNS
    bars = _BARS if fancy and console.encoding.startswith("utf") else _PLAIN_BARS
    columns = recording.columns(count)
    full = max(full, recording.highest)
    lines = []
    if fancy:
        lines.append(Text("    ") + Text().join(_swatch(recording, c, full) for c in columns))
    for output, letter in enumerate(recording.order):
        heights = (min(8, math.ceil(8 * column[output] / (full or 1) - 1e-3)) for column in columns)
        peak = max(currents[output] for _, currents in recording.samples)
        row = Text("".join(bars[height] for height in heights), _STYLES[letter])
        lines.append(Text(f"  {letter} ") + row + f" {peak:5.2f} mA")
    lines.append(Text("    0" + f"{recording.seconds:.4g} s".rjust(count - 1), "dim"))
    for line in lines:
        console.print(line, soft_wrap=True)


@contextlib.contextmanager
def live(console: Console, recording: Recording, full: Callable[[], float]) -> Iterator[None]:
    """Hold the recording to real time, and show its light beside the mA of a `full` one."""
    monotonic, sleep = time.monotonic, time.sleep  # the real ones, before a sketch gets others
    start, due = monotonic(), 0.0

    def show() -> None:
        nonlocal due
        if recording.now < due:
            return
        due = recording.now + FRAME
        sleep(max(0, start + recording.now - monotonic()))
        currents = recording.chip.currents
        readings = " ".join(f"{c} {i:5.2f}" for c, i in zip(recording.order, currents, strict=True))
        swatch = _swatch(recording, currents, full(), 12)
        display.update(
            Text(f"{recording.now:6.2f} s  ") + swatch + f"  {readings} mA", refresh=True
        )

    with Live(console=console, auto_refresh=False, transient=True) as display:
        recording.on_advance = show
        try:
            yield
        finally:
            recording.on_advance = None
