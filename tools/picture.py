"""Draws the README's moving picture from the sketch that stands above it."""

import re
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw

from ledcli._draw.plot import plot
from ledcli._draw.traces import of_chip, screen_color
from ledsim import Bus
from ledsim._board.sketch import RecordedBoard, run_sketch
from ledsim._recording import Recording
from tools.sources import ROOT

PICTURE = ROOT / "docs/breathe.gif"
SECONDS = 9.5  # the orange and two whole breaths
LAMP = (722, 206, 770, 254)  # the box of a disc that glows, to the right of the color strip
_FRAME = 0.05


def record() -> Recording:
    sketch = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text())[0]
    bus = Bus()
    recording = Recording(bus, bus.attach("lp5815"), SECONDS)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "code.py").write_text(sketch)
        run_sketch(Path(folder, "code.py"), RecordedBoard(recording))
    return recording


def main() -> None:
    trace = of_chip(record())
    with tempfile.TemporaryDirectory() as folder:
        plot([trace], Path(folder, "still.png"), "code.py on a simulated LP5815")
        with Image.open(Path(folder, "still.png")) as image:
            still = image.convert("RGB")
    # Every frame shares one palette, so that the file holds only what changes.
    palette = still.quantize(256, Image.Quantize.MAXCOVERAGE)
    frames = []
    for currents in trace.columns(round(SECONDS / _FRAME)):
        frame = still.copy()
        color = screen_color(trace.order, currents, trace.full)
        ImageDraw.Draw(frame).ellipse(LAMP, fill=color, outline="gray")
        frames.append(frame.quantize(palette=palette, dither=Image.Dither.NONE))
    frames[0].save(PICTURE, save_all=True, append_images=frames[1:], duration=1000 * _FRAME, loop=0)


if __name__ == "__main__":
    main()
