"""Builds the lib folders and zips for CircuitPython and MicroPython."""

import argparse
import os
import shutil
import sys
import zipfile
from pathlib import Path

from ledcli._compiler import BuildError, for_circuitpython, for_micropython
from tools.sources import LIBRARIES, NAME, PACKAGES, ROOT, VERSION, board_files

# Each zip's folder, under the name that circup looks for.
_CIRCUP_ZIPS = {"py": "py", "9.x-mpy": "circuitpython", "10.x-mpy": "circuitpython"}
_ZIPS = _CIRCUP_ZIPS | {"micropython-mpy": "micropython"}


def build(dist: Path, official: str | None = None) -> list[Path]:
    """Fill `dist` afresh, and return the zips."""
    folders = sorted(set(_ZIPS.values()))
    for folder in folders:
        shutil.rmtree(dist / folder, ignore_errors=True)
    for name, source in board_files().items():
        compiled = Path("lib", name).with_suffix(".mpy")
        for_circuitpython(source, name, dist / "circuitpython" / compiled, official)
        for_micropython(source, name, dist / "micropython" / compiled)
        _write(dist / "py" / "lib" / name, source.read_text(encoding="utf-8"))
    for folder in folders:
        lib = dist / folder / "lib"
        _write(lib / "ledcore" / "LICENSE", (ROOT / "LICENSE").read_text())
        for library in LIBRARIES:
            first = Path(library.modules[0])
            beside = first.with_name("LICENSE") if first.parent.name else f"{first.stem}.LICENSE"
            _write(lib / beside, library.licence())
    return [_zip(dist / folder, kind) for kind, folder in _ZIPS.items()]


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def _zip(folder: Path, kind: str) -> Path:
    stem = f"{NAME}-{kind}-{VERSION}"
    path = folder.parent / f"{stem}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(filter(Path.is_file, folder.rglob("*"))):
            name = file.relative_to(folder)
            # circup would prefer our few files of an Adafruit library to the whole of it.
            if kind not in _CIRCUP_ZIPS or name.parts[1] in PACKAGES:
                archive.write(file, f"{stem}/{name.as_posix()}")
        for file in sorted((ROOT / "examples").glob("*.py")):
            archive.write(file, f"{stem}/examples/{file.name}")
        for package in PACKAGES:  # so that `circup install awled` brings the rest
            needs = [f"adafruit-circuitpython-{library.name.lower()}" for library in LIBRARIES]
            lines = "\n".join(needs if package == "ledcore" else ["ledcore"])
            archive.writestr(f"{stem}/requirements/{package}/requirements.txt", lines + "\n")
    return path


def _print_summary(dist: Path, zips: list[Path]) -> None:
    print(f"{'bytes':20}{'CircuitPython':>14}{'MicroPython':>14}")
    for package in PACKAGES:
        folders = (dist / port / "lib" / package for port in ("circuitpython", "micropython"))
        sizes = (sum(file.stat().st_size for file in each.glob("*.mpy")) for each in folders)
        print(f"{package:20}" + "".join(f"{size:14}" for size in sizes))
    print(f"\nThe {len(zips)} zips for a release are in {dist}.")


def main(words: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser("mpy-cross.sh", description=__doc__)
    parser.add_argument(
        "--mpy-cross",
        metavar="PATH",
        default=os.environ.get("CIRCUITPYTHON_MPY_CROSS") or None,
        help="CircuitPython's own compiler [CIRCUITPYTHON_MPY_CROSS]",
    )
    parser.add_argument("--dist", type=Path, default=ROOT / "dist", help="where to build")
    options = parser.parse_args(words)
    try:
        _print_summary(options.dist, build(options.dist, options.mpy_cross))
    except BuildError as error:
        print(f"mpy-cross.sh: {error}", file=sys.stderr)
        return 1
    if options.mpy_cross is None:
        print(
            "\nThe CircuitPython files are from PyPI's mpy-cross, with the header changed."
            "\nThat is not an official route: give --mpy-cross PATH to use CircuitPython's own."
        )
    print(
        "\nNext, copy ledcore and your chip's folder into the board's lib, from one of these:"
        f"\n    {options.dist / 'circuitpython' / 'lib'}"
        f"\n    {options.dist / 'micropython' / 'lib'}"
        "\nAn Indicator or a Player also needs adafruit_ticks.mpy from there."
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
