"""Draws a recording in a terminal, or as plain text that is the same on every run."""

from __future__ import annotations

import contextlib
import math
import time
from collections.abc import Callable, Collection, Iterator, Sequence

from rich.console import Console
from rich.live import Live
from rich.text import Text

from ledcli._draw.traces import NO_COLOR, Trace, Values, led_pins, order_of, screen_color
from ledsim._recording import FRAME, Recording

_STYLES = {"R": "red", "G": "green", "B": "bright_blue", "W": "white", NO_COLOR: "yellow"}
_BARS = " ▁▂▃▄▅▆▇█"
_PLAIN_BARS = "_.:-=+*#@"
_PLAIN_COLUMNS = 60
_MARGIN = 18
_INDENT = Text("    ")


def _swatch(order: str, values: Values, full: float, width: int = 1) -> Text:
    red, green, blue = screen_color(order, values, full)
    return Text(" " * width, f"on rgb({red},{green},{blue})")


def _width(console: Console) -> int:
    return max(20, min(120, console.width - _MARGIN)) if console.is_terminal else _PLAIN_COLUMNS


def _bars(console: Console, values: Sequence[float], full: float) -> str:
    bars = _BARS if console.is_terminal and console.encoding.startswith("utf") else _PLAIN_BARS
    return "".join(bars[min(8, math.ceil(8 * value / full - 1e-3))] for value in values)


def strip(console: Console, trace: Trace) -> Text:
    """One line of the color over time. Plain text has bars for the brightest output instead."""
    columns = trace.columns(_width(console))
    if not console.is_terminal:
        return _INDENT + _bars(console, [max(column) for column in columns], trace.full)
    return _INDENT + Text().join(_swatch(trace.order, column, trace.full) for column in columns)


def axis(console: Console, seconds: float) -> Text:
    return _INDENT + Text("0" + f"{seconds:.4g} s".rjust(_width(console) - 1), "dim")


def draw(console: Console, traces: Sequence[Trace]) -> None:
    """For each LED, a bar for each output over time. A terminal also gets a strip of the color."""
    lines = []
    for trace in traces:
        if trace.heading:
            lines.append(Text(trace.heading, "bold"))
        if console.is_terminal and trace.has_color:
            lines.append(strip(console, trace))
        outputs = zip(*trace.columns(_width(console)), strict=True)
        for output, (letter, values) in enumerate(zip(trace.order, outputs, strict=True)):
            row = Text(_bars(console, values, trace.full), _STYLES[letter])
            peak = trace.peak(output)
            margin = f" {peak:5.2f} mA" if trace.unit == "mA" else f" {round(peak, 1):5g} %"
            lines.append(Text(f"  {letter} ") + row + margin)
    for line in (*lines, axis(console, traces[0].seconds)):
        console.print(line, soft_wrap=True)


@contextlib.contextmanager
def live(
    console: Console, recording: Recording, full: Callable[[], float], bus_pins: Collection[str]
) -> Iterator[None]:
    """Hold the recording to real time, and show its light. `full` gives a full light's mA."""
    monotonic, sleep = time.monotonic, time.sleep  # the real ones, before a sketch gets others
    start, due = monotonic(), 0.0

    def show() -> None:
        nonlocal due
        if recording.now < due:
            return
        due = recording.now + FRAME
        sleep(max(0, start + recording.now - monotonic()))
        line = Text(f"{recording.now:6.2f} s")
        if recording.chip:
            currents = dict(zip(recording.order, recording.chip.currents, strict=True))
            readings = " ".join(f"{letter} {current:5.2f}" for letter, current in currents.items())
            swatch = _swatch(recording.order, recording.chip.currents, full(), 12)
            line += Text("  ") + swatch + f"  {readings} mA"
        for pin in led_pins(recording, bus_pins):
            _, levels = recording.pins[pin][-1]
            line += Text(f"  {pin} ") + _swatch(order_of(levels), levels, 1, 6)
        display.update(line, refresh=True)

    with Live(console=console, auto_refresh=False, transient=True) as display:
        recording.on_advance = show
        try:
            yield
        finally:
            recording.on_advance = None
