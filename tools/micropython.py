"""Runs a script under the real MicroPython of the dev extra."""

import os
import subprocess
import sys
from pathlib import Path


def run(folder: Path, script: Path, *arguments: object) -> str:
    """Return what `script` prints, with ``lib`` in `folder` as its only library."""
    # A module's path is kept on the heap, so it has to be the same wherever `folder` is.
    finished = subprocess.run(
        [Path(sys.executable).with_name("micropython"), script, *map(str, arguments)],
        cwd=folder,
        env=os.environ | {"MICROPYPATH": "lib"},
        capture_output=True,
        text=True,
        check=False,
    )
    if finished.returncode:
        raise RuntimeError(f"{script.name} failed:\n{finished.stdout[-2000:]}{finished.stderr}")
    return finished.stdout
