"""Under CPython: runs scenario.py, then prints its deepest stack or its largest integer.

The first argument, "stack" or "integers", says which. Watching integers rewrites the code, and so
would change its stack.
"""

import ast
import builtins
import importlib.machinery
import json
import runpy
import sys
from pathlib import Path

from benchmarks import estimate
from tools.sources import PACKAGES

SCENARIO = str(Path(__file__).with_name("scenario.py"))
seen = {"largest": 0}


def measured(value):
    if type(value) is int:
        seen["largest"] = max(seen["largest"], abs(value))
    return value


class Measuring(ast.NodeTransformer):
    def visit_BinOp(self, node):
        call = ast.Call(ast.Name("measured", ast.Load()), [self.generic_visit(node)], [])
        return ast.fix_missing_locations(ast.copy_location(call, node))


def get_code(loader, name, original=importlib.machinery.SourceFileLoader.get_code):
    if name.partition(".")[0] not in PACKAGES:
        return original(loader, name)
    tree = Measuring().visit(ast.parse(Path(loader.path).read_text()))
    return compile(tree, loader.path, "exec")


if sys.argv.pop(1) == "stack":
    with estimate.watching() as cost:
        runpy.run_path(SCENARIO)
    seen = {"stack": cost.stack, "deepest": cost.deepest, "recursive": sorted(cost.recursive)}
else:
    builtins.measured = measured
    importlib.machinery.SourceFileLoader.get_code = get_code
    runpy.run_path(SCENARIO)
print(json.dumps(seen))
