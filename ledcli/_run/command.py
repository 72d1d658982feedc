"""``i2cled run``: a sketch on a simulated board."""

import argparse
import contextlib
import sys
from pathlib import Path

from ledcli._connect import simulated_bus
from ledcli._draw import preview, traces
from ledcli._errors import Mistake
from ledcli._options import Options, Parser
from ledcli._parts import NO_CHIP
from ledsim import Bus
from ledsim._board.inputs import read_input
from ledsim._recording import Recording


def run(parser: Parser, words: list[str]) -> int:
    """Run a sketch, unmodified, on a simulated board."""
    from rich.console import Console  # these are slow to import, and real chips do not need them

    from ledcli._draw.terminal import live
    from ledcli._run import detection, diagnosis, settings_file, warnings
    from ledsim._board.sketch import RecordedBoard, run_sketch

    parser.add_argument("sketch", type=Path, metavar="SKETCH", help="a file, or a board's folder")
    parser.add_chip(order=True, optional=True)
    parser.add_preview("how long to simulate (10)")
    what = "drive a pin, as in D5=low@2, 3=high or A0=1.65V; give it as often as you like"
    parser.option("--input", read_input, what, action="append", metavar="PIN=VALUE[@SECONDS]")
    parser.add_argument("--simulate", action="store_true", help=argparse.SUPPRESS)
    options = parser.read(words)
    preview.check(options)
    sketch = _find(options.sketch)
    is_guess = options.chip is None
    if is_guess and (found := detection.chip_of(sketch)):
        options.chip = found.part
        options.address = options.address or found.address
        options.order = options.order or found.order

    recording = _recording(options)
    report = diagnosis.Reporter(sketch, recording.chip, is_guess)
    watcher = warnings.Watcher(recording, sketch, report.of_callback)
    board = RecordedBoard(recording, options.input or [], watcher)
    board.settings = settings_file.read(sketch.parent)
    console = Console()
    status = 0
    try:
        with contextlib.ExitStack() as stack:
            if console.is_terminal and not options.plot:
                stack.enter_context(live(console, recording, watcher.full_current, board.bus_pins))
            stack.enter_context(watcher.watching())
            stack.enter_context(settings_file.in_getenv(board.settings))
            run_sketch(sketch, board)
        watcher.check_inputs(options.input or [], board.pins_used)
        if is_guess and not recording.chip and board.has_used_the_bus:
            watcher.warn(f"nothing has answered the sketch on the I2C bus; {diagnosis.NAME_A_CHIP}")
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else 1
        if not isinstance(leaving.code, int):
            print(leaving.code, file=sys.stderr)
    except Exception as error:
        report.of_sketch(error)
    recording.finish()  # as on a board, the chip carries on after its sketch has failed
    title = f"{sketch.name} on a simulated {options.chip if recording.chip else 'board'}"
    pins = traces.led_pins(recording, board.bus_pins)
    preview.show(options, recording, title, watcher.full_current(), pins)
    return status or int(report.has_failed)


def _recording(options: Options) -> Recording:
    seconds = options.seconds or 10
    if options.chip in (None, NO_CHIP):
        return Recording(Bus(), None, seconds)
    bus = simulated_bus(options)
    letters = "RGBW"[: len(bus.chips[0].currents)]
    if sorted((options.order or letters).upper()) != sorted(letters):
        raise Mistake(f"--order must be the letters {letters} in any order, not {options.order!r}")
    return Recording(bus, bus.chips[0], seconds, options.order)


def _find(path: Path) -> Path:
    if path.is_dir():
        for name in ("code.py", "main.py"):
            if (path / name).is_file():
                return path / name
        raise Mistake(f"the folder {str(path)!r} holds no code.py or main.py")
    if not path.is_file():
        raise Mistake(f"there is no file {str(path)!r}")
    return path
