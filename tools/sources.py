"""The files that a board needs."""

import importlib.metadata
from pathlib import Path
from typing import NamedTuple

import ledcore

ROOT = Path(__file__).resolve().parent.parent
NAME = "circuitpython-i2cled"
PACKAGES = ("ledcore", *sorted(path.parent.name for path in ROOT.glob("*led/__init__.py")))
VERSION = ledcore.__version__


class Library(NamedTuple):
    """Some modules of an installed Adafruit library."""

    name: str  # after Adafruit_CircuitPython_
    modules: tuple[str, ...]

    @property
    def distribution(self) -> importlib.metadata.Distribution:
        return importlib.metadata.distribution(f"adafruit-circuitpython-{self.name.lower()}")

    def files(self) -> dict[str, Path]:
        return {name: Path(str(self.distribution.locate_file(name))) for name in self.modules}

    def licence(self) -> str:
        return next(f for f in self.distribution.files or () if f.name == "LICENSE").read_text()


LIBRARIES = (
    Library("BusDevice", ("adafruit_bus_device/__init__.py", "adafruit_bus_device/i2c_device.py")),
    Library("Register", ("adafruit_register/__init__.py", "adafruit_register/i2c_bits.py")),
    Library("Ticks", ("adafruit_ticks.py",)),
)


def own_files() -> dict[str, Path]:
    """Our sources, by their path under ``lib``."""
    paths = (path for package in PACKAGES for path in sorted((ROOT / package).glob("*.py")))
    return {path.relative_to(ROOT).as_posix(): path for path in paths}


def board_files() -> dict[str, Path]:
    """Those and Adafruit's."""
    files = own_files()
    for library in LIBRARIES:
        files |= library.files()
    return files
