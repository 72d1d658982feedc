"""Checks where an export is to go, and writes it so that a failure leaves the old files whole."""

import contextlib
import errno
import os
import secrets
import shutil
import tempfile
from pathlib import Path

from ledcli import _compiler
from ledcli._errors import Mistake
from ledcli._export.signature import SIGNATURE


def check(source: Path, output: Path) -> None:
    if output.suffix.lower() not in (".py", ".h"):
        raise Mistake(f"the output must end in .py, or in .h for C, not {output.name!r}")
    if not output.parent.is_dir():
        raise Mistake(f"there is no folder {str(output.parent)!r}")
    if not output.exists():
        return
    if source.exists() and output.samefile(source):
        raise Mistake(f"{output} is the file of lights itself; give the output another name")
    try:
        first_line = output.read_bytes().partition(b"\n")[0]
    except OSError as error:
        raise Mistake(f"cannot write {output}: {error.strerror}") from None
    if SIGNATURE.encode() not in first_line:
        raise Mistake(
            f"{output} is a file that i2cled export did not write, so it is not overwritten; "
            "remove it, or choose another name"
        )


def compiled(module: bytes, name: str, firmware: str) -> bytes:
    """The .mpy file for "circuitpython" or "micropython"."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "module.py"), Path(folder, "module.mpy")
        source.write_bytes(module)
        try:
            if firmware == "micropython":
                _compiler.for_micropython(source, name, target)
            else:
                official = os.environ.get("CIRCUITPYTHON_MPY_CROSS") or None
                _compiler.for_circuitpython(source, name, target, official)
        except ImportError:
            raise Mistake(
                "--mpy needs a compiler; install it with: pip install mpy-cross"
            ) from None
        except _compiler.BuildError as error:
            raise Mistake(str(error)) from None
        return target.read_bytes()


def write(files: dict[Path, bytes]) -> None:
    """Write each beside its place, and rename them only once all are whole."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            place = path.resolve()  # so that a link stays one
            drafts[path] = place.with_name(f".i2cled-{secrets.token_hex(4)}")
            _write_draft(drafts[path], content, place)
        for path, draft in drafts.items():
            draft.replace(path.resolve())
    except OSError as error:
        raise Mistake(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


def _write_draft(draft: Path, content: bytes, place: Path) -> None:
    if place.exists() and (place.is_dir() or not os.access(place, os.W_OK)):
        number = errno.EISDIR if place.is_dir() else errno.EACCES
        raise OSError(number, os.strerror(number))
    with draft.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())  # some drives say only now that they are full
    with contextlib.suppress(OSError):  # there may be no old file, and a board's drive has no modes
        shutil.copymode(place, draft)
