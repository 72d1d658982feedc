"""Under CPython: runs scenario.py, then prints its deepest stack and its largest integer."""

import ast
import builtins
import importlib.machinery
import json
import runpy
import sys
from pathlib import Path

OURS = ("ledcore", "wdled", "bctled", "awled", "lpled")
seen = {"deepest": [], "recursive": [], "largest": 0}


def on_a_board(frame):
    return frame.f_globals.get("__name__", "").startswith((*OURS, "adafruit_"))


def profile(frame, event, argument):
    if event != "call" or not on_a_board(frame):
        return
    stack = []
    while frame:
        if on_a_board(frame):
            stack.append(frame.f_code)
        frame = frame.f_back
    if stack[0] in stack[1:]:
        seen["recursive"].append(stack[0].co_name)
    if len(stack) > len(seen["deepest"]):
        seen["deepest"] = [code.co_name for code in reversed(stack)]


def measured(value):
    if type(value) is int:
        seen["largest"] = max(seen["largest"], abs(value))
    return value


class Measuring(ast.NodeTransformer):
    def visit_BinOp(self, node):
        call = ast.Call(ast.Name("measured", ast.Load()), [self.generic_visit(node)], [])
        return ast.fix_missing_locations(ast.copy_location(call, node))


def get_code(loader, name, original=importlib.machinery.SourceFileLoader.get_code):
    if name.partition(".")[0] not in OURS:
        return original(loader, name)
    tree = Measuring().visit(ast.parse(Path(loader.path).read_text()))
    return compile(tree, loader.path, "exec")


builtins.measured = measured
importlib.machinery.SourceFileLoader.get_code = get_code
sys.setprofile(profile)
runpy.run_path(str(Path(__file__).with_name("scenario.py")))
sys.setprofile(None)
print(json.dumps(seen))
