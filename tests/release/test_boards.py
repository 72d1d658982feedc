"""The built bundles, and the .mpy files under a real MicroPython."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from benchmarks import footprint, programs
from ledcli._compiler import BuildError, for_circuitpython
from ledsim import Bus
from tools import bundle, micropython, package_json
from tools.sources import PACKAGES, ROOT, VERSION

from support import BOARD
from support.fakes import run_over
from support.parts import PARTS, distinct, on

ADAFRUIT = {
    "adafruit_bus_device/__init__",
    "adafruit_bus_device/i2c_device",
    "adafruit_register/__init__",
    "adafruit_register/i2c_bits",
    "adafruit_ticks",
}
OURS = {f"{package}/{path.stem}" for package in PACKAGES for path in (ROOT / package).glob("*.py")}


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    (folder / "micropython/lib").mkdir(parents=True)
    (folder / "micropython/lib/stale.mpy").touch()
    bundle.build(folder)
    return folder


@pytest.mark.parametrize("port, header", [("micropython", b"M\x06"), ("circuitpython", b"C\x06")])
def test_a_lib_folder_has_all_that_a_board_needs_and_no_more(dist, port, header):
    lib = dist / port / "lib"
    files = {p.relative_to(lib).as_posix(): p.read_bytes() for p in lib.rglob("*") if p.is_file()}
    for owner in ("ledcore/", "adafruit_bus_device/", "adafruit_register/", "adafruit_ticks."):
        assert b"Permission is hereby granted" in files.pop(owner + "LICENSE")
    assert set(files) == {f"{name}.mpy" for name in OURS | ADAFRUIT}
    assert {content[:2] for content in files.values()} == {header}


@pytest.mark.parametrize("kind", ["py", "9.x-mpy", "10.x-mpy", "micropython-mpy"])
def test_the_zips_are_named_and_laid_out_for_circup(dist, kind):
    stem = f"circuitpython-i2cled-{kind}-{VERSION}"
    with zipfile.ZipFile(dist / f"{stem}.zip") as archive:
        for package in PACKAGES:
            first = archive.read(f"{stem}/lib/{package}/__init__.{'py' if kind == 'py' else 'mpy'}")
            assert re.search(rb"\d+\.\d+\.\d+", first)[0].decode() == VERSION
    assert f'version = "{VERSION}"' in (ROOT / "pyproject.toml").read_text()


@pytest.mark.parametrize("kind", ["py", "9.x-mpy", "10.x-mpy"])
def test_circups_zips_hold_only_our_packages_and_name_the_rest(dist, kind):
    stem = f"circuitpython-i2cled-{kind}-{VERSION}"
    with zipfile.ZipFile(dist / f"{stem}.zip") as archive:
        held = {name.removeprefix(f"{stem}/lib/") for name in archive.namelist() if "/lib/" in name}
        assert {name.partition(".")[0] for name in held} == OURS | {"ledcore/LICENSE"}
        needs = archive.read(f"{stem}/requirements/ledcore/requirements.txt").decode().split()
        assert needs == [f"adafruit-circuitpython-{n}" for n in ("busdevice", "register", "ticks")]
        assert archive.read(f"{stem}/requirements/awled/requirements.txt") == b"ledcore\n"


def test_the_micropython_zip_has_each_licence(dist):
    stem = f"circuitpython-i2cled-micropython-mpy-{VERSION}"
    with zipfile.ZipFile(dist / f"{stem}.zip") as archive:
        assert archive.read(f"{stem}/lib/adafruit_register/LICENSE")


def test_the_build_prints_sizes_and_owns_up_to_the_header(tmp_path, capsys, monkeypatch):
    monkeypatch.delenv("CIRCUITPYTHON_MPY_CROSS", raising=False)
    assert bundle.main(["--dist", str(tmp_path)]) == 0
    printed = capsys.readouterr().out
    size = sum(file.stat().st_size for file in tmp_path.glob("micropython/lib/awled/*.mpy"))
    assert re.search(rf"awled +{size} +{size}\n", printed)
    assert "Next, copy ledcore" in printed
    assert len(printed.splitlines()) < 20
    assert "header changed" in printed


@pytest.mark.parametrize("magic, status", [("C", 0), ("M", 1)])
def test_an_official_compiler_is_used_if_it_is_one(tmp_path, capsys, monkeypatch, magic, status):
    compiler = tmp_path / "compiler"
    compiler.write_text(f'#!/bin/sh\nprintf "{magic} official" > "$4"\n')
    compiler.chmod(0o755)
    monkeypatch.setenv("CIRCUITPYTHON_MPY_CROSS", str(compiler))
    assert bundle.main(["--dist", str(tmp_path)]) == status
    printed = capsys.readouterr()
    assert "header changed" not in printed.out
    assert ("not CircuitPython's" in printed.err) == bool(status)
    assert (tmp_path / "circuitpython/lib/ledcore/__init__.mpy").read_text().endswith("official")


@pytest.mark.parametrize(
    "source", ["async def f(): pass", "@micropython.native\ndef f(): pass", "@viper\ndef f(): pass"]
)
def test_the_header_is_not_changed_on_code_that_would_then_fail(tmp_path, source):
    (tmp_path / "bad.py").write_text(source)
    with pytest.raises(BuildError, match=r"bad\.py:\d has (async|native|viper)"):
        for_circuitpython(tmp_path / "bad.py", "bad.py", tmp_path / "bad.mpy", None)


def test_package_json_lists_every_file():
    text = (ROOT / "package.json").read_text()
    assert text == package_json.text(), "run `make generated`"
    urls = dict(json.loads(text)["urls"])
    assert set(urls) == {f"{name}.py" for name in OURS | {"adafruit_ticks"}}  # no half libraries
    assert all(url.endswith(target) for target, url in urls.items())


def test_every_board_module_imports_by_itself(dist, tmp_path):
    script = tmp_path / "each.py"
    script.write_text("import sys\n__import__(sys.argv[1])\nprint(sys.argv[1] in sys.modules)")
    for name in OURS:
        module = name.removesuffix("/__init__").replace("/", ".")
        assert micropython.run(dist / "micropython", script, module) == "True\n"


def test_micropython_does_what_cpython_does(dist, name):
    module, script = PARTS[name].module, BOARD / "scenario.py"
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    host = subprocess.check_output([sys.executable, script, module], text=True, env=environment)
    assert micropython.run(dist / "micropython", script, module).splitlines() == host.splitlines()
    assert host.count(" < ") > 100
    assert "! ValueError brightness must be" in host
    assert "no field named PWM_1" in host
    assert not re.search(
        "! AttributeError (?!POR is read-only|this chip has no field named PWM_1)", host
    )


def test_the_oldest_register_library_gives_the_same_results(dist, name, tmp_path):
    shutil.copytree(dist / "micropython/lib", tmp_path / "lib")
    shutil.rmtree(tmp_path / "lib/adafruit_register")
    shutil.copytree(
        Path(sys.prefix, "oldest/adafruit_register"), tmp_path / "lib/adafruit_register"
    )
    assert '"1.10.2"' in (tmp_path / "lib/adafruit_register/i2c_bits.py").read_text()
    run = (BOARD / "scenario.py", PARTS[name].module)
    assert micropython.run(tmp_path, *run) == micropython.run(dist / "micropython", *run)


def test_on_a_machine_i2c_two_folders_are_enough(dist, name, tmp_path):
    vendor = PARTS[name].vendor
    for package in ("ledcore", vendor):
        shutil.copytree(dist / "micropython/lib" / package, tmp_path / "lib" / package)
    printed = micropython.run(tmp_path, BOARD / "scenario.py", f"{vendor}.{name}", "machine")
    assert printed.count(" < ") > 100
    assert "Error" not in re.sub("ValueError|TypeError|EffectError|RuntimeError", "", printed)


def test_the_check_prints_the_same_table_under_micropython(dist, name, cli):
    bus = Bus()
    bus.attach(name)
    printed = run_over(bus, dist / "micropython", BOARD / "check.py", PARTS[name].vendor, name)
    assert cli(f"check --chip {name} --simulate")[1].endswith(printed)
    assert printed.count("agrees") >= 4
    assert "DIFFERS" not in printed


def test_a_steady_colour_allocates_nothing_and_loads_nothing_else(dist, name):
    vendor = PARTS[name].vendor
    loaded = micropython.run(dist / "micropython", BOARD / "steady.py", f"{vendor}.{name}").split()
    allowed = {"ledcore", "ledcore._args", "ledcore.driver", vendor}
    allowed |= {kind.__module__ for kind in PARTS[name].driver.__mro__}
    assert f"{vendor}.{name}" in loaded
    assert not [module for module in loaded if module.startswith("adafruit_register")]
    assert {module for module in loaded if "led" in module} <= allowed


def on_micropython(dist, script, name, *arguments, **options):
    module = PARTS[name].module if name in PARTS else name
    return micropython.run(dist / "micropython", BOARD / script, module, *arguments, **options)


@on(*PARTS, "function")
def test_an_idle_main_loop_allocates_nothing_and_loads_nothing_for_later(dist, name):
    allocated, *loaded = on_micropython(dist, "status_light.py", name, "idle").split()
    assert allocated == "0"
    late = {"ledcore.player", "ledcore._keep", "ledcore._morse"}
    late |= {"ledcore._draw"} if name in PARTS and PARTS[name].breathes else set()
    assert "ledcore.indicator" in loaded
    assert late & set(loaded) == set()


@on(*PARTS, "function")
def test_scheduled_callbacks_lose_nothing(dist, name):
    inside, lost = map(int, on_micropython(dist, "status_light.py", name, "scheduled").split())
    assert inside > 20
    assert lost == 0


@distinct()
def test_clear_works_after_a_real_ctrl_c(dist, name):
    with micropython.start(dist / "micropython", BOARD / "signals.py", PARTS[name].module) as board:
        for _ in range(79):
            assert board.stdout.readline() == "now\n"
            board.send_signal(signal.SIGINT)
            assert board.stdout.readline() == "None None 0\n"


@on(*PARTS, "function")
def test_a_long_code_fits_a_small_heap(dist, name):
    assert on_micropython(dist, "long_code.py", name, heap=123_000) == "112\n"


def test_the_boards_own_led_works_under_micropython_and_loads_no_driver(dist):
    *lights, loaded = micropython.run(dist / "micropython", BOARD / "board_led.py").splitlines()
    assert lights == ["ff3800", "ff380000", "65535", "14386", "0", "0"]
    assert "ledcore.board_led" in loaded
    assert not re.search("driver|engine|plan|chip", loaded)


def test_a_status_light_on_the_boards_own_led_takes_at_most_40_kb(tmp_path):
    footprint.install(tmp_path)
    assert 20_000 < programs.kept_heap(tmp_path, "pixel", "status_light") <= 40_000


def test_four_exported_lights_take_at_most_2500_bytes_or_11_kb_with_an_indicator(tmp_path):
    programs.install(tmp_path)
    assert 500 < programs.kept_heap(tmp_path, "lights", "exported") <= 2500
    assert 5000 < programs.kept_heap(tmp_path, "status", "exported_status_light") <= 11_000


def test_the_heap_stays_within_its_limits(tmp_path):
    footprint.install(tmp_path)
    assert len(footprint.CHIPS) == len(PARTS)
    subjects = (footprint.PEER, *footprint.CHIPS)
    results = {name: footprint.measure(tmp_path, name, timed=False) for name in subjects}
    more = {
        chip: footprint.measure_more(tmp_path, chip, footprint.LIMITED) for chip in footprint.FIVE
    }
    assert footprint.over_limits(results, more) == []
    for chip in footprint.CHIPS:
        got = results[chip]
        assert got.steady_heap > 0, chip
        assert (got.allocated, got.transfers, got.transfers_a_second) == (0, 1, 0), chip
        assert got.to_start <= 16, chip

    results["awled.aw2026"] = results["awled.aw2026"]._replace(breathing_heap=1e5)
    assert "breathing, worst" in " ".join(footprint.over_limits(results, more))
