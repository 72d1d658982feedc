"""What a type checker makes of a user's program, and of a slip in the board code."""

import re
import shutil
import subprocess
import sys

from tools.sources import PACKAGES, ROOT

START = """
import numpy
from awled.aw2026 import AW2026
from awled.native import Chain, Pattern
from bctled.bct3253 import BCT3253
from bctled.native import Slope
from ledcore import Timing, effects
from ledcore.driver import Driver
from ledcore.indicator import Indicator
from ledcore.pixels import Pixels
from ledcore.player import Player
from ledsim import Bus
from lpled.lp5815 import LP5815
from lpled.lp5817 import LP5817
from wdled.wd3151 import WD3151
from wdled.wd3153 import WD3153

bus = Bus()
aw, bct, lp, wd = AW2026(bus), BCT3253(bus, 0x31), LP5815(bus, reset=False), WD3153(bus)
"""
RIGHT = """
aw.color = 0xFF8000
aw.color = (255, 128.5, 0)
aw.color = numpy.array([1, 2, 3])
aw.max_current = (10, 5, 5)
aw.curve, aw.pwm_frequency, bct.clkpwm, wd.charge_indicator = "log10", 244, "pwm_in", True
lp.curve = ("linear", "exponential", "linear")
timing: Timing = aw.breathe(fade_in_time=2, n=3)
seconds: float = timing.on_time + aw.fade_to(0) + aw.channels[0].fade_to(100)
hot: bool | None = wd.status.overheated
field: int = aw.registers.PAT1_TON + wd.registers.SYN_EN + lp.registers.INSTABLINK_DIS
aw.registers.IMAX = 1
aw.run(Chain(Pattern(n=1), Pattern()), 0xFF)
bct.channels[0].run(Slope())
aw.play(effects.heartbeat(0xFF) + [(0, 0, 1)], n=2)
aw.play([((1, 2, 3), 0, 1), (0, 0.5, 1)])
wd.crossfade(0, fade_in_time=0, fade_out_time=0.26)
Player(lp.channels[0], tolerance=0.1).blink()
Indicator(aw).show("wifi", 0xFF if hot else effects.breathe(0xFF, off_color=9), duration=1)
Indicator(print).notify(effects.flashes(0xFF, 2, rest_first=True), priority=1)
red: int = Pixels(aw, wd, brightness=0.5)[0][0]
leds: list[Driver] = [aw, wd]
with WD3153(bus) as entered: entered.curve = "log"
bus.attach("lp5815").stat = True
"""
WRONG = """
aw.curve = 3
aw.curve = "log"
aw.run()
aw.run(Slope())
wd.status.overheat
aw.color = "red"
aw.colour = 1
aw.brightness = "1"
aw.blink(on=1)
aw.breathe().period
aw.play([(1, 2)])
aw.channels[0].duty = 1
aw.registers.PWM_1 = 7
aw.registers.IMAX = "1"
WD3151(bus).registers.SYN_EN
WD3151(bus).curve = "log"
LP5817(bus).pause()
bct.status
wd.charge_indicator = "yes"
AW2026("i2c")
Player(bus)
Indicator(aw).show("wifi", "red")
bus.attach("aw2026").stat
text: str = aw.fade_to(0)
"""


def errors(folder, *arguments):
    """The file and line of each error."""
    command = [sys.executable, "-m", "mypy", "--cache-dir", folder / "cache", *arguments]
    printed = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    return {(file, int(line)) for file, line in re.findall(r"(?m)^(\S+):(\d+): error", printed)}


def copy_of_the_project(folder):
    for package in (*PACKAGES, "ledsim"):
        shutil.copytree(ROOT / package, folder / package)
    shutil.copy(ROOT / "pyproject.toml", folder)


def test_every_mistake_is_caught_and_nothing_else(tmp_path):
    copy_of_the_project(tmp_path)
    (tmp_path / "program.py").write_text(START + RIGHT + WRONG)
    slips = {
        "awled/engine.py": "\ndef slip(e: AWEngine) -> None:\n    e.led._standbye = False",
        "ledcore/_fade.py": "\ndef slip(led: 'Driver') -> None:\n    led._get_engine().puls(1)",
    }
    expected = set()
    for file, slip in slips.items():
        text = (tmp_path / file).read_text() + slip
        (tmp_path / file).write_text(text)
        expected.add((file, len(text.splitlines())))
    first = len((START + RIGHT).splitlines()) + 2
    expected |= {("program.py", first + i) for i in range(len(WRONG.strip().splitlines()))}
    assert errors(tmp_path, "program.py") == expected


def test_board_code_has_few_anys():
    text = "".join(path.read_text() for each in PACKAGES for path in (ROOT / each).glob("*.py*"))
    assert 0 < len(re.findall(r"\bAny\b", text)) <= 15
