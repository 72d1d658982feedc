"""``i2cled export``: plans lights on this computer, and writes them out as bytes for a board."""

import re
from pathlib import Path

from ledcli import _report
from ledcli._connect import chosen_address, chosen_part, is_broadcast
from ledcli._errors import Mistake
from ledcli._export.signature import SIGNATURE
from ledcli._options import Options, Parser


def export(parser: Parser, words: list[str]) -> None:
    """Turn a file of lights into one small module, for the smallest boards or for C."""
    from ledcli._export import record, source, text  # they load the simulated board

    parser.add_argument(
        "source", type=Path, metavar="LIGHTS", help="a Python file that sets LIGHTS"
    )
    parser.add_argument("output", type=Path, metavar="OUTPUT", help="a .py or .h file to write")
    parser.add_chip(order=True)
    parser.add_bus(writes=True, lights=True, real=False)
    options = parser.read(words)
    part, address = chosen_part(options), chosen_address(options)
    if address not in part.addresses and not is_broadcast(options):
        usual = " or ".join(f"0x{each:02X}" for each in part.addresses)
        raise Mistake(
            f"a {part} that has just been powered is at {usual}, and recorded writes cannot move "
            f"it to 0x{address:02X}"
        )
    _check_output(options.source, options.output, SIGNATURE)
    setup = record.describe_setup(options)  # which checks the options too
    with source.lights_in(options.source) as lights:
        recorded = [record.record(light, options) for light in lights]
    reset = bytes(part.driver._RESET[-1])
    module = text.Module(setup, _command(options), address, reset, recorded)
    content = module.as_c() if options.output.suffix.lower() == ".h" else module.as_python()
    try:
        options.output.write_bytes(content.encode("ascii"))
    except OSError as error:
        raise Mistake(f"cannot write {options.output}: {error.strerror}") from None
    print(setup)
    for light in recorded:
        print(f"{light.constant}: {light.words}")
    print(f"wrote {options.output}")


def _check_output(source: Path, output: Path, signature: str) -> None:
    if output.suffix.lower() not in (".py", ".h"):
        raise Mistake(f"the output must end in .py, or in .h for C, not {output.name!r}")
    if not output.parent.is_dir():
        raise Mistake(f"there is no folder {str(output.parent)!r}")
    if not output.exists():
        return
    if source.exists() and output.samefile(source):
        raise Mistake(f"{output} is the file of lights itself; give the output another name")
    try:
        first_line = output.read_bytes().partition(b"\n")[0]
    except OSError as error:
        raise Mistake(f"cannot write {output}: {error.strerror}") from None
    if signature.encode() not in first_line:
        raise Mistake(f"i2cled export did not write {output}; remove it, or choose another name")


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
    return " ".join(words)
