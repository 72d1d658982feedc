"""Measures every chip beside Adafruit's drivers, under MicroPython, in one run."""

import argparse
import json
import re
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from tools import micropython
from tools.compiler import for_micropython
from tools.sources import Library, board_files

STEADY_LIMIT = 1.4
BREATHING_LIMIT = 1.2
PEER = "adafruit_aw9523"
CHIPS = (
    *("wdled.wd3151", "wdled.aw2013", "wdled.wd3153", "bctled.bct3253", "bctled.an30259a"),
    *("awled.aw2026", "awled.aw2015", "lpled.lp5814", "lpled.lp5815"),
    *("lpled.lp5816", "lpled.lp5817"),
)
_NO_BREATH = ("adafruit_pca9685", "lpled.lp5816", "lpled.lp5817")
_LABELS = {PEER: "AW9523, with Pulse to breathe", "adafruit_pca9685": "PCA9685 with RGBLED"}
_SCRIPT = Path(__file__).with_name("board") / "measure.py"
_PULSE = ("__init__", "color", "pulse_generator", "animation/__init__", "animation/pulse")
_PEERS = (
    Library("AW9523", ("adafruit_aw9523.py",)),
    Library("PCA9685", ("adafruit_pca9685.py",)),
    Library("RGBLED", ("adafruit_rgbled.py",)),
    Library("LED-Animation", tuple(f"adafruit_led_animation/{name}.py" for name in _PULSE)),
    Library(
        "Register",
        tuple(f"adafruit_register/i2c_{n}.py" for n in ("bit", "struct", "struct_array")),
    ),
)


class Figures(NamedTuple):
    """The breathing ones are 0 for a driver that cannot."""

    steady_mpy: int
    steady_heap: float
    allocated: float  # this and the next four are for a colour change
    transfers: float
    bus_bytes: float
    speed: float  # as a ratio to the peer
    rate: float
    breathing_mpy: int = 0
    breathing_heap: float = 0
    to_start: int = 0
    transfers_a_second: float = 0


def install(folder: Path) -> None:
    """Compile our drivers and the peers into ``lib`` in `folder`."""
    files = board_files()
    for library in _PEERS:
        files |= library.files()
    for name, source in files.items():
        for_micropython(source, name, (folder / "lib" / name).with_suffix(".mpy"))


def measure(folder: Path, subject: str) -> Figures:
    def run(task: str, dummies: int = 0) -> list[Any]:
        return json.loads(micropython.run(folder, _SCRIPT, subject, dummies, task))

    def with_mean_heap(task: str) -> list[Any]:
        # One reading moves by kilobytes with the boundary of the pool of interned names.
        with ThreadPoolExecutor(4) as pool:
            runs = list(pool.map(lambda dummies: run(task, dummies), range(0, 200, 20)))
        _, files, *rest = runs[0]
        size = sum((folder / file).stat().st_size for file in files if file.endswith(".mpy"))
        return [size, statistics.mean(each[0] for each in runs), *rest]

    colors = run("color")
    breathing = [] if subject in _NO_BREATH else with_mean_heap("breathing")
    return Figures(*with_mean_heap("steady"), *colors, *breathing)


def table(results: dict[str, Figures]) -> str:
    peer = results[PEER]
    lines = [
        "| Driver | .mpy bytes, steady / breathing | Heap, steady | Heap, breathing "
        "| Per colour: bytes allocated / transfers / bus bytes | Colours a second "
        "| Transfers to start breathing / a second after |",
        "|---" * 7 + "|",
    ]
    for subject, got in results.items():
        breathes = subject not in _NO_BREATH
        cells = (
            _LABELS.get(subject) or subject.partition(".")[2].upper(),
            f"{got.steady_mpy} / {got.breathing_mpy or '-'}",
            _beside(got.steady_heap, peer.steady_heap),
            _beside(got.breathing_heap, peer.breathing_heap) if breathes else "-",
            f"{got.allocated:g} / {got.transfers:g} / {got.bus_bytes:g}",
            f"{round(got.rate, -3):.0f} ({got.speed:.2f} x)",
            f"{got.to_start} / {got.transfers_a_second:g}" if breathes else "-",
        )
        lines.append("| " + " | ".join(cells) + " |")
    return "\n".join(lines) + "\n"


def _beside(value: float, peers: float) -> str:
    return f"{value:.0f} ({value / peers:.2f} x)"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", type=Path, help="replace the first table in this page")
    page = parser.parse_args().update
    with tempfile.TemporaryDirectory() as folder:
        install(Path(folder))
        results = {name: measure(Path(folder), name) for name in (*_LABELS, *CHIPS)}
    print(table(results))
    if page:
        page.write_text(re.sub(r"(?m)(^\|.*\n)+", table(results), page.read_text(), count=1))
    peer = results[PEER]
    over = [
        chip
        for chip in CHIPS
        if results[chip].steady_heap > STEADY_LIMIT * peer.steady_heap
        or results[chip].breathing_heap > BREATHING_LIMIT * peer.breathing_heap
    ]
    print(f"Over {STEADY_LIMIT} x steady or {BREATHING_LIMIT} x breathing: {over or 'none'}")
    return 1 if over else 0


if __name__ == "__main__":
    raise SystemExit(main())
