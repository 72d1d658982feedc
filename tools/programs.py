"""Finds the programs that the tests and the benchmarks run."""

import shutil
import sys
from pathlib import Path


class MissingProgram(Exception):
    """Its text names the program."""


def find(name: str) -> str:
    """The one beside this Python, or else the one on PATH."""
    path = shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)
    if not path:
        raise MissingProgram(f"there is no {name} on PATH")
    return path
