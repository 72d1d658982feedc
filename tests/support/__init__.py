"""What the tests share."""

from pathlib import Path

BOARD = Path(__file__).with_name("board")  # scripts that run under MicroPython
