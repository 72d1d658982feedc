"""Every example, unmodified, on the simulator."""

import pytest

from ledsim._board.sketch import RecordedBoard, run_sketch
from ledsim._recording import Recording
from tools.sources import ROOT

from support.manual import BLOCKS, record
from support.parts import having
from support.rig import Rig
from support.sketches import peaks

DARK = (0, 0, 0)
# Seconds, and the mA then. Each comes from the example's own words and the datasheet's times.
EXPECTED = {
    **{
        f"{chip}_simpletest": {1: (10, 5, 0), 3.15: (0, 5, 10), 4.65: DARK}
        for chip in ("wd3151", "wd3153", "aw2026", "lp5815")
    },
    "bct3253_simpletest": {1: (5, 2.5, 0), 3.15: (0, 2.5, 5), 4.65: DARK},
    "aw2026_chain": {0.1: (10, 0, 0), 3.8: (0, 10, 0), 6.6: (0, 0, 10), 8.35: (10, 10, 10)},
    "bct3253_datasheet": {0.9: DARK, 4: (12.7, 0, 0), 6.7: (1.6, 0, 0)},
    "bct3253_in_step": {1.2: (5, 0, 0), 2.8: DARK},
    "deep_sleep": {1.1: (0, 5, 10), 5.2: DARK, 9.4: (0, 5, 10)},
    "led_animation": {3.1: (9.2, 0.8, 0)},
    "lp5815_candle": {4.2: None, 4.9: None},
    "lp5815_datasheet": {1.08: (25.6, 40.8, 40.8), 2.38: (25.6, 0, 0)},
    "lp5815_shutdown": {0.5: (0, 10, 0), 3: DARK, 5.5: (0, 10, 0)},
    "micropython_simpletest": {1.2: (0, 5, 10), 2.6: DARK},
    "player_asyncio": {0.1: (5, 5, 5), 0.3: DARK, 2.1: (5, 5, 5), 8: DARK},
    "single_leds": {1.15: (2.5, 10, 10), 2.6: (2.5, 0, 0)},
    "status_light": {1.2: (0, 0, 10), 3.5: (0, 10, 0), 4.1: (10, 10, 10), 4.4: DARK}
    | {6: (0, 10, 0), 8.1: (10, 0, 0), 9.5: DARK},
    "status_light_asyncio": {1.2: (0, 0, 5), 4: (0, 5, 0), 5.1: (5, 5, 5), 7: (0, 5, 0)},
    "status_light_deep_sleep": {0.1: (0, 0, 10), 2.1: (0, 0, 10), 3: DARK, 4.2: (0, 10, 0)},
    "check_chip": {0.6: (0.1, 0, 0), 11.9: DARK},
    "color_names": {0.5: (0, 10, 10), 1.5: (10, 10, 0), 3: (10, 1.55, 0)},
    "watchdog_light": {3.5: DARK, 6.9: DARK, 7.5: (10, 0, 0), 8.5: DARK},
    "wd3153_flags": {0.5: (10, 0, 0), 9: (0, 10, 0)},
}


@pytest.mark.parametrize("example", sorted(path.stem for path in ROOT.glob("examples/*.py")))
def test_an_example_gives_its_light(example):
    samples = record(ROOT / "examples" / f"{example}.py", 12).samples
    seen = [next(light for t, light in samples if t >= time) for time in EXPECTED[example]]
    if example == "lp5815_candle":
        assert seen[0] == seen[1] != DARK  # paused
        assert len({light for _, light in samples}) > 100
        return
    for light, expected in zip(seen, EXPECTED[example].values(), strict=True):
        assert light == pytest.approx(expected, abs=0.8 if example == "led_animation" else 0.1)


@pytest.mark.parametrize(
    "name, printed",
    [
        (
            "lp5815",
            "00=03 01=01 14=FF 15=CC 16=CC 02=07 04=46 05=10 0F=55 18=80 06=00 07=01 0A=11 "
            "1C=00 1D=0F 1E=FF 1F=FF 20=00 21=00 22=00 23=02 24=02 "
            "25=00 26=0F 27=00 28=FF 29=FF 2A=00 2B=00 2C=4B 2D=4B 10=FF",
        ),
        ("bct3253", "02=40 03=80 06=48 09=F7 0A=22 0B=18 0C=42 01=11"),
    ],
)
def test_a_datasheet_example_gives_the_light_of_the_printed_registers(name, printed):
    ours, theirs = Rig(name, build=False), Rig(name, build=False)
    theirs.send(printed)
    started = []
    ours.chip.watchers.append(lambda: started.append(ours.bus.time))
    run_sketch(
        ROOT / "examples" / f"{name}_datasheet.py", RecordedBoard(Recording(ours.bus, ours.chip, 1))
    )
    theirs.bus.advance(1 - started[-1])
    assert ours.film(20, 1999).expected == theirs.film(20, 1999)


SKETCHES = {path.stem: path.read_text() for path in ROOT.glob("examples/*.py")}
SKETCHES |= BLOCKS


def sketches_with(words):
    return pytest.mark.parametrize("title", sorted(k for k, v in SKETCHES.items() if words in v))


@sketches_with("deep_sleep_until")
def test_a_sketch_that_sleeps_recovers_from_pull_ups_that_drop(title, tmp_path, monkeypatch):
    sleep, wakings = RecordedBoard.deep_sleep, []

    def sleep_without_pull_ups(board, seconds, kept):
        board.bus.hold_scl_low(0.2)
        assert not any(board.bus.chips[0].currents)
        sleep(board, seconds - 0.2, kept)
        wakings.append(board.bus.time)
        board.bus.chips[0].watchers[:] = [lambda: sent.add(wakings[-1])]

    sent = set()
    monkeypatch.setattr(RecordedBoard, "deep_sleep", sleep_without_pull_ups)
    (tmp_path / "code.py").write_text(SKETCHES[title])
    record(tmp_path / "code.py", 16)
    assert len(wakings) >= 4
    assert sent >= set(wakings[:2])
    assert "preserve_dios=" in SKETCHES[title]


@having("breathes")
def test_the_sleeping_status_light_sleeps_on_every_engine(rig, cli, tmp_path):
    text = SKETCHES["status_light_deep_sleep"].replace("LP5815", rig.part.name.upper())
    text = text.replace("lpled.lp5815", rig.part.module)
    (tmp_path / "code.py").write_text("print('start')\n" + text)
    status, output, errors = cli(f"run {tmp_path} --chip {rig.part.name} --seconds 15")
    assert status == 0
    assert errors == ""
    assert output.count("start") == 3
    assert peaks(output)[1] > 9


@sketches_with("BCT3253(")
def test_a_bct3253_stays_cool_enough_from_5_volts(title, tmp_path):
    (tmp_path / "code.py").write_text(SKETCHES[title])
    for _, (red, green, blue) in record(tmp_path / "code.py", 12).samples:
        # The LEDs drop 2, 3 and 3 V. The current may be 8 % high, and the chip takes 1 mA itself.
        assert 1.08 * (3 * red + 2 * green + 2 * blue) + 5 <= 46.8
