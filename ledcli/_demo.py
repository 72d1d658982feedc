"""``i2cled demo``: the same sketch on five simulated chips."""

import re

from ledcli import _report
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


def demo(parser: Parser, words: list[str]) -> None:
    """Show the same few lines on five simulated chips."""
    from rich.console import Console

    from ledcli._draw.terminal import draw

    parser.read(words)
    console = Console(highlight=False, markup=False, soft_wrap=True)
    console.print(
        "The same lines on five simulated chips, each blinking and breathing by itself:\n"
    )
    for line, seconds in _SKETCH:
        console.print(f"    {line}\n    time.sleep({seconds})", style="cyan")

    for name in _CHIPS:
        bus = Bus()
        recording = Recording(bus, bus.attach(name), sum(seconds for _, seconds in _SKETCH))
        scope = {"led": PARTS[name].driver(bus)}
        console.print(f"\n{PARTS[name]}", style="bold")
        for line, seconds in _SKETCH:
            if effect := re.match(r"led\.(\w+)\(", line):
                console.print(f"  {effect[1] + ':':9}{_report.phases(eval(line, scope))}")
            else:
                exec(line, scope)
            recording.advance(seconds)
        draw(console, recording)
