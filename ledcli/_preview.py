"""Shows a recording as the options ask."""

import importlib.util
import sys

from ledcli._errors import Mistake
from ledcli._options import Options
from ledsim._recording import Recording


def check_plotting(options: Options) -> None:
    if options.plot and not importlib.util.find_spec("matplotlib"):
        raise Mistake("--plot needs the [plot] extra; install it, or: pip install matplotlib")


def print_warnings(recording: Recording) -> None:
    for warning in recording.chip.warnings:
        print(f"simulator warning: {warning}", file=sys.stderr)


def show(options: Options, recording: Recording, title: str, full: float = 0) -> None:
    from rich.console import Console  # slow to import, and real chips do not need it

    from ledsim._terminal import draw

    draw(Console(), recording, full)
    print_warnings(recording)
    if options.plot:
        from ledsim._plot import plot

        try:
            plot(recording, options.plot, title, full)
        except OSError as error:
            raise Mistake(f"cannot write {options.plot}: {error.strerror}") from None
        print(f"wrote {options.plot}")
