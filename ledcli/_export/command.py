"""``i2cled export``: plans lights on this computer, and writes them out as bytes for a board."""

import re
from pathlib import Path

from ledcli import _report
from ledcli._connect import chosen_address, chosen_part, is_broadcast
from ledcli._errors import Mistake
from ledcli._options import Options, Parser

_FIRMWARES = ("circuitpython", "micropython")


def export(parser: Parser, words: list[str]) -> None:
    """Turn a file of lights into one small module, for the smallest boards or for C."""
    from ledcli._export import output, record, source, text  # they load the simulated board

    options = _read(parser, words)
    output.check(options.source, options.output)
    setup = record.describe_setup(options)  # which checks the options too
    with source.lights_in(options.source) as lights:
        recorded = [record.record(light, options) for light in lights]
    made = text.Export(
        setup, _command(options), options.chip.driver, chosen_address(options), recorded
    )
    if _is_header(options):
        content = made.as_c(options.prefix or "i2cled")
    else:
        dark = record.record(source.dark(options.source), options) if options.indicator else None
        content = made.as_python(dark)
    files = {options.output: content.encode("ascii")}
    mpy = options.output.with_suffix(".mpy")
    if options.mpy:
        files[mpy] = output.compiled(files[options.output], options.output.name, options.mpy)
    output.write(files)

    print(setup)
    for light in recorded:
        print(f"{light.constant}: {light.words}")
    print("wrote", " and ".join(map(str, files)))
    if options.mpy:
        print(f"Copy only {mpy.name} to the board, which would load a .py of that name first.")
    elif mpy.exists() and not _is_header(options):
        print(f"{mpy.name} still has the old lights. Give --mpy to write it again.")


def _read(parser: Parser, words: list[str]) -> Options:
    parser.add_argument(
        "source", type=Path, metavar="LIGHTS", help="a Python file that sets LIGHTS"
    )
    parser.add_argument("output", type=Path, metavar="OUTPUT", help="a .py or .h file to write")
    parser.add_chip(order=True)
    parser.add_bus(writes=True, lights=True, real=False)
    parser.add_argument("--indicator", action="store_true", help="add a status light to a module")
    what = "also compile a module, for that firmware"
    parser.add_argument("--mpy", type=str.lower, choices=_FIRMWARES, help=what)
    parser.option("--prefix", _c_name, "in place of i2cled in a header's names", metavar="NAME")
    options = parser.read(words)

    if _is_header(options) and (options.indicator or options.mpy):
        option = "--indicator" if options.indicator else "--mpy"
        raise Mistake(f"{option} is for a Python module, but the output is a header")
    if options.prefix and not _is_header(options):
        raise Mistake("--prefix is for a header, whose name ends in .h")
    part, address = chosen_part(options), chosen_address(options)
    if address not in part.addresses and not is_broadcast(options):
        usual = " or ".join(f"0x{each:02X}" for each in part.addresses)
        raise Mistake(
            f"a {part} that has just been powered is at {usual}, and recorded writes cannot move "
            f"it to 0x{address:02X}"
        )
    return options


def _is_header(options: Options) -> bool:
    return bool(options.output.suffix.lower() == ".h")


def _c_name(text: str) -> str:
    if not (text.isascii() and text.isidentifier()):
        raise Mistake(f"{text!r} is no C name; use A to Z, digits and _, and no digit first")
    return text


def _command(options: Options) -> str:
    """A command that makes the same file. It leaves folders out, as they differ between copies."""
    files = [re.sub(r"(?a)[^\w.+-]", "_", path.name) for path in (options.source, options.output)]
    currents = _report.as_tuple(options.max_current)
    words = ["i2cled export", *files, "--chip", options.chip.name]
    words += ["--address", f"0x{chosen_address(options):02X}"] if options.address else []
    words += ["--order", options.order.upper()] if options.order else []
    words += ["--max-current", ",".join(f"{current:.15g}" for current in currents)]
    words += ["--brightness", f"{options.brightness:.15g}"] if options.brightness != 1 else []
    words += ["--no-burst"] if options.no_burst else []
    words += ["--indicator"] if options.indicator else []
    words += ["--mpy", options.mpy] if options.mpy else []
    words += ["--prefix", options.prefix] if options.prefix else []
    return " ".join(words)
