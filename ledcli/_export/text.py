"""The text of an exported module or header: the recorded lights, and the code from ``templates``.

In both, a light is a row of writes. Each is its length, the ms to wait after it, and its bytes.
"""

import hashlib
import re
import textwrap
from collections.abc import Iterator
from importlib import resources
from typing import NamedTuple

import ledcore
from ledcli._export.copying import copied
from ledcli._export.record import Recorded
from ledcli._export.signature import SIGNATURE
from ledcore.driver import Driver

_TEMPLATES = resources.files("ledcli._export.templates")
_BYTES_A_LINE = 12

_PYTHON_FORMAT = """\
A light is the seconds that it takes (None unless it is counted), and then its writes. Each write
is its length, the milliseconds to wait after it, a register and the values from there up."""
_C_FORMAT = """\
A light is a row of writes, a 0, and four bytes for the milliseconds that it takes. Each write is
its length, the milliseconds to wait after it, a register and the values from there up."""
_RULES = """\
# The rules of a status light follow, as the library has them. Their times are in milliseconds.

const = int  # a board's compiler puts each constant in place, and a computer needs the name"""


class Export(NamedTuple):
    """All that goes into a file."""

    setup: str
    command: str
    driver: type[Driver]
    address: int
    lights: list[Recorded]

    def as_python(self, dark: Recorded | None) -> str:
        """With the `dark` light, which an indicator needs, it has one."""
        reset = _bytes_literal(bytes(self.driver._RESET[-1]))
        sender = (_TEMPLATES / "module.py").read_text("ascii")
        sections = [
            f'"""{self._heading(_PYTHON_FORMAT)}\n"""\n\nimport time',
            *map(_python_light, self.lights),
            copied(sender, _ADDRESS=f"0x{self.address:02X}", _RESET=reset),
        ]
        text = "\n\n".join(sections)
        return f"{text}\n\n\n{self._indicator(dark)}\n" if dark else f"{text}\n"

    def _indicator(self, dark: Recorded) -> str:
        rules = copied((resources.files(ledcore) / "_rules.py").read_text("ascii"))
        register, bits = self.driver._ENABLE
        asleep = [light.constant for light in self.lights if light.is_asleep]
        shower = copied(
            (_TEMPLATES / "indicator.py").read_text("ascii"),
            _DARK=_python_value(dark),
            _ENABLE=f"const(0x{register:02X})",
            _ENABLE_BITS=f"const(0x{0 if self.address == self.driver._BROADCAST else bits:02X})",
            _ASLEEP=f"({', '.join(asleep)},)",
        )
        return f"{_RULES}\n\n{rules}\n\n\n{shower}"

    def as_c(self, prefix: str) -> str:
        register, key = self.driver._RESET[-1]
        values = {"address": self.address, "reset_register": register, "reset_key": key}
        code = (_TEMPLATES / "header.h").read_text("ascii").partition("*/")[2]
        for name, value in values.items():
            code = re.sub(rf"(?<=const uint8_t {name} = )\w+", f"0x{value:02X}", code)
        lights = "\n\n".join(_c_light(light, prefix) for light in self.lights)
        code = code.replace("i2cled_", f"{prefix}_").replace("/* The lights. */", lights)
        # Only the very same header may be skipped when it is included again.
        digest = hashlib.sha256(code.encode()).hexdigest()[:16]
        code = code.replace(f" {prefix}_digest\n", f" {prefix}_lights_{digest}\n")
        first, *more = self._heading(_C_FORMAT).splitlines()
        return "\n".join([f"/* {first}", *(f" * {line}".rstrip() for line in more), f" */{code}"])

    def _heading(self, layout: str) -> str:
        return (
            f"{SIGNATURE} {ledcore.__version__}, for the {self.setup}.\n\n"
            f"To change a light, edit its source and run this again:\n\n    {self.command}\n\n"
            f"{layout}"
        )


def _lines(light: Recorded) -> Iterator[tuple[bytes, str]]:
    """The light's bytes, a write to a line where it fits, and a remark for each line."""
    for data, wait in light.writes:
        remark = f"register 0x{data[0]:02X}"
        if wait:
            remark += f", then wait {wait} ms"
        row = bytes((len(data), wait)) + data
        for start in range(0, len(row), _BYTES_A_LINE):
            yield row[start : start + _BYTES_A_LINE], "and more of it" if start else remark


def _comment(light: Recorded, mark: str) -> str:
    return textwrap.indent(light.words[0].upper() + light.words[1:], mark + " ")


def _bytes_literal(data: bytes) -> str:
    return 'b"' + "".join(f"\\x{byte:02x}" for byte in data) + '"'


def _python_light(light: Recorded) -> str:
    return f"{_comment(light, '#')}\n{light.constant} = {_python_value(light)}"


def _python_value(light: Recorded) -> str:
    lines = [f"    {_bytes_literal(data)}  # {remark}\n" for data, remark in _lines(light)]
    lines[-1] = lines[-1].replace("  #", ",  #")
    return f"(\n    {light.seconds},\n{''.join(lines)})"


def _c_light(light: Recorded, prefix: str) -> str:
    ms = round(1000 * (light.seconds or 0))
    end = (b"\0" + ms.to_bytes(4, "big"), f"the end, and {ms} ms" if ms else "the end")
    lines = [
        f"    {''.join(f'0x{byte:02X}, ' for byte in data)}// {remark}\n"
        for data, remark in (*_lines(light), end)
    ]
    declaration = f"static const uint8_t {prefix.upper()}_{light.constant}[] {prefix}_flash"
    return f"{_comment(light, '//')}\n{declaration} = {{\n{''.join(lines)}}};"
