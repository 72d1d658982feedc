"""``i2cled run``: a sketch on a simulated board."""

import contextlib
import traceback
from pathlib import Path

from ledcli import _preview
from ledcli._connect import simulated_bus
from ledcli._errors import Mistake
from ledcli._options import Parser
from ledsim._recording import Recording


def run(parser: Parser, words: list[str]) -> int:
    """Run a sketch, unmodified, on a simulated chip."""
    from rich.console import Console

    from ledsim._sketch import run_sketch
    from ledsim._terminal import live

    parser.add_argument("sketch", type=Path, metavar="SKETCH.py")
    parser.add_chip(bus=False)
    parser.add_preview()
    parser.add_argument("--simulate", action="store_true", help="implied")
    options = parser.read(words)
    _preview.check_plotting(options)
    if not options.sketch.is_file():
        raise Mistake(f"there is no file {str(options.sketch)!r}")
    bus = simulated_bus(options)
    letters = "RGBW"[: len(bus.chips[0].currents)]
    if sorted((options.order or letters).upper()) != sorted(letters):
        raise Mistake(f"--order must be the letters {letters} in any order, not {options.order!r}")

    recording = Recording(bus, bus.chips[0], options.seconds or 10, options.order)
    console = Console()
    watching = console.is_terminal and not options.plot
    try:
        with live(console, recording) if watching else contextlib.nullcontext():
            run_sketch(options.sketch, recording)
    except Exception as error:
        _print_traceback(error, options.sketch)
        _preview.print_warnings(recording)
        return 1
    _preview.show(options, recording, f"{options.sketch.name} on a simulated {options.chip}")
    return 0


def _print_traceback(error: Exception, sketch: Path) -> None:
    """From the sketch's first frame on. A syntax error has none."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != str(sketch):
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)
