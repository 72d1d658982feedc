"""Measures every chip beside Adafruit's drivers, under MicroPython, in one run."""

import argparse
import json
import statistics
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks import patterns, programs
from ledcli._compiler import for_micropython
from ledcli._parts import PARTS
from ledcore import effects
from tools import manual, micropython
from tools.sources import Library, board_files

PEER = "adafruit_aw9523"
CHIPS = tuple(f"{part.vendor}.{part.name}" for part in PARTS.values())
FIVE = tuple(f"{PARTS[name].vendor}.{name}" for name in patterns.CHIPS)  # those of the tables
_FIRST_USES = ("setting", "status", "play", "Player", "Indicator", "registers")
_LACKS = {("wdled.wd3151", "setting"), ("bctled.bct3253", "status")}
LIMITED = ("machine", "setting", "status", "play")  # the tasks that `over_limits` needs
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
    allocated: float  # this and the next three are for a color change
    transfers: float
    bus_bytes: float
    speed: float  # as a ratio to the peer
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
    programs.install(folder)


def _run(folder: Path, subject: str, task: str, dummies: int = 0) -> list[Any]:
    figures: list[Any] = json.loads(micropython.run(folder, _SCRIPT, subject, dummies, task))
    return figures


def _with_mean_heap(folder: Path, subject: str, task: str) -> list[Any]:
    """The size of the modules loaded, the mean heap, and the task's other figures."""
    # One reading moves by kilobytes with the boundary of the pool of interned names.
    with ThreadPoolExecutor(4) as pool:
        runs = list(pool.map(lambda n: _run(folder, subject, task, n), range(0, 200, 20)))
    _, files, *rest = runs[0]
    size = sum((folder / file).stat().st_size for file in files if file.endswith(".mpy"))
    return [size, statistics.mean(each[0] for each in runs), *rest]


def _breathes(subject: str) -> bool:
    if subject in _LABELS:
        return subject == PEER
    return patterns.holds(subject.partition(".")[2], effects.breathe(0xFF))


def measure(folder: Path, subject: str, timed: bool = True) -> Figures:
    breathing = _with_mean_heap(folder, subject, "breathing") if _breathes(subject) else []
    steady = _with_mean_heap(folder, subject, "steady")
    return Figures(*steady, *_run(folder, subject, "speed" if timed else "color"), *breathing)


def measure_more(folder: Path, chip: str, tasks: Sequence[str]) -> dict[str, float]:
    """The heap on a machine.I2C, at its peak and of the status light, and what first uses add."""
    tasks = [task for task in tasks if (chip, task) not in _LACKS]
    heaps = {task: _with_mean_heap(folder, chip, task)[1] for task in tasks}
    return heaps | {"status light": programs.kept_heap(folder, chip, "status_light")}


def over_limits(results: dict[str, Figures], more: dict[str, dict[str, float]]) -> list[str]:
    """Each limit on the heap that is passed."""
    peer = results[PEER]
    steady = {chip: results[chip].steady_heap / peer.steady_heap for chip in CHIPS}
    breathing = {chip: results[chip].breathing_heap / peer.breathing_heap for chip in CHIPS}
    machine = statistics.mean(more[chip]["machine"] for chip in FIVE) / peer.steady_heap
    play = max(results[chip].steady_heap + more[chip]["play"] for chip in FIVE)
    setting = max(more[chip].get(task, 0) for chip in FIVE for task in ("setting", "status"))
    status_light = statistics.mean(more[chip]["status light"] for chip in FIVE)
    figures = (
        ("steady, mean", statistics.mean(steady[chip] for chip in FIVE), 1.28),
        ("steady, worst", max(steady.values()), 1.38),
        ("breathing, mean", statistics.mean(breathing[chip] for chip in FIVE), 1.18),
        ("breathing, worst", max(breathing.values()), 1.24),
        ("steady on machine.I2C, mean", machine, 1.20),
        ("status light, mean", status_light / peer.breathing_heap, 2.8),
        ("one pulse by play, worst", play / peer.breathing_heap, 1.7),
        ("kB for a setting or status, worst", setting / 1000, 3),
    )
    return [f"{name}: {value:.3f} > {limit}" for name, value, limit in figures if value > limit]


def tables(results: dict[str, Figures], more: dict[str, dict[str, float]]) -> dict[str, str]:
    """The Markdown tables, by the name under which the manual has them."""
    peer = results[PEER]
    heap = [["Driver", "Heap, steady", "Heap, breathing", ".mpy, steady", ".mpy, breathing"]]
    bus = [["Driver", "Bytes allocated", "Transfers", "Bus bytes", "Speed"]]
    bus[0] += ["Transfers to start a breath", "Transfers a second after that"]
    for subject in (*_LABELS, *FIVE):
        got = results[subject]
        breathes = _breathes(subject)
        steady = _beside(got.steady_heap, peer.steady_heap)
        breathing = _beside(got.breathing_heap, peer.breathing_heap) if breathes else "-"
        heap.append([_label(subject), steady, breathing, str(got.steady_mpy)])
        heap[-1].append(str(got.breathing_mpy or "-"))
        costs = [f"{cost:g}" for cost in (got.allocated, got.transfers, got.bus_bytes)]
        breath = [str(got.to_start), f"{got.transfers_a_second:g}"] if breathes else ["-", "-"]
        bus.append([_label(subject), *costs, f"{got.speed:.1f} x", *breath])
    late = [["Driver", "Steady on `machine.I2C`", "Peak", "A setting"]]
    late[0] += [f"`{task}`" for task in _FIRST_USES[1:]]
    for chip, heaps in more.items():
        totals = [_beside(heaps[task], peer.steady_heap) for task in ("machine", "peak")]
        added = [f"+{heaps[task]:.0f}" if task in heaps else "-" for task in _FIRST_USES]
        late.append([_label(chip), *totals, *added])
    return {"heap": manual.table(heap), "first use": manual.table(late), "bus": manual.table(bus)}


def _label(subject: str) -> str:
    return _LABELS.get(subject) or subject.partition(".")[2].upper()


def _beside(value: float, peers: float) -> str:
    return f"{value:.0f} ({value / peers:.2f} x)"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the manual's tables too")
    update = parser.parse_args().update
    with tempfile.TemporaryDirectory() as folder:
        install(Path(folder))
        results = {name: measure(Path(folder), name) for name in (*_LABELS, *CHIPS)}
        more = {
            chip: measure_more(Path(folder), chip, ("machine", "peak", *_FIRST_USES))
            for chip in FIVE
        }
        subjects = {_label(chip): chip for chip in FIVE}
        made = tables(results, more)
        made["programs"] = programs.heap_table(Path(folder), subjects, results[PEER].breathing_heap)
    made["time"] = programs.time_table([chip.partition(".")[2] for chip in FIVE])
    for name, table in (
        made | {"patterns": patterns.table(), "sleep": patterns.sleep_table()}
    ).items():
        print(table)
        if update:
            manual.replace_table(name, table)
    over = over_limits(results, more)
    print("Limits on the heap that are passed:", "; ".join(over) or "none")
    return 1 if over else 0


if __name__ == "__main__":
    raise SystemExit(main())
