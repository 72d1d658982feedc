"""Every example, unmodified, and every Python block of the manual, on the simulator."""

import re
import shutil

import matplotlib.image
import pytest

from benchmarks import patterns
from ledcli._draw.traces import screen_color
from ledcli._run import detection
from ledcore import effects
from ledsim import Bus
from ledsim._board.sketch import RecordedBoard, run_sketch
from ledsim._recording import Recording
from tools import picture
from tools.sources import ROOT

from support.parts import having
from support.rig import Rig
from support.sketches import peaks

DARK = (0, 0, 0)
EXPORTED = ROOT / "examples/exported"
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
    "check_chip": {1.15: (0.0125, 0, 0), 9: DARK},
    "wd3153_flags": {0.5: (10, 0, 0), 9: (0, 10, 0)},
}


def record(path, seconds):
    """Run a sketch on the first part that it imports, twice, as saving code.py again would."""
    text = path.read_text()
    part = detection.chip_of(path).part.name
    bus = Bus()
    chip = bus.attach(part)
    if "0x31" in text:
        bus.attach(part, 0x31).clock_source = chip
    recordings = []
    for _ in range(2):
        recordings.append(Recording(bus, chip, seconds))
        run_sketch(path, RecordedBoard(recordings[-1]))
        assert recordings[-1].highest > 0
    # The check leans on what is unknown, since that is what it is there to find out.
    assert ".check import" in text or not any(chip.warnings for chip in bus.chips)
    return recordings[0]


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


PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md"))]
BLOCKS = [
    pytest.param(block, id=f"{page.stem}-{index}")
    for page in PAGES
    for index, block in enumerate(re.findall(r"(?s)```python\n(.*?)```", page.read_text()))
]


NEOPIXEL = """
import board
class NeoPixel:
    def __init__(self, pin, count): pass
    def fill(self, color): board.I2C().colors.append(color)
"""


def own_leds_colors(sketch, folder):
    """The colors that a sketch gives to a stand-in for the board's NeoPixel."""
    bus = Bus()
    bus.colors = []
    (folder / "neopixel.py").write_text(NEOPIXEL)
    (folder / "code.py").write_text(sketch)
    run_sketch(folder / "code.py", RecordedBoard(Recording(bus, bus.attach("aw2026"), 3)))
    return bus.colors


@pytest.mark.parametrize("block", BLOCKS)
def test_a_block_of_the_manual_runs(block, tmp_path):
    if "from ledsim import" in block:
        scope = {}
        exec(block, scope)
        for test in (value for key, value in scope.items() if key.startswith("test_")):
            test()
        assert "assert" in block
    elif "LIGHTS = " in block:
        assert block.partition("from ledcore")[2] in (EXPORTED / "my_lights.py").read_text()
    elif "pixel.fill" in block:
        assert max(own_leds_colors(block, tmp_path)) == 0x33  # blue, at a fifth
    else:
        shutil.copy(EXPORTED / "lights.py", tmp_path)
        (tmp_path / "code.py").write_text(block)
        assert record(tmp_path / "code.py", 15).highest > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_pages_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text())
    assert links
    for file, anchor in links:
        target = page.parent / (file or page.name)
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


RED, GREEN, BLUE = (10, 0, 0), (0, 10, 0), (0, 0, 10)
RECIPES = {
    "A status light": {1.2: BLUE, 5: GREEN},
    "A gauge": {1.15: (1.1, 8.9, 0), 2.6: DARK, 4: (4, 6, 0), 6.85: (6.8, 3.2, 0)},
    "With a timer": {1.2: BLUE, 3.1: (10, 10, 10), 3.4: DARK, 4.8: BLUE},
    "Two colors": {0.25: RED, 0.75: BLUE, 1.25: RED},
    "Color names, HSV and gamma": {0.5: (0, 10, 10), 1.5: (10, 10, 0), 3: (10, 1.55, 0)},
    "With asyncio": {1.2: BLUE, 4: GREEN, 6: DARK},
    "Deep sleep": {1.2: GREEN, 4: GREEN, 7.2: RED, 10: RED},
    "A watchdog light": {3.5: DARK, 6.9: DARK, 7.5: RED, 8.5: DARK},
}
RECIPE_TEXTS = dict(
    re.findall(r"(?s)## ([^\n]*).*?```python\n(.*?)```", (ROOT / "docs/recipes.md").read_text())
)


@pytest.mark.parametrize(
    "recipe", sorted(RECIPE_TEXTS.keys() - {"Testing your program", "The board's own LED"})
)
def test_a_recipe_gives_the_light_that_it_describes(recipe, tmp_path):
    (tmp_path / "code.py").write_text(RECIPE_TEXTS[recipe])
    samples = record(tmp_path / "code.py", 12).samples
    for time, expected in RECIPES[recipe].items():
        assert next(light for t, light in samples if t >= time) == pytest.approx(expected, abs=0.15)


SKETCHES = {path.stem: path.read_text() for path in ROOT.glob("examples/*.py")}
SKETCHES |= {block.id: block.values[0] for block in BLOCKS}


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
    text = SKETCHES["status_light_deep_sleep"].replace("AW2026", rig.part.name.upper())
    text = text.replace("awled.aw2026", rig.part.module)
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


def test_the_circup_lines_work_on_windows_and_upgrade():
    lines = re.findall(r"(?m)^.*circup install .*", (ROOT / "docs/reference/install.md").read_text())
    ours = [line for line in lines if "ledcore" in line]
    assert [("--upgrade" in line, "/" in line or "\\" in line) for line in ours] == [(True, False)]


def test_the_readmes_picture_is_of_its_first_sketch():
    recording = picture.record()
    rows = (matplotlib.image.imread(picture.PICTURE)[:, :, :3] * 255).round().tolist()
    orange = [255, 186, 0]
    row = max(rows, key=lambda row: row.count(orange))
    start = row.index(orange)
    strip = row[start : row.index([255, 255, 255], start)]
    assert len(strip) > 500
    for seconds in (1, 3, 4.2, 5.7):
        currents = next(light for time, light in recording.samples if time >= seconds)
        expected = screen_color("RGB", currents, 10)
        shown = strip[round(seconds / 10 * len(strip))]
        assert shown == pytest.approx(expected, abs=25), "run `make generated`"


def test_the_tables_of_what_each_chip_holds_are_true():
    for table, page in ((patterns.table(), "chips"), (patterns.sleep_table(), "effects")):
        assert table in (ROOT / f"docs/{page}.md").read_text(), "run `make generated`"
    functions = [
        name
        for name, value in vars(effects).items()
        if name[0] != "_" and getattr(value, "__module__", "") == effects.__name__
    ]
    assert [name for name in functions if f"| `{name}`" not in patterns.sleep_table()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_no_text_runs_into_a_table(page):
    assert re.findall(r"(?m)^\|.*\n([^|\n].*)", page.read_text()) == []
