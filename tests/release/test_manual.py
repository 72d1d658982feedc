"""The manual: its programs run, its recipes give their light, and its pages hold together."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from benchmarks import patterns
from ledcli._draw.traces import of_pin, screen_color
from ledcore import effects
from ledsim import Bus
from ledsim._board.inputs import read_input
from ledsim._board.sketch import RecordedBoard, run_sketch
from ledsim._recording import Recording
from tools import picture
from tools.sources import ROOT

from support.manual import BLOCKS, PAGES, blocks_in, record
from support.rig import Rig

EXPORTED = ROOT / "examples/exported"
_, *_SECTIONS = (ROOT / "docs/recipes.md").read_text().split("\n## ")
RECIPES = {section.partition("\n")[0]: blocks_in(section) for section in _SECTIONS}
DARK, RED, GREEN, BLUE = (0, 0, 0), (10, 0, 0), (0, 10, 0), (0, 0, 10)
# A recipe, its program, the chip or pin that it lights, and the mA or per cent at some times.
LIGHTS = [
    ("A button and an ADC", 0, "chip", {1.1: GREEN, 6.2: BLUE, 6.45: DARK, 8.15: RED}),
    ("The board's own LED", 0, "NEOPIXEL", {0.5: (0, 0, 4.3), 1.1: (0, 0, 20), 2.5: DARK}),
    ("The board's own LED", 1, "LED", {0.1: (100,), 0.3: (0,), 1.1: (100,), 2: (0,)}),
    ("A chip that is missing or fails", 0, "chip", {1.1: GREEN, 2.5: DARK}),
    ("A chip that is missing or fails", 0, "NEOPIXEL", {1.1: (0, 100, 0), 2.5: DARK}),
    ("Before work that blocks", 0, "NEOPIXEL", {0.1: (0, 0, 100), 4.1: (0, 100, 0)}),
    ("With a timer", 0, "chip", {1.2: BLUE, 3.1: (10, 10, 10), 3.4: DARK, 4.7: BLUE}),
    ("With asyncio", 0, "chip", {1.2: BLUE, 4: GREEN, 6: DARK}),
    ("Deep sleep", 0, "chip", {1.2: GREEN, 3.9: GREEN, 7.2: RED, 9.9: RED}),
]


@pytest.mark.parametrize("recipe, index, led, expected", LIGHTS)
def test_a_recipe_gives_the_light_that_it_describes(recipe, index, led, expected, tmp_path):
    (tmp_path / "code.py").write_text(RECIPES[recipe][index])
    bus = Bus()
    recording = Recording(bus, bus.attach("lp5815") if led == "chip" else None, 12)
    inputs = [read_input("A0=3.3V@4"), read_input("D5=low@6")]
    run_sketch(tmp_path / "code.py", RecordedBoard(recording, inputs))
    samples = recording.samples if led == "chip" else of_pin(recording, led).samples
    for seconds, light in expected.items():
        shown = [values for time, values in samples if time <= seconds][-1]
        assert shown == pytest.approx(light, abs=0.15), seconds


def test_the_recipe_for_a_test_passes_under_pytest(tmp_path):
    (tmp_path / "code.py").write_text(RECIPES["A button and an ADC"][0])
    (tmp_path / "test_light.py").write_text(RECIPES["Testing your program"][0])
    printed = subprocess.check_output(Path(sys.executable).with_name("pytest"), cwd=tmp_path)
    assert b"1 passed" in printed


def test_every_program_of_the_recipes_is_tested():
    programs = {(title, i) for title, blocks in RECIPES.items() for i in range(len(blocks))}
    assert programs - {each[:2] for each in LIGHTS} == {("Testing your program", 0)}


@pytest.mark.parametrize("title", [title for title in BLOCKS if not title.startswith("recipes")])
def test_any_other_block_of_the_manual_runs(title, tmp_path, capsys):
    block = BLOCKS[title]
    if "LIGHTS = " in block:
        assert block.partition("from ledcore")[2] in (EXPORTED / "my_lights.py").read_text()
    elif block.startswith("led.registers"):
        rig = Rig("lp5815")
        rig.led.color = 0xFF0000
        exec(block, {"led": rig.led})
        assert rig.chip.currents == (5, 0, 0)
        assert capsys.readouterr().out == "1\n"
    else:
        shutil.copy(EXPORTED / "lights.py", tmp_path)
        (tmp_path / "code.py").write_text(block)
        assert record(tmp_path / "code.py", 15).highest > 0


def test_the_readmes_picture_is_of_its_first_program():
    samples, lamp, time = picture.record().samples, {}, 0
    left, top, right, bottom = picture.LAMP
    with Image.open(picture.PICTURE) as image:
        for frame in range(image.n_frames):
            image.seek(frame)
            lamp[time] = image.convert("RGB").getpixel(((left + right) // 2, (top + bottom) // 2))
            time += image.info["duration"] / 1000
    assert time == pytest.approx(picture.SECONDS)
    for seconds in (1, 3, 4.1, 5.5):
        currents = next(light for time, light in samples if time >= seconds)
        shown = lamp[max(time for time in lamp if time <= seconds)]
        assert shown == pytest.approx(screen_color("RGB", currents, 10), abs=20), "`make generated`"


def test_the_manual_stays_short():
    assert sum(len(page.read_text().split()) for page in PAGES) <= 19_500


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


def test_the_circup_lines_work_on_windows_and_upgrade():
    lines = re.findall(r"(?m)^.*circup install .*", (ROOT / "docs/getting-started.md").read_text())
    ours = [line for line in lines if "ledcore" in line]
    assert [("--upgrade" in line, "/" in line or "\\" in line) for line in ours] == [(True, False)]


def test_the_tables_of_what_each_chip_holds_are_true():
    for table, page in (
        (patterns.table(), "reference/patterns"),
        (patterns.sleep_table(), "effects"),
    ):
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
