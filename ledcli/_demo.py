"""``i2cled demo``: the same sketch on five simulated chips."""

import shutil
import sys
from pathlib import Path

from ledcli import _report
from ledcli._draw import traces
from ledcli._options import Parser
from ledcli._parts import PARTS
from ledsim import Bus
from ledsim._recording import Recording

_CHIPS = ("wd3151", "wd3153", "bct3253", "aw2026", "lp5815")
_SKETCH = (
    ("led.color = 0xFF8000", 1),
    ("led.blink(0x00FF00, on_time=0.5, off_time=1)", 3.5),
    ("led.breathe(0x0080FF, fade_in_time=2)", 7.5),
)
_EXAMPLE = Path("examples/status_light.py")


def demo(parser: Parser, words: list[str]) -> None:
    """Show the same few lines on five simulated chips."""
    from rich.console import Console

    from ledcli._draw.terminal import axis, strip

    parser.read(words)
    console = Console(highlight=False, markup=False, soft_wrap=True)
    console.print("The same lines on five simulated chips, each blinking and breathing by itself:")
    for line, seconds in _SKETCH:
        console.print(f"    {line}\n    time.sleep({seconds})", style="cyan")

    length = sum(seconds for _, seconds in _SKETCH)
    for name in _CHIPS:
        bus = Bus()
        recording = Recording(bus, bus.attach(name), length)
        scope = {"led": PARTS[name].driver(bus)}
        for line, seconds in _SKETCH:
            if line.startswith("led.breathe"):
                console.print(f"{PARTS[name]} breathes: {_report.phases(eval(line, scope))}")
            else:
                exec(line, scope)
            recording.advance(seconds)
        console.print(strip(console, traces.of_chip(recording)))
    console.print(axis(console, length))
    console.print("Next, watch a whole program, or one of your own:")
    sketch = _EXAMPLE if _EXAMPLE.exists() else "code.py"
    console.print(f"    {_command()} run {sketch}", style="cyan")


def _command() -> str:
    """How to call this command again, which `make demo` has not put on the PATH."""
    is_script = Path(sys.argv[0]).stem == "i2cled"
    return sys.argv[0] if is_script and not shutil.which("i2cled") else "i2cled"
