"""The manual's pages and programs, and a way to run them."""

import re

from ledcli._run import detection
from ledsim import Bus
from ledsim._board.sketch import RecordedBoard, run_sketch
from ledsim._recording import Recording
from tools.sources import ROOT

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md"))]


def blocks_in(text):
    return re.findall(r"(?s)```python\n(.*?)```", text)


BLOCKS = {
    f"{page.stem}-{index}": block
    for page in PAGES
    for index, block in enumerate(blocks_in(page.read_text()))
}


def record(path, seconds):
    """Run a sketch on the first part that it imports, twice, as saving code.py again would."""
    text = path.read_text()
    part = detection.chip_of(path).part.name
    bus = Bus()
    chip = bus.attach(part)
    if "0x31" in text:
        bus.attach(part, 0x31).clock_source = chip
    recordings = []
    for _ in range(2):
        recordings.append(Recording(bus, chip, seconds))
        run_sketch(path, RecordedBoard(recordings[-1]))
        assert recordings[-1].highest > 0
    # The check leans on what is unknown, since that is what it is there to find out.
    assert ".check import" in text or not any(chip.warnings for chip in bus.chips)
    return recordings[0]
