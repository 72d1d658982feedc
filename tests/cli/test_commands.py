"""The command with simulated chips: values as people type them, previews and mistakes."""

import importlib.util
import os
import pty
import re
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib.image
import pytest

from benchmarks.patterns import CHIPS
from tools.sources import ROOT, VERSION

from support.sketches import START, peaks

SIMULATE = " --chip LP5815 --simulate"


def in_a_terminal(*words):
    """What the command writes to a pseudo-terminal."""
    ours, theirs = pty.openpty()
    environment = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "PYTHONUTF8": "1"}
    command = [sys.executable, "-m", "ledcli", *words]
    process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=theirs, stdin=theirs)
    os.close(theirs)
    written = b""
    try:
        while chunk := os.read(ours, 65536):
            written += chunk
    except OSError:  # how Linux reports the end
        pass
    os.close(ours)
    assert process.wait() == 0
    return written.decode()


@pytest.mark.parametrize(
    "typed, color",
    [
        *((form, "FF8000") for form in ("'#ff8000'", "FF8000", "0xFF8000", "255,128,0")),
        *((form, "FF8000") for form in ("'255, 128, 0'", "255, 128, 0", "'RGB( 255,128 , 0)'")),
        ("'#f80'", "FF8800"),
        ("DarkOrange", "FF8C00"),
        ("'dark orange'", "FF8C00"),
        ("123456", "123456"),
    ],
)
def test_colours(cli, typed, color):
    status, output, errors = cli(f"color {typed}" + SIMULATE)
    assert (status, errors) == (0, "")
    assert f"#{color}" in output
    assert peaks(output) == pytest.approx(
        [level / 25.5 for level in bytes.fromhex(color)], abs=0.01
    )


@pytest.mark.parametrize("typed", ["0.5", ".5", "0,5", "0.5s", "500ms", "'500 ms'", "500 ms"])
def test_times(cli, typed):
    assert "on 0.5 s, off 1 s" in cli(f"blink red --on-time {typed}" + SIMULATE)[1]


@pytest.mark.parametrize(
    "options, expected",
    [
        ("--brightness 0.2", [2, 2, 2]),
        ("--brightness 20%", [2, 2, 2]),
        ("--max-current 5", [5, 5, 5]),
        ("--max-current 5mA", [5, 5, 5]),
        ("--max-current '5 ma'", [5, 5, 5]),
        ("--max-current 2,5", [2.5, 2.5, 2.5]),
        ("--max-current 10,5,2 --order bgr", [2, 5, 10]),
    ],
)
def test_brightness_current_and_order(cli, options, expected):
    assert peaks(cli(f"color white {options}" + SIMULATE)[1]) == expected


@pytest.mark.parametrize("typed", ["0x31", "31h", "31H", "31", "49"])
def test_addresses(cli, typed):
    assert "BCT3253 at 0x31" in cli(f"off --chip bct3253 --simulate --address {typed}")[1]


def test_the_environment_stands_in_for_options(cli, monkeypatch):
    for name, value in (("CHIP", "Bct3253"), ("ADDRESS", "0x32"), ("ORDER", "GRB"), ("BUS", "")):
        monkeypatch.setenv(f"I2CLED_{name}", value)
    output = cli("color red --simulate")[1]
    assert "BCT3253 at 0x32" in output
    assert peaks(output) == [0, 10, 0]
    assert "at 0x33" in cli("off --simulate --address 0x33")[1]


@pytest.mark.parametrize(
    "line, message",
    [
        ("colour red", "did you mean color"),
        ("--chip aw2026 color red", "options follow the command"),
        ("color red", "--chip or I2CLED_CHIP"),
        ("color red --chip aw2062", "did you mean aw2026"),
        ("color red --chip aw2016", "AW2016 is programmed differently, and none"),
        ("color red --chip lp5814i", "LP5814I is programmed differently, and none"),
        ("color red --chip aw2023", "'aw2023'; use wd3151"),
        ("color red --chip none", "'none'; use wd3151"),
        ("rainbow", "did you mean play rainbow"),
        ("blink red --count 3" + SIMULATE, r"'--count'; did you mean -n\?"),
        ("blink red --repeat=3" + SIMULATE, r"'--repeat'; did you mean -n\?"),
        ("play heartbeat red --count 3" + SIMULATE, "to repeat it, use -n"),
        ("play flashes red 3 --on-time 1" + SIMULATE, "'--on-time'; see --help"),
        ("blink red --on 1" + SIMULATE, "did you mean --on-time"),
        ("blink red --off 1" + SIMULATE, "did you mean --off-time"),
        ("color red --count 3" + SIMULATE, "'--count'; see --help"),
        ("color ornage" + SIMULATE, "did you mean orange"),
        ("color" + SIMULATE, "quote '#ff8000'"),
        ("color 256,0,0" + SIMULATE, "0 to 255"),
        ("color 0x1000000" + SIMULATE, "to 0xFFFFFF"),
        ("color '#12345'" + SIMULATE, "use a CSS name"),
        ("color red blue" + SIMULATE, "unexpected 'blue'"),
        ("color red --brigthness 1" + SIMULATE, "did you mean --brightness"),
        ("color red --brightness 50" + SIMULATE, "--brightness: .*0 to 1, or from 0% to 100%"),
        ("color red --max-current 60" + SIMULATE, "to 51 mA"),
        ("color red --order RGX" + SIMULATE, "order must be the letters RGB"),
        ("color red --address 0x5A" + SIMULATE, "7-bit one, 0x2D"),
        ("color red --address 0xC8 --chip aw2026", "7-bit one, 0x64"),
        ("color red --address 0x1FF" + SIMULATE, "0x08 to 0x77"),
        ("color red --address 12" + SIMULATE, "hex or decimal"),
        ("color red --bus x" + SIMULATE, "--bus: "),
        ("color red --plot light.gif" + SIMULATE, r"\.png or \.svg"),
        ("color red --plot nowhere/light.png" + SIMULATE, "no folder 'nowhere'"),
        ("color red --seconds 0" + SIMULATE, "0.01 to 3600"),
        ("blink red --on-time -1" + SIMULATE, "--on-time: .*0 s or more"),
        ("blink red --on-time nan" + SIMULATE, "like 0.5, 0.5s or 500ms"),
        ("blink red --on-time 1,000ms" + SIMULATE, "1000 or 1.000"),
        ("blink red --on-time 0 --off-time 0" + SIMULATE, "period"),
        ("blink red -n 0" + SIMULATE, "whole number from 1"),
        ("play rainbo" + SIMULATE, "did you mean rainbow"),
        ("play flashes red" + SIMULATE, "flashes COLOR COUNT"),
        ("play heartbeat red --period 2" + SIMULATE, "--period is for rainbow"),
        ("play morse 'SOS!' red" + SIMULATE, "'!'"),
        ("run missing.py --chip aw2026", "no file 'missing.py'"),
        ("check --chip wd3153 --address 0x46 --simulate", "needs it at 0x45"),
    ],
)
def test_a_mistake_is_one_line(cli, line, message):
    status, output, errors = cli(line)
    assert (status, output) == (2, "")
    assert re.fullmatch(f"i2cled: .*{message}.*\n", errors)


@pytest.mark.parametrize(
    "line",
    [
        "blink red -n 2",
        "breathe blue --fade-in-time 2 --delay 1",
        "fade lime --duration 2",
        "play heartbeat red",
        "play flashes red 3 -n 2",
        "play flashes --count 2 red",
        "play cycle red lime blue",
        "play rainbow 3",
        "play morse so s white --dot-time 100ms",
    ],
)
def test_every_effect_on_every_part_is_plain_and_repeatable(cli, name, line):
    first = cli(f"{line} --chip {name} --simulate")
    assert first == cli(f"{line} --chip {name} --simulate")
    status, output, errors = first
    assert status == 0
    assert errors == ""
    assert output.isascii()
    assert "\x1b" not in output
    assert 9.8 < max(peaks(output)) <= 10


def test_it_prints_what_the_chip_really_does_and_who_draws_it(cli):
    output = cli("blink red --chip wd3153 --simulate --max-current 12")[1]
    assert "10 mA" in output
    assert "fade in 0.13 s, on 1.04 s, fade out 0.13 s, off 1.04 s" in output
    assert "host" not in output
    assert "host draws it" in cli("blink red -n 2 --chip bct3253 --simulate")[1]
    assert "it can run is FF8000" in cli("blink orange --chip wd3151 --simulate")[1]


def test_the_piped_picture(cli):
    output = cli("blink red --seconds 4" + SIMULATE)[1]
    assert "  R " + ("@" * 15 + "_" * 15) * 2 + " 10.00 mA\n" in output


def test_a_terminal_gets_colour():
    # A screen needs 186 for half of its light, and 21 for a 255th.
    assert "\x1b[48;2;255;186;21m" in in_a_terminal("color", "ff8001", *SIMULATE.split())


def test_plots(cli, tmp_path):
    assert cli(f"blink blue --chip aw2026 --plot {tmp_path}/a.png")[0] == 0
    pixels = matplotlib.image.imread(tmp_path / "a.png")[:, :, :3].reshape(-1, 3).tolist()
    assert pixels.count([0, 0, 1]) == pytest.approx(pixels.count([0, 0, 0]), rel=0.4)
    assert pixels.count([0, 0, 1]) > 5000
    assert cli(f"play rainbow --chip lp5814 --plot {tmp_path}/b.SVG")[0] == 0
    assert ElementTree.parse(tmp_path / "b.SVG").getroot().tag.endswith("svg")


def test_plotting_says_what_it_needs(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    assert "[plot] extra" in cli(f"color red --chip aw2026 --plot {tmp_path}/a.png")[2]


def test_the_demo_shows_five_chips_and_their_own_times(cli):
    status, output, _ = cli("demo")
    assert status == 0
    found = re.findall(r"(?m)^(\w+) breathes: fade in (\S+) s.*\n    @@@@@.*_.*@", output)
    assert found == list(
        zip(map(str.upper, CHIPS), ["2.08", "2.08", "2.032", "2.1", "2"], strict=True)
    )


def test_the_demo_fits_a_small_terminal_and_ends_with_a_line_that_works(cli, monkeypatch):
    lines = re.sub(r"\x1b\[[\d;]*m", "", in_a_terminal("demo")).splitlines()
    assert len(lines) <= 21  # of 24, with the command, make's line and the next prompt
    assert max(map(len, lines)) <= 80
    monkeypatch.chdir(ROOT)
    status, output, errors = cli(lines[-1].removeprefix("    i2cled "))
    assert (status, errors, peaks(output)) == (0, "", [10, 10, 10])


def test_every_command_has_help(cli, capsys):
    commands = re.findall(r"(?m)^  (\w+) ", cli("--help")[1])
    assert len(commands) == 12
    for command in commands:
        with pytest.raises(SystemExit, match="0"):
            cli(f"{command} --help")
        assert f"usage: i2cled {command}" in capsys.readouterr().out


@pytest.mark.parametrize(
    "loop",
    [
        "while True:\n    time.sleep(0.3)",
        "while True:\n    pass",
        "while True: time.sleep(0)",
        "while time.monotonic() < 99:\n    led.brightness = 1",
        "while True:\n    try:\n        time.sleep(1)\n    except:\n        pass",
        "import asyncio\nasyncio.run(asyncio.sleep(1e6))",
        "import sys\nsys.exit()",
    ],
)
def test_any_sketch_ends_on_time_and_its_effect_runs_on(sketch, loop):
    status, output, errors = sketch("led.blink(0xFF0000)\n" + loop)
    assert (status, errors) == (0, "")
    assert re.search(r"  R .@{29}.{2}_{28} ", output)


def test_a_sketchs_error_shows_its_own_traceback(sketch):
    status, _, errors = sketch("led.color = 'red'")
    assert status == 1
    assert re.match(r'Traceback.*\n  File ".*code.py", line 4', errors)
    assert "color must be" in errors
    assert "ledcli" not in errors
    assert re.search(r'code.py", line 4\n(.*\n)*SyntaxError', sketch("led.color = = 1")[2])


def test_simulator_warnings_are_printed(sketch):
    assert "simulator warning: " in sketch("led.breathe()\nled.registers.PWM1 = 100")[2]


def test_a_sketch_runs_live_in_a_terminal(tmp_path):
    (tmp_path / "code.py").write_text(START + "led.color = 0x0000FF\nprint('hello')")
    shown = in_a_terminal("run", str(tmp_path / "code.py"), "--chip=aw2026", "--seconds=0.3")
    assert "hello" in shown
    assert shown.count("B 10.00 mA") >= 5


def test_the_environment_can_hold_the_current_and_the_brightness(cli, monkeypatch):
    monkeypatch.setenv("I2CLED_MAX_CURRENT", "2mA")
    monkeypatch.setenv("I2CLED_BRIGHTNESS", "50%")
    assert peaks(cli("color red" + SIMULATE)[1]) == [1, 0, 0]
    assert peaks(cli("color red --brightness 1" + SIMULATE)[1]) == [2, 0, 0]
    assert cli("off --chip wd3153 --simulate")[0] == 0  # which has no 2 mA, and needs none
    monkeypatch.setenv("I2CLED_BRIGHTNESS", "bright")
    assert cli("color red" + SIMULATE)[2].startswith("i2cled: I2CLED_BRIGHTNESS: cannot read")


def test_an_off_colour(cli):
    output = cli("blink red --off-color blue --seconds 4" + SIMULATE)[1]
    assert "  B " + ("_" * 15 + "@" * 15) * 2 in output
    assert "#000020  fade 1 s" in cli("breathe blue --off-color 000020" + SIMULATE)[1]
    assert "--delay cannot go" in cli("blink red --off-color blue --delay 1" + SIMULATE)[2]


def test_it_says_which_tolerance_would_let_the_chip_hold_a_loop(cli):
    line = "play rainbow --chip aw2026 --simulate"  # whose nearest period is 6 % long
    assert "With --tolerance 0.1 the chip would hold it" in cli(line)[1]
    assert "host" not in cli(line + " --tolerance 10%")[1]
    assert "host draws it" in cli(line + " --tolerance 0.01")[1]
    assert "tolerance" not in cli("play rainbow --chip wd3153 --simulate")[1]


def test_a_long_text_is_summed_up(cli):
    output = cli("play morse hello world red" + SIMULATE)[1]
    assert "morse for ever: 64 steps, 32 of them lit, in 23.6 s\n" in output
    assert len(output.splitlines()) < 8


def test_the_version(cli):
    assert cli("--version")[:2] == (0, f"i2cled {VERSION}\n")


@pytest.mark.parametrize(
    "command, expected",
    [
        ("scan", "chip address bus simulate"),
        ("status", "chip address bus simulate"),
        ("check", "chip address bus simulate"),
        ("run", "chip address order plot seconds input"),
        ("off", "chip address bus simulate no-burst plot seconds"),
        ("color", "chip address order bus simulate no-burst max-current brightness plot seconds"),
    ],
)
def test_help_shows_only_what_a_command_uses(cli, capsys, command, expected):
    with pytest.raises(SystemExit):
        cli(f"{command} --help")
    assert re.findall(r"(?m)^  --([\w-]+)", capsys.readouterr().out) == expected.split()
