"""i2cled export: headers beside other code, the files of 0.3.0, and a drive that is full."""

import re
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tools.programs import find
from tools.sources import ROOT, VERSION

from support.fakes import transfer
from support.headers import LANGUAGES, build, compiled
from support.rig import Rig
from support.sketches import loaded

OLD = Path(__file__).with_name("exported_by_0_3_0")
HELD = ["ok", "wifi", "traffic", "message", "standby"]
languages = pytest.mark.parametrize("language", LANGUAGES)


@pytest.fixture
def export(cli, tmp_path):
    def run(output, options=""):
        return cli(f"export {OLD}/my_lights.py {tmp_path}/{output} --chip lp5815 {options}")

    return run


def light_after(show):
    rig = Rig("lp5815", build=False)
    show(rig)
    return rig.film(8, 40).expected


def test_a_module_of_0_3_0_is_overwritten_by_one_that_gives_the_same(export, tmp_path):
    old = loaded(Path(shutil.copy(OLD / "lights.py", tmp_path)))
    assert export("lights.py")[0] == 0
    new = loaded(tmp_path / "lights.py")
    assert new.__doc__.startswith(f"Made by i2cled export {VERSION}, ")
    for name in map(str.upper, HELD):
        old_light, new_light = getattr(old, name), getattr(new, name)
        was = light_after(lambda rig, light=old_light: old.show(rig.bus, light))
        assert light_after(lambda rig, light=old_light: new.show(rig.bus, light)) == was
        assert light_after(lambda rig, light=new_light: new.show(rig.bus, light)) == was
        assert new_light[0] == old_light[0]


def test_a_header_of_0_3_0_is_overwritten_by_one_that_gives_the_same(export, tmp_path):
    for folder in ("old", "new"):
        (tmp_path / folder).mkdir()
        shutil.copy(OLD / "lights.h", tmp_path / folder)
    assert export("new/lights.h")[0] == 0
    old, new = (compiled(tmp_path / each, LANGUAGES[0], HELD) for each in ("old", "new"))
    for name in HELD:
        was = light_after(lambda rig, name=name: old(rig, name))
        assert light_after(lambda rig, name=name: new(rig, name)) == was
    assert [new.ms(name) for name in HELD] == [0, 0, 0, 1500, 0]


def test_a_long_pattern_survives_a_bus_that_drops_all_after_16_bytes(export, tmp_path):
    export("lights.py")
    lights, rig = loaded(tmp_path / "lights.py"), Rig("lp5815", build=False)
    write = rig.bus.writeto
    rig.bus.writeto = lambda address, data: write(address, data[:16])
    lights.show(rig.bus, lights.TRAFFIC)
    with rig.chip.record() as film:
        rig.bus.advance(7)
    for seconds, currents in ((1, (10, 0, 0)), (3.5, (10, 7.5, 0)), (5, (0, 10, 0))):
        assert film.at(seconds) == pytest.approx(currents, abs=0.1)


@languages
def test_two_headers_need_two_prefixes(export, tmp_path, language):
    shutil.copy(OLD / "lights.h", tmp_path / "old.h")
    export("first.h")
    export("second.h", "--max-current 5")
    export("third.h", "--prefix Rear")

    def complaints(*names, code=""):
        return build(tmp_path, language, "".join(f'#include "{n}.h"\n' for n in names) + code)

    assert "another --prefix" in complaints("first", "second")
    assert complaints("first", "old") != ""
    assert complaints("old", "first") != ""
    code = "uint32_t both(void) { return i2cled_ms(I2CLED_MESSAGE) + Rear_ms(REAR_MESSAGE); }"
    assert complaints("first", "third", "third", code=code) == ""
    assert re.findall(r"(?i)i2cled_\w*", (tmp_path / "third.h").read_text()) == []


@languages
def test_the_template_of_the_header_compiles_as_it_is(tmp_path, language):
    assert build(tmp_path, language, f'#include "{ROOT}/ledcli/_export/templates/header.h"') == ""


@pytest.mark.parametrize(
    "output, options, reason",
    [
        ("lights.py", "--prefix rear", "--prefix is for a header"),
        ("lights.h", "--prefix 2nd", "'2nd' is no C name"),
        ("lights.h", "--prefix caf\u00e9", "is no C name"),
        ("lights.h", "--prefix ''", "is no C name"),
        ("lights.h", "--indicator", "--indicator is for a Python module"),
        ("lights.h", "--mpy micropython", "--mpy is for a Python module"),
        ("lights.py", "--mpy python", "circuitpython"),
    ],
)
def test_an_option_that_does_not_suit_the_output_is_refused(
    export, tmp_path, output, options, reason
):
    status, _, errors = export(output, options)
    assert status == 2
    assert reason in errors
    assert list(tmp_path.iterdir()) == []


def test_an_export_that_runs_out_of_room_leaves_the_old_file_whole(export, tmp_path):
    shutil.copy(OLD / "lights.py", tmp_path)
    command = [sys.executable, "-B", "-m", "ledcli", "export", OLD / "my_lights.py"]
    done = subprocess.run(
        [*command, tmp_path / "lights.py", "--chip=lp5815"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        capture_output=True,
    )
    assert done.returncode == 2
    assert b"cannot write" in done.stderr
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [(OLD / "lights.py").read_bytes()]
    assert export("lights.py")[0] == 0


def test_an_output_keeps_its_link_and_its_mode(export, tmp_path):
    export("real.py")
    (tmp_path / "real.py").chmod(0o640)
    (tmp_path / "link.py").symlink_to("real.py")
    assert export("link.py", "--indicator")[0] == 0
    assert "class Indicator" in (tmp_path / "real.py").read_text()
    assert (tmp_path / "real.py").stat().st_mode & 0o777 == 0o640


def manuals(language):
    (block,) = re.findall(rf"(?s)```{language}\n(.*?)```", (ROOT / "docs/export.md").read_text())
    return block


@languages
def test_the_manuals_functions_compile_beside_unistd_and_the_pico_sdk(export, tmp_path, language):
    export("lights.h")
    text = "#include <unistd.h>\n#include <stdint.h>\nvoid sleep_ms(uint32_t ms);\n"
    text += '#include "lights.h"\n'
    text += manuals("c") + "bool go(void) { return i2cled_show(I2CLED_OK, led_write, led_wait); }"
    assert build(tmp_path, language, text) == ""


# Arduino's calls, which print what they are given. As on an AVR, a transfer holds 32 bytes.
ARDUINO = """
#include <stdint.h>
#include <stdio.h>
inline void delay(unsigned long ms) { printf("wait %lu\\n", ms); }
struct {
    void begin() {}
    void beginTransmission(uint8_t address) { printf("%d ", address); }
    size_t write(const uint8_t *bytes, size_t count) {
        for (size_t i = 0; i < count && i < 32; i++) printf("%02x", bytes[i]);
        return count;
    }
    uint8_t endTransmission() { puts(""); return 0; }
} Wire;
"""


def test_the_manuals_arduino_program_gives_its_lights(export, tmp_path):
    export("lights.h")
    (tmp_path / "Arduino.h").write_text(ARDUINO)
    (tmp_path / "Wire.h").touch()
    (tmp_path / "main.cpp").write_text(manuals("cpp") + "int main() { setup(); loop(); }")
    subprocess.run([find("c++"), "-I.", "main.cpp", "-o", "main"], cwd=tmp_path, check=True)
    rig = Rig("lp5815", build=False)
    with rig.chip.record() as film:
        for line in subprocess.check_output(tmp_path / "main", text=True).splitlines():
            match line.split():
                case ["wait", ms]:
                    rig.bus.advance(int(ms) / 1000)
                case [address, data]:
                    transfer(rig.bus, int(address), bytes.fromhex(data))
        rig.bus.advance(2.75)
    assert [len(film.flashes(output)) for output in range(3)] == [3, 3, 4]
