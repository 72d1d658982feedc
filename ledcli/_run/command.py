"""``i2cled run``: a sketch on a simulated board."""

import argparse
import contextlib
import sys
from pathlib import Path

from ledcli._connect import simulated_bus
from ledcli._draw import preview
from ledcli._errors import Mistake
from ledcli._options import Parser
from ledsim._board.inputs import read_input
from ledsim._recording import Recording


def run(parser: Parser, words: list[str]) -> int:
    """Run a sketch, unmodified, on a simulated chip."""
    from rich.console import Console  # these are slow to import, and real chips do not need them

    from ledcli._draw.terminal import live
    from ledcli._run import diagnosis, settings_file, warnings
    from ledsim._board.sketch import RecordedBoard, run_sketch

    parser.add_argument("sketch", type=Path, metavar="SKETCH", help="a file, or a board's folder")
    parser.add_chip(order=True)
    parser.add_preview("how long to simulate (10)")
    what = "drive a pin, as in D5=low@2, 3=high or A0=1.65V; give it as often as you like"
    parser.option("--input", read_input, what, action="append", metavar="PIN=VALUE[@SECONDS]")
    parser.add_argument("--simulate", action="store_true", help=argparse.SUPPRESS)
    options = parser.read(words)
    preview.check(options)
    sketch = _find(options.sketch)
    bus = simulated_bus(options)
    letters = "RGBW"[: len(bus.chips[0].currents)]
    if sorted((options.order or letters).upper()) != sorted(letters):
        raise Mistake(f"--order must be the letters {letters} in any order, not {options.order!r}")

    recording = Recording(bus, bus.chips[0], options.seconds or 10, options.order)
    inputs = options.input or []
    watcher = warnings.Watcher(recording.bus, sketch)
    board = RecordedBoard(recording, inputs, watcher)
    settings = settings_file.read(sketch.parent)
    console = Console()
    watching = console.is_terminal and not options.plot
    status = 0
    try:
        with (
            live(console, recording, watcher.full_current)
            if watching
            else contextlib.nullcontext(),
            watcher.watching(),
            settings_file.in_getenv(settings),
        ):
            run_sketch(sketch, board)
        for pin in sorted({each.pin for each in inputs} - board.pins_used):
            watcher.warn(f"--input drives the pin {pin}, but the sketch has not used it")
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else 1
        if not isinstance(leaving.code, int):
            print(leaving.code, file=sys.stderr)
    except Exception as error:
        diagnosis.report(error, sketch, recording.chip)
        status = 1
    recording.finish()  # as on a board, the chip carries on after its sketch has failed
    title = f"{sketch.name} on a simulated {options.chip}"
    preview.show(options, recording, title, watcher.full_current())
    return status


def _find(path: Path) -> Path:
    if path.is_dir():
        for name in ("code.py", "main.py"):
            if (path / name).is_file():
                return path / name
        raise Mistake(f"the folder {str(path)!r} holds no code.py or main.py")
    if not path.is_file():
        raise Mistake(f"there is no file {str(path)!r}")
    return path
