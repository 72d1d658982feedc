"""The command as a process, with Blinka forced to take this computer for a Raspberry Pi."""

import os
import subprocess
import sys

import pytest

from tools.sources import ROOT

PI = {"BLINKA_FORCEBOARD": "RASPBERRY_PI_5", "BLINKA_FORCECHIP": "BCM2XXX"}
TESTS = {"PYTHONPATH": str(ROOT / "tests")}
# It runs each line of its arguments. No real bus can be opened, even on a real Pi.
COMMANDS = """
import sys
from support import fakes
fakes.no_real_bus(fakes.Patch())
%s
from ledcli.main import main
print("statuses", *{main(line.split()) for line in sys.argv[1:]})
print("pins", *[name for name in sys.modules if name.startswith("adafruit_blinka.microc")])
"""


def on_a_pi(setup, *lines):
    command = [sys.executable, "-c", COMMANDS % setup, *lines]
    done = subprocess.run(
        command, cwd=ROOT, env=os.environ | PI | TESTS, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-2:], done.stderr


def test_the_install_brings_what_blinka_needs_there():
    assert on_a_pi("import board, digitalio, ledcore._registers", "--version")[1] == ""


def test_a_command_that_needs_no_bus_imports_no_pins(tmp_path):
    simulated = ["status", "fade red", "scan", "check", "blink red", "play rainbow"]
    lines = ["--version", "--help", "demo", "run examples/status_light.py"]
    lines += [f"export examples/exported/my_lights.py {tmp_path}/lights.py --chip aw2026"]
    lines += [f"{line} --chip lp5815 --simulate" for line in simulated]
    assert on_a_pi("sys.modules['gpiod'] = None", *lines) == (["statuses 0", "pins"], "")


@pytest.mark.parametrize(
    "setup, cause",
    [
        ("", "Blinka says"),
        ("sys.modules['gpiod'] = None", "gpiod"),
        ("import board; board.I2C = lambda: {}['ft232h']", "ft232h"),
    ],
)
def test_whatever_blinka_raises_while_finding_a_bus_gets_one_line(setup, cause):
    (statuses, _), errors = on_a_pi(setup, "color red --chip aw2026", "scan")
    assert statuses == "statuses 2"
    assert [cause in line and "--bus N" in line for line in errors.splitlines()] == [True, True]
