"""Setting a computer up: the virtual environment, missing programs and the firmware's manifest."""

import os
import runpy
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from tools.sources import PACKAGES, ROOT, own_files


@pytest.mark.parametrize("in_ci, status, words", [("", 0, "1 skipped"), ("true", 1, "1 failed")])
def test_a_test_that_lacks_a_program_is_skipped_except_in_ci(tmp_path, in_ci, status, words):
    shutil.copy(ROOT / "tests/conftest.py", tmp_path)
    test = "from tools.programs import find\ndef test(): find('no-such-program')"
    (tmp_path / "test_it.py").write_text(test)
    paths = os.pathsep.join(map(str, (ROOT, ROOT / "tests")))
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-rs"],
        cwd=tmp_path,
        env=os.environ | {"CI": in_ci, "PYTHONPATH": paths},
        capture_output=True,
        text=True,
    )
    assert done.returncode == status
    assert words in done.stdout
    assert "there is no no-such-program on PATH" in done.stdout


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


def set_up(folder, python):
    (folder / "tools").mkdir()
    shutil.copy(ROOT / "tools/venv.sh", folder / "tools")
    command = ["sh", folder / "tools/venv.sh"]
    return subprocess.run(command, env=os.environ | {"PYTHON": python}, capture_output=True)


def test_a_python_that_is_too_old_leaves_nothing_behind(tmp_path):
    done = set_up(tmp_path, script(tmp_path / "old", "exit 1"))
    assert done.returncode == 1
    assert b"needs Python 3.10 or later" in done.stderr
    assert not (tmp_path / ".venv").exists()


def test_an_environment_of_an_old_python_is_made_afresh(tmp_path):
    script(tmp_path / ".venv/bin/python", "exit 1")
    makes_one = f'case "$*" in *venv*--clear*) cp "$0" {tmp_path}/.venv/bin/python;; esac'
    assert set_up(tmp_path, script(tmp_path / "new", makes_one)).returncode == 0


@pytest.mark.parametrize("chosen", [None, ["lpled"]])
def test_the_manifest_names_every_module_of_the_chosen_chips(chosen):
    frozen, options = set(), SimpleNamespace()
    options.defaults = lambda chips: setattr(options, "chips", chosen or chips)

    def package(name):  # as MicroPython's manifests have it
        frozen.update(path.relative_to(ROOT).as_posix() for path in (ROOT / name).rglob("*.py"))

    runpy.run_path(str(ROOT / "manifest.py"), {"options": options, "package": package})
    wanted = ("ledcore", *(chosen or PACKAGES))
    assert frozen == {name for name in own_files() if name.startswith(wanted)}
