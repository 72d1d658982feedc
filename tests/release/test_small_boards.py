"""The limits of CircuitPython 9 on a small board: a short stack, and integers of 30 bits."""

import ast
import json
import os
import subprocess
import sys

from tools.sources import PACKAGES, ROOT

from support import BOARD
from support.parts import PARTS, distinct

WATCH = BOARD / "watch.py"


def watched(name, what):
    """What `watch.py` saw of the scenario that touches every public call."""
    command = [sys.executable, WATCH, what, PARTS[name].module]
    printed = subprocess.check_output(
        command, text=True, env=os.environ | {"PYTHONPATH": str(ROOT)}
    )
    return json.loads(printed.splitlines()[-1])


@distinct()
def test_no_call_is_deep_or_recursive(name):
    seen = watched(name, "stack")
    assert 400 < seen["stack"] <= 800, seen["deepest"]
    assert seen["recursive"] == []


@distinct()
def test_no_call_needs_long_integers(name):
    assert 1 << 29 < watched(name, "integers")["largest"] < 1 << 30


def board_trees():
    for package in PACKAGES:
        for path in (ROOT / package).glob("*.py"):
            yield path.name, ast.parse(path.read_text())


def test_each_object_alone_writes_its_private_state():
    writes = [
        f"{file}:{node.lineno}"
        for file, tree in board_trees()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Store)
        for target in [node.value if isinstance(node, ast.Subscript) else node]
        if isinstance(target, ast.Attribute) and target.attr.startswith("_")
        if ast.unparse(target.value) != "self"
    ]
    assert writes == []


def test_nothing_is_imported_by_string():
    names = {node.id for _, tree in board_trees() for node in ast.walk(tree) if hasattr(node, "id")}
    assert "const" in names
    assert not names & {"__import__", "eval", "exec", "setattr"}
