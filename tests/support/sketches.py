"""What the tests of the command share."""

import re

START = "import board, time\nfrom awled.aw2026 import AW2026\nled = AW2026(board.I2C())\n"


def peaks(output):
    """The highest mA of each output, from what a command has drawn."""
    return [float(peak) for peak in re.findall(r"(?m)^  [RGBW] .* ([\d.]+) mA$", output)]
