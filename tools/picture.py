"""Draws the README's picture from the sketch that stands above it."""

import re
import tempfile
from pathlib import Path

from ledcli._draw.plot import plot
from ledcli._draw.traces import of_chip
from ledsim import Bus
from ledsim._board.sketch import RecordedBoard, run_sketch
from ledsim._recording import Recording
from tools.sources import ROOT

PICTURE = ROOT / "docs/breathe.png"


def record() -> Recording:
    sketch = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text())[0]
    bus = Bus()
    recording = Recording(bus, bus.attach("aw2026"), 10)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "code.py").write_text(sketch)
        run_sketch(Path(folder, "code.py"), RecordedBoard(recording))
    return recording


if __name__ == "__main__":
    plot([of_chip(record())], PICTURE, "The sketch above, on a simulated AW2026")
