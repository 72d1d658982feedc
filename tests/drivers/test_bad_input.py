"""A bad argument is named, with no bus traffic and the light as it was."""

from math import inf, nan

import pytest

from ledcore import EffectError
from ledcore.pixels import Pixels
from ledcore.player import Player

from support.contract import ORANGE, RED
from support.parts import on
from support.rig import Rig

COLORS = [-1, 0x1000000, nan, 1.5, "red", "abc", (1, 2), (1, 2, 3, 4), (256, 0, 0), (0, -1, 0)]
COLORS += [(0, 0, nan), (inf, 0, 0), ("1", 2, 3), {1, 2, 3}, {"r": 1, "g": 2, "b": 3}, object()]
TIMES = [-0.1, nan, inf, "1", None, (1,)]
COUNTS = [0, -1, 0.5, 2.5, nan, inf, "3"]
STEP = (RED, 0, 1)


def refused(rig, naming, call, *arguments, **keywords):
    with rig.silence(), pytest.raises((ValueError, TypeError), match=naming) as caught:
        call(*arguments, **keywords)
    assert not isinstance(caught.value, EffectError)


@pytest.fixture
def lit(rig):
    """A driver whose light must be the same afterwards, even once it is sent again."""
    rig.led.color = ORANGE
    yield rig.led
    assert (rig.led.color, rig.led.brightness, rig.led.max_current) == (ORANGE, 1, 10)
    rig.chip.brown_out()
    rig.led.restore()
    rig.assert_steady(ORANGE)


def test_colours(rig, lit):
    for color in COLORS:
        refused(rig, "color", setattr, lit, "color", color)
        refused(rig, "color", Pixels(lit).fill, (*color, 5) if color == (1, 2, 3, 4) else color)
        for target in (lit, Player(lit)):
            for call in (target.blink, target.breathe, target.fade_to):
                refused(rig, "color", call, color)
            refused(rig, "step 1: color", target.play, [STEP, (color, 0, 1)])
    refused(rig, "color", setattr, lit, "color", None)
    refused(rig, "color", lit.fade_to, None)


def test_times(rig, lit):
    for time in TIMES:
        for target in (lit, Player(lit), lit.channels[1]):
            for name in ("delay", "on_time", "off_time"):
                refused(rig, name, target.blink, **{name: time})
            for name in ("fade_in_time", "fade_out_time"):
                refused(rig, name, target.breathe, **{name: time})
        for target in (lit, Player(lit)):
            refused(rig, "duration", target.fade_to, RED, time)
            refused(rig, "step 1: fade_time", target.play, [STEP, (0, time, 1)])
            refused(rig, "step 0: hold_time", target.play, [(0, 1, time), STEP])


def test_counts_and_empty_periods(rig, lit):
    for target in (lit, Player(lit), lit.channels[0]):
        refused(rig, "period", target.blink, on_time=0, off_time=0, delay=1)
        for n in COUNTS:
            refused(rig, "^n must", target.blink, n=n)
    for target in (lit, Player(lit)):
        refused(rig, "period", target.play, [(RED, 0, 0), (0, 0, 0)])
        for n in COUNTS:
            refused(rig, "^n must", target.play, [STEP, (0, 0, 1)], n=n)


def test_step_lists(rig, lit):
    for target in (lit, Player(lit)):
        for steps in ([], (), None, 5):
            refused(rig, "steps", target.play, steps)
        for step in (RED, (RED, 1), (RED, 1, 1, 1), "abc", None):
            refused(rig, "step 1", target.play, [STEP, step])


def test_brightness_and_duty(rig, lit):
    for value in (-0.1, 1.01, nan, inf, "1", None, (1,)):
        refused(rig, "brightness", setattr, lit, "brightness", value)
    for value in (nan, "1", None, (1,)):  # like a NeoPixel strip, it clamps the others
        refused(rig, "brightness", setattr, Pixels(lit), "brightness", value)
    for value in (-1, 65536, nan, "1", None):
        refused(rig, "duty_cycle", setattr, lit.channels[0], "duty_cycle", value)


def test_currents(rig, lit):
    top = rig.part.top
    for value in (-1, top + 0.01, 0.01, nan, inf, "5", None, (), (5, 5), (5,) * 4, (5, 5, -1)):
        naming = f"max_current.* to {top} mA"
        refused(rig, naming, setattr, lit, "max_current", value)
        refused(rig, naming, rig.part.driver, rig.i2c, max_current=value)
    refused(rig, "max_current", setattr, lit, "max_current", (top, 0.09, 5))


def test_constructor(name):
    rig = Rig(name, build=False)
    wrong_length = "RGB" if rig.part.outputs == 4 else "RGBW"
    for order in ("", "RG", "RRB", "RGX", "RGBB", wrong_length, 5, ("R", "G", "B")):
        refused(rig, "order", rig.part.driver, rig.i2c, order=order)
    for address in (-1, 0xC8, "0x64", 1.5):
        refused(rig, "address", rig.part.driver, rig.i2c, address)
    refused(rig, "i2c", rig.part.driver, None)


@on("aw2026")
@pytest.mark.parametrize(
    "color, words", [((1190, 0, 0), "red level, not 1190"), ((0, 0, -1.5), "blue level, not -1.5")]
)
def test_a_bad_level_is_named(led, color, words):
    with pytest.raises(ValueError, match=f"^color must be 0 to 255 in its {words}$"):
        led.breathe(color)
