"""Testing one's own program with `bus.board()`, `chip.record()` and a bus that takes time."""

import asyncio
import importlib
import runpy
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


@pytest.mark.parametrize(
    "loop",
    [
        "while True: time.sleep(0.3)",
        "while time.monotonic() < 99: pass",
        "while not machine.Pin(3).value(): pass",
        "while not digitalio.DigitalInOut(board.D5).value: pass",
        "while not analogio.AnalogIn(board.A0).value: pass",
        "while not machine.ADC(26).read_u16(): pass",
        "asyncio.run(asyncio.Event().wait())",
        "machine.lightsleep()",
    ],
)
def test_a_time_limit_ends_a_main_loop_quietly(tmp_path, loop):
    imports = "import analogio, asyncio, board, digitalio, machine, time\n"
    (tmp_path / "code.py").write_text(imports + loop)
    bus = Bus()
    bus.advance(5)
    with bus.board(seconds=1):
        runpy.run_path(str(tmp_path / "code.py"))
        pytest.fail("the loop has ended by itself")
    assert bus.time == pytest.approx(6)


@pytest.mark.parametrize(
    "ending, time_then", [("pass", 1), ("machine.reset()", 1), ("machine.deepsleep(500)", 1.5)]
)
def test_a_block_that_ends_early_leaves_the_clock_there(ending, time_then):
    bus = Bus()
    with bus.board(seconds=9):
        exec(f"import machine, time; time.sleep(1); {ending}")
    assert bus.time == time_then


def test_a_programs_own_exit_passes_through_a_time_limit():
    with pytest.raises(SystemExit), Bus().board(seconds=9):
        sys.exit()


def test_inputs_are_timed_from_the_start_of_the_block():
    bus, readings = Bus(), []
    bus.advance(5)
    with bus.board(seconds=2, inputs=["3=high@500ms", "3=low@1.5"]):
        import machine

        while True:
            readings.append(machine.Pin(3).value())
            time.sleep(0.5)
    assert readings == [0, 1, 1, 0]


@pytest.mark.parametrize(
    "options, words",
    [
        ({"seconds": -1}, "seconds must be"),
        ({"inputs": ["D5"]}, "write it like D5=low@2"),
        ({"inputs": "D5=low"}, "inputs must be a list"),
    ],
)
def test_a_bad_limit_or_input_is_named(options, words):
    with pytest.raises((ValueError, TypeError), match=words):
        Bus().board(**options)


def test_a_callbacks_error_is_raised_from_the_sleep():
    with Bus().board(seconds=9):
        import micropython

        micropython.schedule(lambda number: 1 / number, 0)
        with pytest.raises(ZeroDivisionError):
            time.sleep(1)
