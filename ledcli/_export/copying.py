"""Copies Python code into an exported module, without what only a type checker needs."""

import ast
import itertools
import re
from collections.abc import Iterator

_Place = tuple[int, int]  # a line from 1, and a column
_Cut = tuple[_Place, _Place, str]  # from, to, and what stands there instead


def copied(source: str, **values: str) -> str:
    """A module's code and comments, without its docstring, its own imports and its types.

    :param source: it has to be ASCII, since Python counts its columns in bytes
    :param values: new text for the values of some of its constants
    """
    tree = ast.parse(source)
    cuts = sorted([*_head(tree), *_types(tree), *_constants(tree, values)])
    starts = [0, *itertools.accumulate(map(len, source.splitlines(keepends=True)))]
    pieces, done = [], 0
    for (line, column), (last_line, last_column), text in cuts:
        pieces += [source[done : starts[line - 1] + column], text]
        done = starts[last_line - 1] + last_column
    code = re.sub(r"  # type: ignore.*", "", "".join([*pieces, source[done:]]))
    return re.sub(r"\n{3,}(?= )", "\n\n", code).strip()


def _start(node: ast.expr) -> _Place:
    return node.lineno, node.col_offset


def _end(node: ast.expr) -> _Place:
    return node.end_lineno or 0, node.end_col_offset or 0


def _head(tree: ast.Module) -> Iterator[_Cut]:
    last = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom)][-1]
    yield (1, 0), ((last.end_lineno or 0) + 1, 0), ""


def _constants(tree: ast.Module, values: dict[str, str]) -> Iterator[_Cut]:
    found: dict[str, ast.expr] = {}
    for node in tree.body:
        if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            found[ast.unparse(target)] = node.value
    for name, text in values.items():
        yield _start(found[name]), _end(found[name]), text


def _types(parent: ast.AST) -> Iterator[_Cut]:
    for node in ast.iter_child_nodes(parent):
        if ast.unparse(node).startswith(("TYPE_CHECKING =", "if TYPE_CHECKING:")):
            assert isinstance(node, ast.stmt)
            yield (node.lineno, 0), ((node.end_lineno or 0) + 1, 0), ""
            continue
        if isinstance(node, ast.AnnAssign):
            yield _end(node.target), _end(node.annotation), ""
        elif isinstance(node, ast.FunctionDef):
            yield from _signature(node)
        yield from _types(node)


def _signature(function: ast.FunctionDef) -> Iterator[_Cut]:
    given = function.args
    for argument in (*given.args, *given.kwonlyargs):
        argument.annotation = None
    assert function.returns, f"{function.name} needs its type"
    start = (function.lineno, function.col_offset)
    yield start, _end(function.returns), f"def {function.name}({ast.unparse(given)})"
