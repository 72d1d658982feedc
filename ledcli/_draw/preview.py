"""Shows a recording as the options ask."""

import importlib.util
import sys

from ledcli._errors import Mistake
from ledcli._options import Options
from ledsim._recording import Recording


def check(options: Options) -> None:
    """Refuse a simulation that could not be shown."""
    if (options.seconds or 0) > 3600:
        raise Mistake(f"--seconds: a simulation lasts from 0.01 to 3600 s, not {options.seconds:g}")
    if options.plot and not importlib.util.find_spec("matplotlib"):
        raise Mistake("--plot needs the [plot] extra; install it, or: pip install matplotlib")


def show(options: Options, recording: Recording, title: str, full: float) -> None:
    from rich.console import Console  # slow to import, and real chips do not need it

    from ledcli._draw.terminal import draw

    draw(Console(), recording, full)
    for warning in recording.chip.warnings:
        print(f"simulator warning: {warning}", file=sys.stderr)
    if options.plot:
        from ledcli._draw.plot import plot

        try:
            plot(recording, options.plot, title, full)
        except OSError as error:
            raise Mistake(f"cannot write {options.plot}: {error.strerror}") from None
        print(f"wrote {options.plot}")
