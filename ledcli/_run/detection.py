"""Finds the chip that a sketch is written for, from what it imports."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ledcli._errors import Mistake
from ledcli._export.signature import SIGNATURE
from ledcli._parts import PARTS, Part, are_twins
from ledsim._board.sources import OURS, UnreadableSource, read_source

_DRIVERS = {f"{part.vendor}.{part.name}": part for part in PARTS.values()}
_EXPORTED = re.compile(rf"{SIGNATURE}.* for the (\w+) at (0x\w\w), wired (\w+)")


class Found(NamedTuple):
    part: Part
    address: int | None = None  # an exported module also says where its chip is, and how wired
    order: str | None = None


def chip_of(sketch: Path) -> Found | None:
    """The chip whose driver or exported module it imports, directly or through its own modules."""
    found = list(_chips(sketch))
    for other in found[1:]:
        if not are_twins(found[0].part, other.part):
            raise Mistake(
                f"{sketch.name} imports both the {found[0].part} and the {other.part}, but only "
                "one chip is simulated; choose it with --chip"
            )
    return found[0] if found else None


def _chips(sketch: Path) -> Iterator[Found]:
    folder = sketch.resolve().parent
    files = [sketch.resolve()]
    for file in files:  # which grows as the sketch's own modules are met
        try:
            text = read_source(file)
            tree = ast.parse(text)
        except (OSError, UnreadableSource, SyntaxError):
            continue  # running it will report that, if it is ever imported
        exported = _EXPORTED.search(text.partition("\n")[0])
        if exported and exported[1].lower() in PARTS:
            yield Found(PARTS[exported[1].lower()], int(exported[2], 16), exported[3])
        for module, level in _imports(tree):
            if module in _DRIVERS:
                yield Found(_DRIVERS[module])
            elif module.partition(".")[0] not in OURS:
                roots = file.parents[level - 1 : level] if level else (folder, folder / "lib")
                own = [path for root in roots for path in _files_of(module, root)]
                files += [path for path in own if path not in files]


def _imports(tree: ast.Module) -> Iterator[tuple[str, int]]:
    """Each name that may be a module, and how many dots stand before it."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((alias.name, 0) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = f"{node.module}." if node.module else ""
            yield package.rstrip("."), node.level
            yield from ((package + alias.name, node.level) for alias in node.names)


def _files_of(module: str, folder: Path) -> Iterator[Path]:
    """The sources under `folder` that importing `module` runs."""
    for name in module.split("."):
        yield from filter(Path.is_file, (folder / f"{name}.py", folder / name / "__init__.py"))
        folder /= name
