"""What the tests of the command share."""

import re
from types import ModuleType

START = "import board, time\nfrom awled.aw2026 import AW2026\nled = AW2026(board.I2C())\n"


def peaks(output):
    """The highest mA of each output, from what a command has drawn."""
    return [float(peak) for peak in re.findall(r"(?m)^  [RGBW] .* ([\d.]+) mA$", output)]


def loaded(path):
    """A module from its file, apart from any other of its name."""
    module = ModuleType("lights")
    exec(compile(path.read_text(), str(path), "exec"), vars(module))
    return module
