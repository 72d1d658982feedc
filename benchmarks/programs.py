"""What whole programs cost: the heap that they keep and need, their stack and their time."""

import contextlib
import io
import statistics
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks import estimate
from ledcli._compiler import for_micropython
from ledcli._parts import PARTS
from ledcli.main import main
from ledcore import effects
from ledcore.indicator import Indicator
from ledsim import Bus
from tools import manual, micropython
from tools.sources import ROOT

_BOARD = Path(__file__).with_name("board")
_AMPLE = 200  # kB: twice what any of the programs needs


def install(folder: Path) -> None:
    for_micropython(_BOARD / "programs.py", "programs.py", folder / "lib/programs.mpy")
    for module, more in (("lights", []), ("status", ["--indicator"])):
        files = [ROOT / "examples/exported/my_lights.py", folder / f"{module}.py"]
        with contextlib.redirect_stdout(io.StringIO()):
            main(["export", *map(str, files), "--chip", "lp5815", *more])
        for_micropython(files[1], f"{module}.py", folder / f"lib/{module}.mpy")


def _run(folder: Path, subject: str, program: str, dummies: int, heap: int = 1 << 21) -> int:
    script = _BOARD / "run_program.py"
    return int(micropython.run(folder, script, subject, dummies, program, heap=heap))


def kept_heap(folder: Path, subject: str, program: str) -> float:
    """The mean of ten runs, as for the other figures of the heap."""
    with ThreadPoolExecutor(4) as pool:
        runs = pool.map(lambda n: _run(folder, subject, program, n), range(0, 200, 20))
    return statistics.mean(runs)


def smallest_heap(folder: Path, subject: str, program: str) -> int:
    """The kB from which a program runs in every larger heap. It may run in a few smaller too."""

    def runs_in(kilobytes: int) -> bool:
        try:
            _run(folder, subject, program, 0, 1000 * kilobytes)
        except RuntimeError as error:
            if "MemoryError" not in str(error):
                raise
            return False
        return True

    sizes = range(_AMPLE, 0, -1)
    pool = ThreadPoolExecutor(4)
    try:
        results = zip(sizes, pool.map(runs_in, sizes), strict=True)
        return 1 + next(kilobytes for kilobytes, has_run in results if not has_run)
    finally:
        pool.shutdown(cancel_futures=True)


def heap_table(folder: Path, chips: dict[str, str], peers_breath: float) -> str:
    """A row for each of the `chips`, by its label, and for the lights that need no driver."""
    rows = [["On", "Heap, status light", "Smallest, steady", "Smallest, breathing"]]
    rows[0].append("Smallest, status light")
    cases = [(label, chip, "status_light") for label, chip in chips.items()]
    cases.append(("A function", "function", "status_light"))
    cases.append(("A `BoardLED`", "pixel", "status_light"))
    cases.append(("Four exported lights, with an indicator", "status", "exported_status_light"))
    cases.append(("Four exported lights", "lights", "exported"))
    for label, subject, program in cases:
        kept = kept_heap(folder, subject, program)
        plainer = ("steady", "breathing") if label in chips else (None, None)
        sizes = [
            each and f"{smallest_heap(folder, subject, each)} kB" for each in (*plainer, program)
        ]
        rows.append(
            [label, f"{kept:.0f} ({kept / peers_breath:.2f} x)", *(s or "-" for s in sizes)]
        )
    return manual.table(rows)


def _costs(chip: str) -> dict[str, estimate.Cost]:
    bus, costs = Bus(), {}
    bus.attach(chip)
    with bus.board():  # for the clock
        led = PARTS[chip].driver(bus)
        light = Indicator(led)
        calls: dict[str, Callable[[], object]] = {
            "`breathe`": led.breathe,
            "`blink`": led.blink,
            "`show` a breath": lambda: light.show("a", effects.breathe(0xFF)),
            "`show` a rainbow": lambda: light.show("b", effects.rainbow(), priority=1),
            "Back to the breath": lambda: light.clear("b"),
        }
        for _ in range(2):  # the first round does the imports
            light.clear()
            for name, call in calls.items():
                with estimate.watching() as costs[name]:
                    call()
    return costs


def time_table(chips: list[str]) -> str:
    """The estimated time to start some effects on a Pico, and the deepest stack among them."""
    costs = {chip: _costs(chip) for chip in chips}
    rows = [["Driver", *costs[chips[0]], "Stack"]]
    for chip, calls in costs.items():
        times = [f"{cost.ms_to_start:.0f} ms" for cost in calls.values()]
        rows.append([chip.upper(), *times, str(max(cost.stack for cost in calls.values()))])
    return manual.table(rows)
