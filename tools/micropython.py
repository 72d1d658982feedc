"""Runs a script under the real MicroPython of the dev extra."""

import os
import subprocess
import sys
from pathlib import Path

_INTERPRETER = Path(sys.executable).with_name("micropython")


def run(folder: Path, script: Path, *arguments: object, heap: int = 1 << 21) -> str:
    """Return what `script` prints, with ``lib`` in `folder` as its only library.

    :param heap: its size in bytes
    """
    # A module's path is kept on the heap, so it has to be the same wherever `folder` is.
    finished = subprocess.run(
        [_INTERPRETER, "-X", f"heapsize={heap}", script, *map(str, arguments)],
        cwd=folder,
        env=os.environ | {"MICROPYPATH": "lib"},
        capture_output=True,
        text=True,
        check=False,
    )
    if finished.returncode:
        raise RuntimeError(f"{script.name} failed:\n{finished.stdout[-2000:]}{finished.stderr}")
    return finished.stdout
