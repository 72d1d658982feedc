"""Testing one's own program with `bus.board()`, `chip.record()` and a bus that takes time."""

import asyncio
import importlib
import subprocess
import sys
import time

import adafruit_ticks
import pytest

from ledcore import EffectError
from ledsim import Bus
from tools.sources import ROOT

from support.calls import CALLS, STATES
from support.contract import ORANGE
from support.parts import distinct

PROGRAM = """
import board
from time import sleep
from awled.aw2026 import AW2026
from ledcore.player import Player

def main():
    led = AW2026(board.I2C())
    sleep(1)
    player = Player(led, use_engine=False)
    player.blink(0xFF0000, n=2)
    player.wait()
"""


@pytest.mark.parametrize("imported", ["before", "inside"])
def test_a_program_runs_on_each_tests_own_bus(tmp_path, monkeypatch, imported):
    (tmp_path / "my_program.py").write_text(PROGRAM)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "my_program", raising=False)
    if imported == "before":
        importlib.import_module("my_program")
    for _ in range(2):
        bus = Bus()
        with bus.board(), bus.attach("aw2026").record() as light:
            importlib.import_module("my_program").main()
        assert [round(edge, 1) for flash in light.flashes(0) for edge in flash] == [1, 2, 3, 4]
    assert sys.modules.pop("my_program").sleep is time.sleep


def test_every_clock_is_the_buss_and_afterwards_all_is_as_it_was():
    before = dict(vars(time)), dict(vars(adafruit_ticks)), sys.modules.get("board")
    bus = Bus()
    with pytest.raises(ZeroDivisionError), bus.board():
        kept = time.monotonic
        time.sleep(2)
        asyncio.run(asyncio.sleep(3))
        assert (bus.time, time.monotonic(), adafruit_ticks.ticks_ms()) == (5, 5, 5000)
        with Bus().board():
            assert time.monotonic() == 0
        while time.monotonic() < 6:  # a loop that only polls gets on too
            pass
        raise ZeroDivisionError
    assert (vars(time), vars(adafruit_ticks), sys.modules.get("board")) == before
    assert not hasattr(asyncio, "sleep_ms")
    assert kept() <= time.monotonic() != bus.time


def test_the_simulated_board_needs_only_the_standard_library():
    code = "from ledsim import Bus\nwith Bus().board():\n import board; print(board.I2C().time)"
    assert subprocess.check_output([sys.executable, "-S", "-c", code], cwd=ROOT) == b"0.0\n"


@distinct()
@pytest.mark.parametrize("state", STATES)
def test_at_100_khz_the_drivers_cause_no_warning(rig, name, state, outer_board):
    for call in CALLS.values():
        bus = Bus(frequency=100_000)
        chip = bus.attach(name)
        with bus.board():
            led = rig.part.driver(bus)
            for action in (STATES[state], call, lambda led: led.restore(force=True)):
                try:
                    action(led)
                except (EffectError, AttributeError):
                    led.color = ORANGE  # the part lacks this
                time.sleep(0.3)
        assert chip.warnings == []
        assert bus.time > 0.9


def test_the_registers_can_be_first_used_on_the_board():
    code = """
from ledsim import Bus
from awled.aw2026 import AW2026
bus = Bus()
bus.attach("aw2026")
with bus.board():
    print(AW2026(bus).registers.CHIPEN)
"""
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT) == b"1\n"


def test_ticks_wrap_as_a_boards_do():
    bus = Bus()
    with bus.board():
        import supervisor

        time.sleep(2**29 / 1000 + 1)
        assert time.ticks_ms() == supervisor.ticks_ms() == 1000


@pytest.mark.parametrize("module", ["alarm", "machine"])
def test_a_deep_sleep_that_nothing_will_end_exits_too(module):
    bus = Bus()
    with bus.board(), pytest.raises(SystemExit):
        import alarm
        import board
        import machine

        if module == "machine":
            machine.deepsleep()
        alarm.exit_and_deep_sleep_until_alarms(alarm.pin.PinAlarm(board.D5, False))
    assert bus.time == 0
