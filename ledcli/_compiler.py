"""Compiles sources to .mpy, for MicroPython and for CircuitPython."""

import ast
import subprocess
from pathlib import Path

_ASYNC = (ast.AsyncFunctionDef, ast.AsyncFor, ast.AsyncWith, ast.Await)


class BuildError(Exception):
    """Its text is the whole report."""


def for_micropython(source: Path, name: str, target: Path) -> None:
    """Format 6.3, which MicroPython reads from 1.23 on. `name` is what tracebacks will show."""
    import mpy_cross  # only the [bundle] extra brings it

    target.parent.mkdir(parents=True, exist_ok=True)
    mpy_cross.set_version(None, "6.3")
    arguments = ("-s", name, "-o", str(target), str(source))
    process = mpy_cross.run(*arguments, stderr=subprocess.PIPE, text=True)
    errors = process.communicate()[1]
    if process.returncode:
        raise BuildError(f"mpy-cross failed on {name}:\n{errors}")


def for_circuitpython(source: Path, name: str, target: Path, official: str | None) -> None:
    """With the `official` compiler, or else with MicroPython's and the first byte changed."""
    if official is None:
        _refuse_unportable(source, name)
        for_micropython(source, name, target)
        target.write_bytes(b"C" + target.read_bytes()[1:])
        return
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        subprocess.run([official, "-s", name, "-o", str(target), str(source)], check=True)
        magic = target.read_bytes()[:1]
    except (OSError, subprocess.CalledProcessError) as error:
        raise BuildError(f"{official} failed on {name}: {error}") from None
    if magic != b"C":
        raise BuildError(f"{official} is not CircuitPython's mpy-cross: its files would not load")


def _refuse_unportable(source: Path, name: str) -> None:
    """The two compilers differ on these, and the file would load and then fail."""
    for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"), name)):
        decorators = [
            ast.unparse(d).rpartition(".")[2] for d in getattr(node, "decorator_list", ())
        ]
        kinds = [d for d in decorators if d.startswith(("native", "viper", "asm_"))]
        if isinstance(node, _ASYNC) or kinds:
            raise BuildError(
                f"{name}:{getattr(node, 'lineno', 0)} has {kinds[0] if kinds else 'async'} code, "
                "which needs CircuitPython's own compiler: give --mpy-cross"
            )
