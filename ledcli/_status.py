"""The commands that only look: scan and status."""

from typing import Any

from ledcli import _report
from ledcli._connect import (
    answers,
    chosen_address,
    chosen_part,
    on_its_board,
    open_bus,
    open_led,
    transfer,
)
from ledcli._errors import Mistake
from ledcli._options import Parser
from ledcli._parts import PARTS, Part
from ledcore.driver import Driver

_BROADCAST = PARTS["lp5815"].driver._BROADCAST


def scan(parser: Parser, words: list[str]) -> None:
    """List the parts that may be on the bus."""
    parser.add_chip()
    parser.add_bus()
    options = parser.read(words)
    i2c = open_bus(options)
    candidates = {
        address: [part for part in PARTS.values() if address in part.addresses]
        for part in PARTS.values()
        for address in part.addresses
    }
    if options.address and options.address != _BROADCAST:
        candidates.setdefault(options.address, candidates[0x45])  # only those can be moved

    found = lp_found = False
    for address, parts in sorted(candidates.items()):
        try:
            if not answers(i2c, address):
                continue
        except Mistake as held:
            print(f"0x{address:02X}  {held}")
            found = True
            continue
        found, names, expected = True, " or ".join(map(str, parts)), parts[0].driver._ID
        lp_found = lp_found or parts[0].vendor == "lpled"
        if not expected:
            print(f"0x{address:02X}  may be {names} (these have no ID)")
        elif (read := transfer(i2c, address, b"\0", 1)[0]) == expected:
            print(f"0x{address:02X}  {names} (ID 0x{read:02X})")
        else:
            print(f"0x{address:02X}  another device (ID 0x{read:02X}, not 0x{expected:02X})")
    if lp_found:
        # It is not probed: what a read gives there is unknown, and a probe may have to read.
        print(f"0x{_BROADCAST:02X}  the LP581x always answers here too; no other device may use it")
    if not found:
        tried = ", ".join(f"0x{address:02X}" for address in sorted(candidates))
        print(f"Nothing answers at {tried}. Check the power, wiring and pull-ups.")


def status(parser: Parser, words: list[str]) -> None:
    """Show a chip's flags and registers."""
    parser.add_chip()
    parser.add_bus()
    options = parser.read(words)
    part = chosen_part(options)
    i2c = open_bus(options)
    with on_its_board(i2c, options):
        _print_status(open_led(i2c, options), f"{part} at 0x{chosen_address(options):02X}")


def _print_status(led: Any, title: str) -> None:
    from ledcore._registers import Command, Field  # Adafruit's library imports the board's pins

    flags = {"running": led.running} | (led.status._asdict() if hasattr(led, "status") else {})
    print(title)
    for name, value in flags.items():
        if value is not None:
            values = _report.as_tuple(value)
            print(f"  {name}: " + ", ".join("yes" if each else "no" for each in values))

    kind = type(led.registers)
    fields = {getattr(kind, name): name for name in dir(kind)[::-1] if not name.startswith("_")}
    rows: dict[int, list[str]] = {}
    readable = (f for f in fields if isinstance(f, Field) and not isinstance(f, Command))
    for field in sorted(readable, key=lambda field: (field.address, -field.bit_mask)):
        value = getattr(led.registers, fields[field])
        shown = f"0x{value:02X}" if field.bit_mask == 0xFF else value
        rows.setdefault(field.address, []).append(f"{fields[field]}={shown}")
    for address, row in rows.items():
        print(f"  0x{address:02X}  {' '.join(row)}")


def present_color(led: Driver, part: Part) -> int:
    """The steady color that an earlier command left, if it had the same options."""
    if led._address == led._BROADCAST or led._lost():
        return 0
    # A pattern that has run out is dark, though its level registers are not.
    if any(getattr(led.registers, name, 0) for name in part.pattern_modes):
        return 0
    color = 0
    for output, shift in enumerate(led._shifts):
        full = led._fulls[output] * led.brightness
        sent = led._read(led._LEVELS + output)
        if full and shift < 24:
            color |= min(255, round(255 * sent / full)) << shift
    return color
