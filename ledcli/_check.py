"""``i2cled check``: a real chip's answers beside the simulator's."""

import importlib.metadata
import time
from typing import Any

from ledcli._connect import chosen_address, chosen_part, open_bus, open_led
from ledcli._errors import Mistake
from ledcli._options import Parser
from ledcli._parts import Part
from ledcli._probes import Finding, Probe
from ledsim import Bus

_OSCILLATOR = 0.12  # the WD3151's is good to a tenth, and polling adds a little


def check(parser: Parser, words: list[str]) -> None:
    """Test on a real chip what the simulator only assumes. It resets the chip."""
    parser.add_chip()
    options = parser.read(words)
    part, address = chosen_part(options), chosen_address(options)
    if address not in part.addresses and part.vendor in ("wdled", "lpled"):
        raise Mistake(f"check resets and reads the chip, so needs it at 0x{part.addresses[0]:02X}")
    i2c = open_bus(options)
    options.no_burst = True  # whether bursts work is one of the questions
    led = open_led(i2c, options)
    try:
        found = _probe(part, i2c, address).findings()
    finally:
        led.off()
        led.deinit()

    model = Bus()
    assumed = _probe(part, model, model.attach(part.name).address).findings()
    source = "a simulated" if options.simulate else "the"
    print(f"i2cled {_version()}: check of {source} {part} at 0x{address:02X}\n")
    _print_table(found, assumed)


def _print_table(found: dict[str, Finding], assumed: dict[str, Finding]) -> None:
    rows = [row for name in found for row in _compare(name, found[name], assumed[name])]
    table = [("finding", "this chip", "simulator", "verdict"), ("---",) * 4, *rows]
    for name, *cells in table:
        print(f"| {name:28} | " + " | ".join(f"{cell:9}" for cell in cells) + " |")
    differences = sum(row[3] != "agrees" for row in rows)
    print(f"\nDifferences: {differences}. Please put this table in a bug report, even with none.")


def _probe(part: Part, i2c: Any, address: int) -> Probe:
    if isinstance(i2c, Bus):
        return Probe(part, i2c, address, i2c.advance, lambda: i2c.time)
    return Probe(part, i2c, address, time.sleep, time.monotonic)


def _compare(name: str, found: Finding, assumed: Finding) -> list[tuple[str, str, str, str]]:
    if isinstance(found, dict) and isinstance(assumed, dict):
        return [
            (
                f"reset value of 0x{register:02X}",
                f"0x{found[register]:02X}",
                f"0x{value:02X}",
                "DIFFERS",
            )
            for register, value in assumed.items()
            if found[register] != value
        ] or [(name, f"{len(found)} alike", f"{len(found)} alike", "agrees")]
    if isinstance(found, float) and isinstance(assumed, float):
        agrees = abs(found - assumed) <= _OSCILLATOR * assumed
    else:
        agrees = found == assumed
    return [(name, _words(found), _words(assumed), "agrees" if agrees else "DIFFERS")]


def _words(finding: Finding) -> str:
    if isinstance(finding, float):
        return f"{finding:.2f} s"
    return "no end" if finding is None else "yes" if finding else "no"


def _version() -> str:
    try:
        return importlib.metadata.version("circuitpython-i2cled")
    except importlib.metadata.PackageNotFoundError:
        return "(not installed)"
