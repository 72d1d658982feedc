"""The text of an exported module, in Python and in C.

In both, a light is a row of writes. Each is its length, the ms to wait after it, and its bytes.
"""

import textwrap
from collections.abc import Iterator
from string import Template
from typing import NamedTuple

from ledcli._export.record import Recorded
from ledcli._export.signature import SIGNATURE

_BYTES_A_LINE = 12

_PYTHON = Template('''\
"""$signature, for the $setup.

To change a light, edit its source and run this again:

    $command

A light is the seconds that it takes (None unless it is counted), and then its writes. Each write
is its length, the milliseconds to wait after it, a register and the values from there up.
"""

import time

$lights

_ADDRESS = $address
_RESET = $reset
_shown = {}  # for each bus, the light that it last got whole


def show(i2c: object, light: tuple, force: bool = False) -> "float | None":
    """Show a light on a busio.I2C or a machine.I2C. Returns its seconds, if it is counted."""
    seconds, writes = light
    if force or seconds or _shown.get(i2c) != light:
        _shown.pop(i2c, None)  # so that after a failure, the next light is sent whole
        while writes:
            length, wait = writes[:2]
            data, writes = writes[2 : 2 + length], writes[2 + length :]
            for _ in range(2):
                try:
                    _write(i2c, data)
                    break
                except OSError:
                    if data != _RESET:  # a chip may reset before it acknowledges
                        raise
                finally:
                    if wait:
                        time.sleep(wait / 1000)
        if len(_shown) > 15:  # Blinka's board.I2C() is a new object each time
            _shown.clear()
        _shown[i2c] = light
    return seconds


def _write(i2c: object, data: bytes) -> None:
    if hasattr(i2c, "try_lock"):
        while not i2c.try_lock():
            time.sleep(0)
        try:
            i2c.writeto(_ADDRESS, data)
        finally:
            i2c.unlock()
    elif i2c.writeto(_ADDRESS, data) not in (None, len(data)):  # it counts acknowledged bytes
        raise OSError(5)  # EIO
''')

_C = Template("""\
/* $signature, for the $setup.
 *
 * To change a light, edit its source and run this again:
 *
 *     $command
 *
 * A light is a row of writes, and then a 0. Each write is its length, the milliseconds to wait
 * after it, a register and the values from there up.
 */

#ifndef i2cled_lights_included
#define i2cled_lights_included

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

$lights

/* Shows a light, and returns false if a write has failed. `write` sends one transfer to a 7-bit
 * address, and returns whether every byte was acknowledged.
 */
static inline bool i2cled_show(const uint8_t *light,
                               bool (*write)(uint8_t address, const uint8_t *bytes, size_t count),
                               void (*sleep_ms)(unsigned ms))
{
    for (; light[0] != 0; light += 2 + light[0]) {
        const uint8_t *bytes = light + 2;
        /* A chip may reset before it acknowledges, so that is tried twice and never fails. */
        const bool is_reset = light[0] == 2 && bytes[0] == $register && bytes[1] == $key;
        bool sent = false;
        for (int tries = is_reset ? 2 : 1; tries > 0 && !sent; tries--) {
            sent = write($address, bytes, light[0]);
            if (light[1] != 0) {
                sleep_ms(light[1]);
            }
        }
        if (!sent && !is_reset) {
            return false;
        }
    }
    return true;
}

#endif
""")


class Module(NamedTuple):
    setup: str
    command: str
    address: int
    reset: bytes
    lights: list[Recorded]

    def as_python(self) -> str:
        lights = "\n\n".join(map(_python_light, self.lights))
        return self._fill(_PYTHON, lights, reset=_bytes_literal(self.reset))

    def as_c(self) -> str:
        register, key = (f"0x{byte:02X}" for byte in self.reset)
        return self._fill(_C, "\n\n".join(map(_c_light, self.lights)), register=register, key=key)

    def _fill(self, template: Template, lights: str, **more: str) -> str:
        return template.substitute(
            signature=SIGNATURE,
            setup=self.setup,
            command=self.command,
            address=f"0x{self.address:02X}",
            lights=lights,
            **more,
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
    lines = [f"    {_bytes_literal(data)}  # {remark}\n" for data, remark in _lines(light)]
    lines[-1] = lines[-1].replace("  #", ",  #")
    return f"{_comment(light, '#')}\n{light.constant} = (\n    {light.seconds},\n{''.join(lines)})"


def _c_light(light: Recorded) -> str:
    lines = [
        f"    {''.join(f'0x{byte:02X}, ' for byte in data)}// {remark}\n"
        for data, remark in _lines(light)
    ]
    declaration = f"static const uint8_t I2CLED_{light.constant}[]"
    return f"{_comment(light, '//')}\n{declaration} = {{\n{''.join(lines)}    0,\n}};"
