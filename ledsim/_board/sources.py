"""Loads a sketch and the modules beside it, so that every turn of a loop tells the board."""

from __future__ import annotations

import ast
import builtins
import codecs
import contextlib
import importlib.abc
import importlib.machinery
import importlib.util
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from types import CodeType, ModuleType
from unittest import mock

_TURN = "__ledsim_turn__"  # the built-in that each turn calls

# These come with the simulator, even if a board's lib folder has a copy.
OURS = ("ledcore", "wdled", "bctled", "awled", "lpled", "ledsim", "ledcli")
# Blinka installs these for real hardware, which a simulated board must not reach.
_HARDWARE = (
    "bitbangio",
    "keypad",
    "neopixel_write",
    "onewireio",
    "pulseio",
    "rotaryio",
    "usb_hid",
)
_MARKS = {  # UTF-32's little-endian mark begins with UTF-16's, so it comes first
    "UTF-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "UTF-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}

_users_files: set[str] = set()  # all that have been compiled here


class UnreadableSource(Exception):
    """A file that a board could not read either. The text says why."""


class _CountTurns(ast.NodeTransformer):
    def visit_While(self, node: ast.While | ast.For | ast.AsyncFor) -> ast.AST:
        self.generic_visit(node)
        turn = ast.Expr(ast.Call(ast.Name(_TURN, ast.Load()), [], []))
        node.body.insert(0, ast.fix_missing_locations(ast.copy_location(turn, node)))
        return node

    visit_For = visit_AsyncFor = visit_While


def compile_source(path: Path) -> CodeType:
    return compile_tree(ast.parse(read_source(path), str(path)), path)


def compile_tree(tree: ast.Module, path: Path) -> CodeType:
    _users_files.add(str(path))
    return compile(_CountTurns().visit(tree), str(path), "exec", dont_inherit=True)


def is_users(file: str) -> bool:
    return file in _users_files


def users_line(error: BaseException) -> str | None:
    """Where `error` was raised in the user's own code, as "code.py, line 2", if it was."""
    places = [(frame.f_code.co_filename, n) for frame, n in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        return f"{Path(error.filename).name}, line {error.lineno}"
    for file, line in reversed(places):
        if is_users(file):
            return f"{Path(file).name}, line {line}"
    return None


def read_source(path: Path, *, for_a_board: bool = True) -> str:
    """The text of a file. One that stays on the computer may be in any common encoding."""
    data = path.read_bytes()
    encoding = next((name for name, marks in _MARKS.items() if data.startswith(marks)), "UTF-8")
    if not for_a_board:
        # Names and Morse are ASCII, so a byte from a legacy code page can only be in a comment.
        text = data.decode(encoding, errors="replace").removeprefix("\ufeff")
        if "\0" not in text:
            return text
    elif encoding != "UTF-8" or b"\0" in data[:2]:
        encoding = "UTF-32" if encoding == "UTF-32" else "UTF-16"  # which may lack its mark
        raise UnreadableSource(
            f"{path.name} is saved as {encoding}, which a board cannot read; save it as UTF-8"
        )
    if b"\0" in data:
        raise UnreadableSource(f"{path.name} is not plain text; save it as UTF-8, and not as .mpy")
    try:
        return importlib.util.decode_source(data)
    except (SyntaxError, UnicodeDecodeError):
        good = data.decode(errors="replace").partition("\ufffd")[0]
        line = good.count("\n") + 1
        raise UnreadableSource(
            f"line {line} of {path.name} is not UTF-8; save the file as UTF-8"
        ) from None


def _holds_sources(package: importlib.machinery.ModuleSpec) -> bool:
    places = package.submodule_search_locations or ()
    return any(file for place in places for file in Path(place).glob("*.py"))


class _Loader(importlib.machinery.SourceFileLoader):
    def __init__(self, name: str, path: str, on_loaded: Callable[[ModuleType], None]) -> None:
        super().__init__(name, path)
        self._on_loaded = on_loaded

    def get_code(self, fullname: str) -> CodeType:
        return compile_source(Path(self.path))

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        self._on_loaded(module)


class SketchFinder(importlib.abc.MetaPathFinder):
    """Finds modules in a sketch's folders, and can forget them as a board does when it restarts."""

    def __init__(self, folders: list[Path]) -> None:
        self.on_load: Callable[[Path], None] = lambda path: None
        self.on_loaded: Callable[[ModuleType], None] = lambda module: None
        self._folders = [str(folder) for folder in folders]
        self._loaded: set[str] = set()

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        top = fullname.partition(".")[0]
        if top in OURS or top in sys.stdlib_module_names or (path and top not in self._loaded):
            return None
        spec = importlib.machinery.PathFinder.find_spec(fullname, path or self._folders)
        if spec and spec.origin and spec.origin.endswith(".py"):
            spec.loader = _Loader(fullname, spec.origin, self.on_loaded)
            self.on_load(Path(spec.origin))
        elif top in _HARDWARE:
            raise ModuleNotFoundError(f"No module named {fullname!r}", name=fullname)
        elif not (spec and _holds_sources(spec)):
            return None  # a folder of .mpy files must not hide the library that is installed
        self._loaded.add(fullname)
        return spec

    def forget(self) -> None:
        for name in self._loaded:
            if getattr(sys.modules.get(name), "__name__", None) == name:  # a stand-in stays
                del sys.modules[name]
        self._loaded.clear()


@contextlib.contextmanager
def loading_from(folders: list[Path], on_turn: Callable[[], None]) -> Iterator[SketchFinder]:
    """Let the block import from `folders`, and call `on_turn` at each turn of their loops."""
    finder = SketchFinder(folders)
    with (
        mock.patch.object(sys, "meta_path", [finder, *sys.meta_path]),
        mock.patch.object(builtins, _TURN, on_turn, create=True),
    ):
        try:
            yield finder
        finally:
            finder.forget()
