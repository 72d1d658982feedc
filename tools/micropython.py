"""Runs a script under a real MicroPython."""

import os
import subprocess
from pathlib import Path

from tools.programs import find


def start(
    folder: Path, script: Path, *arguments: object, heap: int = 1 << 21
) -> subprocess.Popen[str]:
    """Start `script` with ``lib`` in `folder` as its only library, and with pipes to talk to it.

    :param heap: its size in bytes
    """
    # A module's path is kept on the heap, so it has to be the same wherever `folder` is.
    return subprocess.Popen(
        [find("micropython"), "-X", f"heapsize={heap}", script, *map(str, arguments)],
        cwd=folder,
        env=os.environ | {"MICROPYPATH": "lib"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def run(folder: Path, script: Path, *arguments: object, heap: int = 1 << 21) -> str:
    """`start` it, and return what it prints."""
    with start(folder, script, *arguments, heap=heap) as process:
        printed = process.communicate()[0]
    if process.returncode:
        raise RuntimeError(f"{script.name} failed:\n{printed[-2000:]}")
    return printed
