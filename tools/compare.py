"""Makes the same seeded calls on the board code of a git revision and on today's.

It reports each call whose result, error or bus bytes differ. Use it on a change that is meant to
alter nothing: python -m tools.compare REVISION
"""

import argparse
import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

from ledsim import PARTS, Bus
from tools import requests

_ROOT = Path(__file__).resolve().parent.parent
_CALLS_A_ROUND = 10  # on one driver, so that each call meets what the others have left


def _pulse(chance: Random) -> str:
    names = ["on_time", "off_time"] + ["delay"] * (chance.random() < 0.2)
    effect = chance.choice(("blink", "breathe"))
    names += ["fade_in_time", "fade_out_time"] * (effect == "breathe")
    times = ", ".join(f"{name}={requests.seconds(chance)}" for name in names)
    return f"{effect}({times}, n={requests.count(chance)}"


def _call(chance: Random) -> str:
    """One line of a program."""
    color, seconds = requests.color(chance), requests.seconds(chance)
    loop = f"play({requests.loop(chance)}, n={requests.count(chance)})"
    channel = f"led.channels[{chance.randrange(12)} % len(led.channels)]"
    player = f"players[{chance.randrange(4)}]"
    return chance.choice(
        [f"led.{loop}"] * 9
        + [f"{player}.{loop}, {player}.on_chip"] * 3
        + [f"led.{_pulse(chance)}, color={color})"] * 4
        + [f"{channel}.{_pulse(chance)})", f"{player}.{_pulse(chance)}), {player}.on_chip"]
        + [f"{target}.fade_to({color}, {seconds})" for target in ("led", player)]
        + [f"[(bus.advance(p.update() or {seconds}), p.running) for p in players * 2]"] * 2
        + [f"setattr({channel}, 'duty_cycle', {color >> 8})", f"setattr(led, 'color', {color})"]
        + [f"setattr(led, 'brightness', {chance.random():.2f})", "led.running, led.color"]
        + [f"setattr(led, 'max_current', {chance.choice((5, 10, 15, (15, 10, 5)))})"]
        + [f"setattr(led, 'standby', {chance.random() < 0.5})", f"{player}.stop()"]
        + [f"chip.brown_out(), led.restore(force={chance.random() < 0.3})"]
    )


def _transcript(rounds: int) -> Iterator[str]:
    from ledcli._parts import PARTS as DRIVERS  # only now, when the revision is on the path
    from ledcore.player import Player

    bus = Bus()
    with bus.board():  # for the clock
        for seed in range(rounds):
            chance, name = Random(seed), PARTS[seed % len(PARTS)]
            bus.chips.clear()
            chip = bus.attach(name)
            led = DRIVERS[name].driver(bus, reset=chance.random() < 0.8)
            players = [Player(led), Player(led, tolerance=2), Player(led, tolerance=0.1)]
            players.append(Player(led.channels[-1], tolerance=0.5))
            scope = {"bus": bus, "chip": chip, "led": led, "players": players}
            for _ in range(_CALLS_A_ROUND):
                call = _call(chance)
                try:
                    result = repr(eval(call, scope))
                except ValueError as error:
                    result = repr(error)
                sent = " ".join(transfer.written.hex() for transfer in bus.log)
                bus.log.clear()
                yield f"{name}, seed {seed}: {call}\t{result}\t{sent}"


def _runner(rounds: int) -> Callable[[Path], list[str]]:
    def run(tree: Path) -> list[str]:
        command = [sys.executable, "-m", "tools.compare", "--rounds", str(rounds), "--tree", tree]
        return subprocess.check_output([*map(str, command)], cwd=_ROOT, text=True).splitlines()

    return run


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("revision", nargs="?", default="HEAD")
    parser.add_argument("--rounds", type=int, default=4000, help=f"of {_CALLS_A_ROUND} calls each")
    parser.add_argument("--tree", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.tree:
        sys.path.insert(0, options.tree)
        print(*_transcript(options.rounds), sep="\n")
        return 0
    packages = ["ledcore", "*led/*"]
    archive = subprocess.check_output(["git", "archive", options.revision, *packages], cwd=_ROOT)
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor() as pool:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder)
        then, now = pool.map(_runner(options.rounds), (Path(folder), _ROOT))
    differing = [pair for pair in zip(then, now, strict=True) if pair[0] != pair[1]]
    for old, new in differing[:5]:
        call, *was = old.split("\t")
        print(call, "  was", *was, "  is", *new.split("\t")[1:], sep="\n")
    print(f"{len(differing)} of {len(now)} calls differ.")
    return 1 if differing else 0


if __name__ == "__main__":
    raise SystemExit(main())
