"""i2cled export --indicator and --mpy. The tests of the rules in tests/lights run on it too."""

import ast
import sys

import pytest

from ledcore import _rules
from ledsim._board.machine_i2c import MachineI2C
from tools.sources import ROOT

from support import BOARD
from support.contract import BLUE, GREEN
from support.fakes import run_over
from support.parts import distinct, on
from support.rig import Rig
from support.sketches import loaded

LIGHTS = """
LIGHTS = {
    "ok": 0x00FF00,
    "off": lambda led: led.deinit(),
    "type_checking": 0x0000FF,
}
"""
EXAMPLE = ROOT / "examples/exported/my_lights.py"


@pytest.fixture
def export(cli, tmp_path, name):
    def run(options="", source=None, output="lights.py"):
        (tmp_path / "mine.py").write_text(LIGHTS)
        files = f"{source or tmp_path / 'mine.py'} {tmp_path / output}"
        assert cli(f"export {files} --chip {name} --indicator {options}")[::2] == (0, "")
        return tmp_path / output

    return run


@pytest.mark.parametrize("machine", [False, True])
def test_restore_tells_a_brown_out_from_standby(rig, export, machine):
    lights = loaded(export())
    light = lights.Indicator(MachineI2C(rig.bus) if machine else rig.i2c)
    with rig.silence():
        assert light.restore(force=True) is False
    for asleep in (lights.STANDBY, lights.OFF):
        light.show("a", asleep)
        with rig.silence():
            assert light.restore() is False
        assert light.restore(force=True) is True
        assert rig.chip.mode == "standby"
    light.show("a", lights.OK)
    with rig.no_writes():
        assert light.restore() is False
    rig.chip.brown_out()
    assert light.restore() is True
    rig.assert_steady(GREEN)
    light.clear()
    assert light.restore() is False
    assert rig.chip.mode == "active"
    rig.assert_steady(0)


@on("lp5815")
def test_only_restore_reads_and_never_at_the_broadcast_address(rig, export):
    lights = loaded(export("--address 0x34"))
    light = lights.Indicator(rig.i2c)
    rig.bus.log.clear()
    light.show("a", lights.TYPE_CHECKING)
    assert light.restore() is False
    assert [transfer for transfer in rig.bus.log if transfer.read] == []
    rig.assert_steady(BLUE)


@on("aw2026")
def test_a_refused_register_number_is_an_error(rig, export):
    lights, i2c, stops = loaded(export()), MachineI2C(rig.bus), []
    light = lights.Indicator(i2c)
    light.show("a", lights.OK)
    i2c.writeto = lambda address, data, stop=True: stops.append(stop) or 0
    with pytest.raises(OSError, match="5"):
        light.restore()
    assert stops == [False, True]


@on("lp5815")
@pytest.mark.parametrize(
    "call, words",
    [
        ("light.show('a', lights.MESSAGE)", r"use notify\(\) for this one"),
        ("light.notify(lights.WIFI)", r"use show\(\) for this one"),
        ("light.notify(lights.STANDBY)", "repeats n times"),
        ("light.show('a', 0xFF0000)", "light must be one of this module's constants, not 16711680"),
        ("light.notify('ok')", "constants, not 'ok'"),
        ("lights.show(i2c, 'ok')", "constants, not 'ok'"),
        ("light.show(None, lights.OK)", "name must be"),
        ("light.show('a', lights.OK, priority='1')", "priority must be"),
        ("light.notify(lights.MESSAGE, priority=float('nan'))", "priority must be"),
        ("light.show('a', lights.OK, duration=1000001)", "duration must be from 0 to 1000000"),
        ("light.wait('1')", "seconds must be"),
        ("lights.Indicator(None)", "i2c must be"),
    ],
)
def test_a_bad_argument_is_named_and_changes_nothing(rig, export, call, words):
    lights = loaded(export(source=EXAMPLE))
    light = lights.Indicator(rig.i2c)
    light.show("a", lights.OK)
    with rig.silence(), pytest.raises((TypeError, ValueError), match=words):
        exec(call, {"light": light, "lights": lights, "i2c": rig.i2c})
    with rig.silence():
        assert light.update() is None


@on("aw2026")
def test_the_rules_in_it_are_the_librarys_own(export):
    def code_of(rules):
        members = vars(rules.Rules).items()
        return {name: each.__code__.co_code for name, each in members if hasattr(each, "__code__")}

    assert code_of(loaded(export())) == code_of(_rules) != {}


@on("aw2026")
def test_it_imports_only_the_firmwares_clock(export):
    nodes = ast.walk(ast.parse(export().read_text()))
    imports = [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    assert imports == ["import time", "from supervisor import ticks_ms"]


@distinct("flashes_to")
def test_it_runs_under_micropython_from_its_mpy(name, export, tmp_path):
    (tmp_path / "lib").mkdir()
    export("--mpy micropython", EXAMPLE, "lib/lights.py").unlink()
    rig = Rig(name, build=False)
    with rig.chip.record() as film:
        printed = run_over(rig.bus, tmp_path, BOARD / "exported_indicator.py")
    assert printed.split() == ["battery", "False", "wifi", "None", "0", "lights"]
    reds, greens, blues = (film.flashes(output) for output in range(3))
    assert len(greens) == 3  # the notification is white
    assert len([start for start, _ in reds if 1.4 < start < 2.9]) == 2
    assert blues[3][0] == pytest.approx(3.4 + 0.5, abs=0.1)


@pytest.mark.parametrize("firmware, header", [("circuitpython", b"C\6"), ("MicroPython", b"M\6")])
def test_mpy_writes_the_module_compiled_too(cli, tmp_path, firmware, header, monkeypatch):
    monkeypatch.delenv("CIRCUITPYTHON_MPY_CROSS", raising=False)
    (tmp_path / "lights.mpy").write_bytes(b"old")
    status, output, _ = cli(f"export {EXAMPLE} {tmp_path}/lights.py --chip aw2026 --mpy {firmware}")
    assert status == 0
    assert "Copy only lights.mpy" in output
    assert (tmp_path / "lights.mpy").read_bytes().startswith(header)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["lights.mpy", "lights.py"]
    output = cli(f"export {EXAMPLE} {tmp_path}/lights.py --chip aw2026")[1]
    assert "lights.mpy still has the old lights" in output


def test_mpy_says_how_to_install_its_compiler_and_writes_nothing(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "mpy_cross", None)
    status, _, errors = cli(
        f"export {EXAMPLE} {tmp_path}/lights.py --chip aw2026 --mpy micropython"
    )
    assert status == 2
    assert "pip install mpy-cross" in errors
    assert list(tmp_path.iterdir()) == []


@on("lp5815")
@pytest.mark.parametrize(
    "lines, is_overdue",
    [
        ("light.notify(lights.MESSAGE); time.sleep(9)", True),
        ("light.show('a', lights.OK, duration=1); time.sleep(9)", True),
        ("light.notify(lights.MESSAGE); light.wait(9)", False),
        ("light.show('a', lights.WIFI); time.sleep(9)", False),
    ],
)
def test_run_warns_of_one_that_is_overdue(cli, export, tmp_path, lines, is_overdue):
    export(source=EXAMPLE)
    start = "import board, lights, time\nlight = lights.Indicator(board.I2C())\n"
    (tmp_path / "code.py").write_text(start + lines)
    status, _, errors = cli(f"run {tmp_path}")
    assert status == 0
    assert ("wait() in place of time.sleep()" in errors) == is_overdue
