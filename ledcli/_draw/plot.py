"""Plots a recording. It needs matplotlib."""

from __future__ import annotations

from pathlib import Path

from matplotlib.figure import Figure

from ledsim._recording import Recording

_LINES = {
    "R": ("red", "#d62728", "-"),
    "G": ("green", "#2ca02c", (0, (6, 2))),
    "B": ("blue", "#1f5fd6", (0, (2, 2))),
    "W": ("white", "#777777", "-."),
}


def plot(recording: Recording, path: Path, title: str, full: float = 0) -> None:
    """Save the mA of each output over time, above a strip of the color that they make."""
    full = max(full, recording.highest) or 1
    figure = Figure(figsize=(8, 3), dpi=100, layout="constrained")
    graph, strip = figure.subplots(2, sharex=True, height_ratios=(5, 1))
    times, currents = zip(*recording.samples, strict=True)
    for output, letter in enumerate(recording.order):
        label, color, dashes = _LINES[letter]  # dashes keep equal currents visible
        graph.plot(times, [c[output] for c in currents], c=color, ls=dashes, label=label)
    graph.set(title=title, ylabel="mA", ylim=(-0.03 * full, 1.05 * full))
    graph.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    graph.grid(alpha=0.25)
    colors = [recording.color(column, full) for column in recording.columns(800)]
    strip.imshow([colors], aspect="auto", extent=(0, recording.seconds, 0, 1))
    strip.set(xlabel="seconds", yticks=[], xlim=(0, recording.seconds))
    figure.savefig(path)
