"""The shape of the tree: which way imports point, what is public, and what gets installed."""

import ast
import collections
import shutil
import subprocess
import sys
import zipfile

import pytest

import ledsim
from ledcli._parts import PARTS as COMMANDS_PARTS
from tools.sources import PACKAGES, ROOT

from support.parts import PARTS, distinct

VENDORS = sorted({part.vendor for part in PARTS.values()})
OURS = {*VENDORS, "ledcore", "ledsim", "ledcli"}


def imported_by(package):
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.split(".")[0]


@pytest.mark.parametrize("package", [*VENDORS, "ledcore", "ledsim"])
def test_imports_point_one_way(package):
    allowed = {package, "ledcore"} if package in VENDORS else {package}
    assert set(imported_by(package)) & OURS <= allowed


def test_the_tools_import_no_benchmark():
    assert "benchmarks" not in set(imported_by("tools"))


def test_the_simulator_imports_nothing_that_draws():
    assert not {"rich", "matplotlib"} & set(imported_by("ledsim"))


@pytest.mark.parametrize("top", ["ledcli", "ledsim", "tests"])
def test_no_folder_of_host_code_has_more_than_20_modules(top):
    sizes = collections.Counter(path.parent for path in (ROOT / top).rglob("*.py"))
    assert max(sizes.values()) <= 20, sizes


@pytest.mark.parametrize("vendor", VENDORS)
def test_the_vendors_have_one_shape(vendor):
    modules = {path.stem for path in (ROOT / vendor).glob("*.py")}
    assert {"engine", "registers", "_plan", "check"} <= modules
    assert "import" not in (ROOT / vendor / "__init__.py").read_text()


def test_every_list_of_parts_has_the_same_ones():
    assert set(PARTS) == set(ledsim.PARTS) == set(COMMANDS_PARTS)
    assert {*VENDORS, "ledcore"} == set(PACKAGES)


def test_the_simulator_needs_only_the_standard_library():
    code = "from ledsim import Bus; print(Bus().attach('lp5815').currents)"
    output = subprocess.check_output([sys.executable, "-S", "-c", code], cwd=ROOT, text=True)
    assert ast.literal_eval(output) == (0, 0, 0)


@distinct()
def test_the_reference_names_every_public_member(led):
    manual = "".join(path.read_text() for path in ROOT.glob("docs/**/*.md"))
    members = {name for each in (led, led.channels[0]) for name in dir(each) if name[0] != "_"}
    assert [name for name in members if f"`{name}" not in manual] == []


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    ignore = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__")
    source = shutil.copytree(ROOT, tmp_path / "source", ignore=ignore)
    build = "from setuptools.build_meta import build_wheel; build_wheel('..')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert {path.parent.name for path in tmp_path.glob("site/*/py.typed")} == OURS
    output = subprocess.check_output(
        [sys.executable, "-m", "ledcli", "demo"], cwd=tmp_path / "site"
    )
    assert b"LP5815" in output
