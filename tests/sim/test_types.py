"""What a strict type checker makes of a user's program."""

import re
from pathlib import Path

import mypy.api

import ledsim

GOOD = """\
from ledsim import Bus, Chip, Light
bus = Bus(frequency=100_000)
bus.voltage = 1.8
bus.attach("lp5815").stat = True
wd = bus.attach("wd3153", 0x46)
wd.chrg = wd.set_pin = wd.intn
idle: bool = bus.attach("aw2013").intn and bus.attach("wd3151").intn
bus.attach("lp5814").temperature = bus.attach("lp5816").temperature
bus.attach("lp5817").temperature = 30
bus.attach("bct3253").clkpwm_duty = 0.5
bus.attach("an30259a", address=0x31).clock_source = bus.attach("bct3253")
name: str = "aw2026"
chip: Chip = bus.attach(name)
with chip.record() as light:
    kept: Light = light
    flashes: list[tuple[float, float]] = light.flashes(0)
""".splitlines()
BAD = """\
bus.attach("aw2026").stat
bus.attach("aw2015").temperature
bus.attach("lp5814").stat
bus.attach("wd3151").chrg
bus.attach("lp5815").statt = True
bus.attach(name).stat
wd.intn = False
wd.temperature = "hot"
""".splitlines()


def test_a_part_has_its_own_pins_and_no_others(tmp_path, monkeypatch):
    monkeypatch.setenv("MYPYPATH", str(Path(ledsim.__file__).parent.parent))
    monkeypatch.chdir(tmp_path)
    Path("program.py").write_text("\n".join(GOOD + BAD))
    report, _, _ = mypy.api.run(["--strict", "--config-file=", "program.py"])
    lines = [int(line) for line in re.findall(r":(\d+): error", report)]
    assert lines == list(range(len(GOOD) + 1, len(GOOD + BAD) + 1)), report
