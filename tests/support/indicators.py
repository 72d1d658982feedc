"""The library's indicator and the exported one, behind one interface for the tests of the rules."""

import contextlib
import functools
import io
import tempfile
from pathlib import Path
from types import ModuleType

from ledcli.main import main
from ledcore import effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED, WHITE
from support.rig import ticks_of

FLASH = effects.blink(RED, on_time=0.5, off_time=0.5)
# Every light that those tests use: an effect, and its count if it is a notification.
_LIGHTS = [(color, None) for color in (0, RED, GREEN, BLUE, WHITE, 0xFF00FF)]
_LIGHTS += [(effects.blink(color), None) for color in (GREEN, BLUE, 0x0000F0)]
_LIGHTS += [(effects.breathe(color), None) for color in (GREEN, BLUE, 0x0000F0)]
_LIGHTS += [(FLASH, n) for n in (None, 1, 2, 3, 9)]
_LIGHTS += [(effects.blink(RED), 1), (effects.blink(GREEN), 1), (effects.blink(GREEN), 9)]


@functools.cache
def exported_code(name):
    values = [f"lambda led: led.play({effect}, n={n})" if n else effect for effect, n in _LIGHTS]
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        entries = ", ".join(f"'light_{i}': {value}" for i, value in enumerate(values))
        Path(folder, "mine.py").write_text(f"LIGHTS = {{{entries}}}")
        files = [f"{folder}/mine.py", f"{folder}/lights.py"]
        assert main(["export", *files, "--chip", name, "--indicator"]) == 0
        return compile(Path(files[1]).read_text(), "lights.py", "exec")


def exported_module(rig):
    module = ModuleType("lights")
    exec(exported_code(rig.part.name), vars(module))
    module.ticks_ms = ticks_of(rig.bus)
    return module


def library(rig, **options):
    return Indicator(rig.led, **options)


def exported(rig, **options):
    """An exported indicator that takes the library's effects, and finds their constants."""
    module = exported_module(rig)

    def constant(effect, n):
        effect = RED if effect == (255, 0, 0) else effect
        return getattr(module, f"LIGHT_{_LIGHTS.index((effect, n))}")

    class Translating(module.Indicator):
        brightness = 1

        def show(self, name, effect, **options):
            super().show(name, constant(effect, None), **options)

        def notify(self, steps, n=1, **options):
            super().notify(constant(steps, n), **options)

    return Translating(rig.i2c, **options)


def fail_a_write(rig, either):
    """Fail the next write that matters. An exported light begins with a reset, which may fail."""
    rig.bus.fail(2 if either is exported else 0, delivered=1)
