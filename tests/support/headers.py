"""Compiles exported headers with the system's compilers, and calls them."""

import ctypes
import subprocess

from ledsim._board.machine_i2c import MachineI2C
from tools.programs import find

LANGUAGES = ["cc -std=c99", "c++ -x c++ -std=c++11"]
_WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]
_WRITE = ctypes.CFUNCTYPE(
    ctypes.c_bool, ctypes.c_uint8, ctypes.POINTER(ctypes.c_uint8), ctypes.c_size_t
)
_SLEEP = ctypes.CFUNCTYPE(None, ctypes.c_uint)
_PROGRAM = """
#include "lights.h"
#include "lights.h"
static const uint8_t *const all[] = {%s};
#ifdef __cplusplus
extern "C" {
#endif
bool show(int i, bool (*write)(uint8_t, const uint8_t *, size_t), void (*sleep_ms)(unsigned))
{
    return i2cled_show(all[i], write, sleep_ms);
}
#ifdef i2cled_is_taken
uint32_t ms(int i) { return i2cled_ms(all[i]); }
#endif
#ifdef __cplusplus
}
#endif
"""


def build(folder, language, text, *options):
    """Compile `text` to main.so, and return the compiler's complaints."""
    (folder / "main.c").write_text(text)
    compiler, *words = language.split()
    command = [find(compiler), *words, *_WARNINGS, *options, "-O2", "-shared", "-fPIC"]
    done = subprocess.run([*command, "main.c", "-o", "main.so"], cwd=folder, capture_output=True)
    assert bool(done.returncode) == bool(done.stderr), done.stderr
    return done.stderr.decode()


def compiled(folder, language, held):
    """A function that shows a light on a rig through the header. Its `ms` gives a light's time."""
    program = _PROGRAM % ", ".join(f"I2CLED_{light.upper()}" for light in held)
    assert build(folder, language, program, "-ffreestanding") == ""
    library = ctypes.CDLL(str(folder / "main.so"))
    library.show.restype = ctypes.c_bool

    def show(rig, light):
        def write(address, data, count):
            try:
                return bool(MachineI2C(rig.bus).writeto(address, bytes(data[:count])))
            except OSError:
                return False

        sleep = _SLEEP(lambda ms: rig.bus.advance(ms / 1000))
        return library.show(held.index(light), _WRITE(write), sleep)

    show.ms = lambda light: library.ms(held.index(light))
    return show
