"""Plots a recording. It needs matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ledcli._draw.traces import NO_COLOR, Trace, screen_color

_LINES = {
    "R": ("red", "#d62728", "-"),
    "G": ("green", "#2ca02c", (0, (6, 2))),
    "B": ("blue", "#1f5fd6", (0, (2, 2))),
    "W": ("white", "#777777", "-."),
    NO_COLOR: ("level", "#b8860b", "-"),
}


def plot(traces: Sequence[Trace], path: Path, title: str) -> None:
    """Save a graph of each LED's outputs over time, above a strip of the color that they make."""
    heights = [part for trace in traces for part in ((5, 1) if trace.has_color else (2,))]
    figure = Figure(figsize=(8, 0.9 + 0.35 * sum(heights)), dpi=100, layout="constrained")
    rows = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    figure.suptitle(title)
    rows[-1].set(xlabel="seconds", xlim=(0, traces[0].seconds))
    unused = iter(rows)
    for trace in traces:
        _graph(next(unused), trace)
        if trace.has_color:
            _strip(next(unused), trace)
    figure.savefig(path)


def _graph(axes: Axes, trace: Trace) -> None:
    times, values = zip(*trace.samples, strict=True)
    for output, letter in enumerate(trace.order):
        label, color, dashes = _LINES[letter]  # dashes keep equal values visible
        axes.plot(times, [each[output] for each in values], c=color, ls=dashes, label=label)
    axes.set(ylabel=trace.unit, ylim=(-0.03 * trace.full, 1.05 * trace.full))
    axes.set_title(trace.heading, loc="left", fontsize="medium", fontweight="bold")
    if trace.has_color:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    axes.grid(alpha=0.25)


def _strip(axes: Axes, trace: Trace) -> None:
    colors = [screen_color(trace.order, column, trace.full) for column in trace.columns(800)]
    axes.imshow([colors], aspect="auto", extent=(0, trace.seconds, 0, 1))
    axes.set(yticks=[])
