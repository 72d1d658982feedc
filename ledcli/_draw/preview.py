"""Shows a recording as the options ask."""

import importlib.util
import sys
from collections.abc import Sequence

from ledcli._draw import traces
from ledcli._errors import Mistake
from ledcli._options import Options
from ledsim._recording import Recording


def check(options: Options) -> None:
    """Refuse a simulation that could not be shown."""
    if (options.seconds or 0) > 3600:
        raise Mistake(f"--seconds: a simulation lasts from 0.01 to 3600 s, not {options.seconds:g}")
    if options.plot and not importlib.util.find_spec("matplotlib"):
        raise Mistake("--plot needs the [plot] extra; install it, or: pip install matplotlib")


def show(
    options: Options, recording: Recording, title: str, full: float, pins: Sequence[str] = ()
) -> None:
    """The chip, on which `full` mA is a full light, and then the LEDs on the board's `pins`."""
    from rich.console import Console  # slow to import, and real chips do not need it

    from ledcli._draw.terminal import draw

    chip = recording.chip
    shown = [traces.of_chip(recording, full)] if chip else []
    shown += [traces.of_pin(recording, pin) for pin in pins]
    if not shown:
        print("There is nothing to show, as the sketch has lit no LED chip, pixel or pin.")
        return
    draw(Console(), shown)
    for warning in chip.warnings if chip else ():
        print(f"simulator warning: {warning}", file=sys.stderr)
    if options.plot:
        from ledcli._draw.plot import plot

        try:
            plot(shown, options.plot, title)
        except OSError as error:
            raise Mistake(f"cannot write {options.plot}: {error.strerror}") from None
        print(f"wrote {options.plot}")
