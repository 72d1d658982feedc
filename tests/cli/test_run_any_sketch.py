"""``i2cled run`` finds a sketch's chip by itself, and shows the board's own LEDs."""

import importlib.machinery
import re
import shutil

import matplotlib.image
import pytest

from support.parts import PARTS
from support.sketches import START, peaks

PIXEL = "import board, neopixel, time\npixel = neopixel.NeoPixel(board.NEOPIXEL, 2)\n"
FALLBACK = f"""{PIXEL}
try:
    from lpled.lp5815 import LP5815
    LP5815(board.I2C()).color = 0xFF
except ValueError:
    pixel.fill(0xFF)
"""
DARK, LIT = "_" * 60, "@" * 60


@pytest.fixture
def run(cli, tmp_path):
    """Run some text as code.py, beside other files."""

    def run(text, options="", **files):
        for name, content in {"code.py": text, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(content)
        return cli(f"run {tmp_path} --seconds 2 {options}")

    return run


def rows(result):
    """Under each pin's name, its bars and the per cent in their margins."""
    status, output, errors = result
    assert (status, errors) == (0, "")
    blocks = re.findall(r"(?m)^(\S.*)\n((?:  .* %\n)+)", output)
    return {pin: re.findall(r"(\S{60}) +(\S+) %", lines) for pin, lines in blocks}


def test_the_chip_is_that_of_the_driver_which_is_imported(run, name):
    part = PARTS[name]
    text = f"import board\nfrom {part.module} import *\n{name.upper()}(board.I2C()).color = 255"
    status, output, errors = run(text)
    assert (status, errors) == (0, "")
    assert peaks(output) == [0, 0, 10, 0][: part.outputs]


@pytest.mark.parametrize(
    "text, files",
    [
        ("import status", {"status.py": START}),
        ("def f():\n import status\nf()", {"lib/status.py": "import inner", "inner.py": START}),
        (
            "from app import x",
            {"app/__init__.py": "", "app/x.py": "from . import y", "app/y.py": START},
        ),
        ("import board\nfrom awled import aw2015, aw2026\naw2026.AW2026(board.I2C())", {}),
    ],
)
def test_the_driver_may_be_imported_through_the_sketchs_own_modules(run, text, files):
    status, output, errors = run(text, **files, **{"unused.py": "import lpled.lp5815"})
    assert (status, errors, peaks(output)) == (0, "", [0, 0, 0])


def test_an_exported_module_gives_its_chip_address_and_order(run, cli, tmp_path):
    (tmp_path / "mine.py").write_text("LIGHTS = {'ok': 0xFF0000}")
    cli(f"export {tmp_path}/mine.py {tmp_path}/lights.py --chip bct3253 --address 0x32 --order GRB")
    output = run("import board, lights\nlights.show(board.I2C(), lights.OK)")[1]
    assert output.splitlines()[1] == f"  R {LIT} 10.00 mA"


@pytest.mark.parametrize(
    "text, status",
    [
        (START + "import lpled.lp5815", 2),
        ("import board\n__import__('awled.aw2026').aw2026.AW2026(board.I2C())", 2),
        ("import board\nfrom bctled.bct3253 import BCT3253\nBCT3253(board.I2C(), 0x31)", 2),
        ("import machine\nmachine.I2C(0).writeto(0x64, b'1')", 1),
        (START + "import machine\nmachine.I2C(0).writeto(0x2D, b'1')", 1),
        ("import machine\ntry: machine.I2C(0).writeto(0x64, b'1')\nexcept OSError: pass", 0),
    ],
)
def test_where_the_imports_do_not_tell_it_asks_for_the_chip(run, text, status):
    result = run(text)
    assert result[0] == status
    assert re.fullmatch(".* --chip.*\n", result[2])


def test_an_empty_bus_tries_a_fallback(run):
    assert rows(run(FALLBACK)) == {}
    assert rows(run(FALLBACK, "--chip none"))["NEOPIXEL"][2] == (LIT, "100")


def test_with_nothing_to_show_a_sentence_says_so(run, tmp_path):
    status, output, _ = run("print('hello')", f"--plot {tmp_path}/light.png")
    assert status == 0
    assert output.startswith("hello\nThere is nothing to show")
    assert not (tmp_path / "light.png").exists()


def test_the_first_pixel_is_scaled_to_its_own_peak(run):
    text = (
        PIXEL + "pixel.brightness = 0.2\npixel[1] = 0xFF\ntime.sleep(1)\npixel[0] = (255, 125, 0)"
    )
    red, green = "_" * 30 + "@" * 30, "_" * 30 + "=" * 30
    assert rows(run(text)) == {"NEOPIXEL": [(red, "20"), (green, "9.8"), (DARK, "0")]}


def test_on_a_machine_pin_the_pixel_is_micropythons(run):
    start = (
        "import machine, neopixel\npixel = neopixel.NeoPixel(machine.Pin(16, machine.Pin.OUT), 1)\n"
    )
    text = start + "pixel[0] = (0, 0, 255); pixel.write(); pixel.fill((255, 0, 0))"
    assert rows(run(text)) == {"Pin 16": [(DARK, "0"), (DARK, "0"), (LIT, "100")]}
    assert "TypeError" in run(start + "pixel.fill(0xFF)")[2]
    assert "has no neopixel.NeoPixel.show" in run(start + "pixel.show()")[2]


def test_the_programs_own_neopixel_is_used_unless_it_needs_hardware(run, tmp_path):
    own = "class NeoPixel:\n  def __init__(self, pin, n): print('mine')"
    assert run(PIXEL, **{"lib/neopixel.py": own})[1].startswith("mine\n")
    assert (
        "mine" not in run(PIXEL, **{"lib/neopixel.py": "from machine import bitstream\n" + own})[1]
    )
    shutil.copy(importlib.machinery.PathFinder.find_spec("neopixel").origin, tmp_path / "lib")
    text = PIXEL + "pixel.fill(0xFF)\nimport machine; machine.deepsleep(500)"
    assert rows(run(text))["NEOPIXEL"][2] == (LIT, "100")


def test_outputs_get_rows_after_the_chips_but_the_bus_and_power_get_none(run):
    text = f"""{START}
import digitalio, machine, pwmio
from lpled.wake import wake
wake(machine.Pin(4))
machine.I2C(0, scl=machine.Pin(5, machine.Pin.OUT), sda=machine.Pin(4))
for pin in (board.I2C_POWER, board.SCL, board.LED):
    digitalio.DigitalInOut(pin).switch_to_output(True)
digitalio.DigitalInOut(board.D5).pull = digitalio.Pull.UP
pwmio.PWMOut(board.D6, duty_cycle=32767)
machine.PWM(machine.Pin(7), duty_u16=49152, invert=True)
"""
    result = run(text)
    assert result[1].startswith("  R ")
    last = {pin: (bars[-1], peak) for pin, [(bars, peak)] in rows(result).items()}
    assert last == {"LED": ("@", "100"), "D6": ("=", "50"), "Pin 7": (":", "25")}


def test_deep_sleep_lets_go_of_outputs_that_are_not_preserved(run):
    text = f"""{PIXEL}
import alarm, digitalio, pwmio
kept, dropped = digitalio.DigitalInOut(board.D1), digitalio.DigitalInOut(board.D2)
kept.switch_to_output(True), dropped.switch_to_output(True), pixel.fill(0xFF0000)
pwmio.PWMOut(board.D3, duty_cycle=65535)
time.sleep(1)
alarm.exit_and_deep_sleep_until_alarms(preserve_dios=[kept])
"""
    half = "@" * 30 + "_" * 30
    first = {pin: each[0][0] for pin, each in rows(run(text)).items()}
    assert first == {"D1": LIT, "D2": half, "NEOPIXEL": LIT, "D3": half}


def test_a_dim_orange_pixel_is_orange_in_the_picture(run, tmp_path):
    run(PIXEL + "pixel.fill((50, 11, 0))", f"--plot {tmp_path}/light.png")
    image = (matplotlib.image.imread(tmp_path / "light.png")[:, :, :3] * 255).round()
    assert image.reshape(-1, 3).tolist().count([255, 128, 0]) > 5000


def test_adafruits_animations_run_on_the_pixel(run):
    text = (
        PIXEL
        + """
from adafruit_led_animation.animation.comet import Comet
comet = Comet(pixel, 0.1, 0x00FF00, tail_length=2)
while True:
    comet.animate()
"""
    )
    (red, _), (green, _), _ = rows(run(text))["NEOPIXEL"]
    assert red == DARK
    assert len(set(green)) > 1
