"""Commands as real processes on one fake bus: taking over from each other, and signals."""

import os
import signal
import subprocess
import sys
import time

import pytest

from tools.sources import ROOT

# Each process has a simulated chip of its own, and notes its colors in one shared file.
COMMAND = """
import os, sys
from support.fakes import DevI2C, Patch
from ledcli.main import main
from ledsim import Bus

bus = Bus()
for name in ("lp5817", "aw2026"):
    chip = bus.attach(name)
    log = open(os.environ["LOG"], "a", buffering=1)
    chip.watchers.append(lambda chip=chip: log.write(f"{os.getpid()} {max(chip.currents)}\\n"))
DevI2C(bus).plug_in(Patch())
sys.exit(main())
"""
DRAWN = "play rainbow 1 --chip lp5817"


class Shell:
    def __init__(self, folder):
        self.log = folder / "log"
        self.log.touch()
        paths = os.pathsep.join(map(str, (ROOT, ROOT / "tests")))
        self.environment = {
            "PYTHONPATH": paths,
            "PYTHONUNBUFFERED": "1",
            "LOG": str(self.log),
            "XDG_RUNTIME_DIR": str(folder),
        }
        self.processes = []

    def start(self, line, ignoring=()):
        def set_signals():
            for number in (signal.SIGINT, signal.SIGHUP):
                signal.signal(number, signal.SIG_IGN if number in ignoring else signal.SIG_DFL)

        command = [sys.executable, "-c", COMMAND, *line.split()]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        process = subprocess.Popen(command, env=self.environment, preexec_fn=set_signals, **pipes)
        self.processes.append(process)
        # Blinka warns about this computer. After any other line it has the chip, or has failed.
        assert next(line for line in process.stdout if not line.startswith(b"WARNING"))
        return process

    def writes(self):
        return [
            (int(pid), float(ma)) for pid, ma in map(str.split, self.log.read_text().splitlines())
        ]

    def assert_draws_on(self, process):
        before = len(self.writes())
        while all(pid != process.pid for pid, _ in self.writes()[before:]):
            assert process.poll() is None
            time.sleep(0)


@pytest.fixture
def shell(tmp_path):
    shell = Shell(tmp_path)
    yield shell
    for process in shell.processes:
        process.kill()
        process.communicate()


@pytest.mark.parametrize(
    "first, second",
    [
        (DRAWN, "off --chip lp5817"),
        (DRAWN, "off --chip lp5817 --bus 1"),
        (DRAWN, "off --chip lp5817 --address 0x34"),
        (DRAWN + " --address 0x34", "off --chip lp5817"),
        (DRAWN + " --address 0x34", "off --chip lp5817 --address 0x34"),
        ("color red --seconds 999 --chip aw2026", "color blue --chip aw2026"),
        ("check --chip aw2026", "color blue --chip aw2026"),
    ],
)
def test_an_earlier_command_ends_without_another_write(shell, first, second):
    earlier, later = shell.start(first), shell.start(second)
    assert (earlier.wait(60), later.wait(60)) == (0, 0)
    pids = [pid for pid, _ in shell.writes()]
    assert earlier.pid not in pids[pids.index(later.pid) :]


@pytest.mark.parametrize(
    "line",
    [
        "off --chip aw2026",
        "status --chip lp5817",
        "blink red --on-time 0 --off-time 0 --chip lp5817",
    ],
)
def test_another_chip_a_look_or_a_mistake_ends_nothing(shell, line):
    earlier = shell.start(DRAWN)
    shell.start(line).wait(60)
    shell.assert_draws_on(earlier)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGSTOP])
def test_a_killed_or_stopped_command_is_in_nobodys_way(shell, tmp_path, number):
    first = shell.start(DRAWN)
    first.send_signal(number)
    second, third = shell.start(DRAWN), shell.start("off --chip lp5817")
    assert (second.wait(60), third.wait(60), os.listdir(tmp_path)) == (0, 0, ["log"])
    first.send_signal(signal.SIGCONT)
    assert first.wait(60) == (0 if number == signal.SIGSTOP else -number)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("line", [DRAWN, "color red --seconds 999 --chip aw2026"])
def test_a_signal_ends_dark_with_its_own_status(shell, number, line):
    process = shell.start(line)
    process.send_signal(number)
    assert process.wait(60) == -number
    currents = [ma for _, ma in shell.writes()]
    assert max(currents) > 0
    assert currents[-1] == 0


def test_under_nohup_a_hangup_is_still_ignored(shell):
    process = shell.start(DRAWN, ignoring=[signal.SIGHUP])
    process.send_signal(signal.SIGHUP)
    for _ in range(5):
        shell.assert_draws_on(process)


def test_killing_a_stopped_command_does_not_put_out_a_later_ones_light(shell):
    first = shell.start("color red --seconds 999 --chip aw2026")
    first.send_signal(signal.SIGSTOP)
    second = shell.start("color blue --chip aw2026")
    assert second.wait(60) == 0
    first.send_signal(signal.SIGTERM)
    first.send_signal(signal.SIGCONT)
    assert (first.wait(60), shell.writes()[-1]) == (-signal.SIGTERM, (second.pid, 10))
