import gc
import os
import re
import shlex
import time

import adafruit_ticks
import pytest
from hypothesis import HealthCheck, settings

from ledcli.main import main
from ledsim import Bus
from tools.programs import MissingProgram

from support import indicators
from support.fakes import blinka, no_real_bus
from support.parts import PARTS, names_of
from support.rig import Rig, ticks_of
from support.sketches import START

# Seeded, so every run tries the same cases. `make soak` multiplies their number.
settings.register_profile(
    "i2cled",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40 * int(os.environ.get("SOAK", "1")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("i2cled")
blinka()


def pytest_generate_tests(metafunc):
    """A test that needs a part and names none runs on all."""
    marks = metafunc.definition.iter_markers("parametrize")
    named = any(re.search(r"\bname\b", str(mark.args[0])) for mark in marks)
    if "name" in metafunc.fixturenames and not named:
        metafunc.parametrize("name", PARTS)
    if "either" in metafunc.fixturenames:  # a test of the rules gets a maker of each indicator
        metafunc.parametrize("either", [indicators.library, indicators.exported])


def pytest_collection_modifyitems(items):
    """An exported indicator needs a chip that counts, and a twin would add nothing."""
    suited = names_of("counts_to", without="twin_of")

    def is_possible(item):
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        return parameters.get("either") is not indicators.exported or parameters["name"] in suited

    items[:] = filter(is_possible, items)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """A test that lacks a program is skipped, except in CI."""
    try:
        return (yield)
    except MissingProgram as missing:
        if os.environ.get("CI") == "true":
            raise
        pytest.skip(str(missing))


@pytest.fixture(autouse=True, scope="module")
def little_to_collect():
    """The garbage collector would otherwise walk all that pytest keeps, over and over."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def no_real_waits(monkeypatch):
    sleep = time.sleep
    monkeypatch.setattr(time, "sleep", lambda seconds: sleep(0) if not seconds else None)


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run a command line as if piped, and return its status, output and errors."""
    for variable in [*os.environ]:
        if variable.startswith("I2CLED_") or variable in ("FORCE_COLOR", "TTY_COMPATIBLE"):
            monkeypatch.delenv(variable)

    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))  # tests must not take each other's chips
    no_real_bus(monkeypatch)

    def run(line):
        status = main(shlex.split(line))
        return (status, *capsys.readouterr())

    return run


@pytest.fixture
def sketch(cli, tmp_path):
    """Run some lines after `START`, saved with the line ends that Windows would give them."""

    def run(text, options="--seconds 2"):
        (tmp_path / "code.py").write_text(START + text, encoding="utf-8", newline="\r\n")
        return cli(f"run {tmp_path}/code.py --chip aw2026 {options}")

    return run


@pytest.fixture
def rig(name):
    rig = Rig(name)
    yield rig
    assert rig.chip.warnings == []
    assert not rig.locked


@pytest.fixture
def led(rig):
    return rig.led


@pytest.fixture
def virtual_time(rig, monkeypatch):
    monkeypatch.setattr(adafruit_ticks, "ticks_ms", ticks_of(rig.bus))


@pytest.fixture
def outer_board():
    """Inside one board, entering another takes next to no time."""
    with Bus().board():
        yield
