"""numpy's scalars and arrays do wherever Python's own numbers do."""

import numpy
import pytest

from ledcore import effects
from ledcore.indicator import Indicator
from ledcore.pixels import Pixels
from ledcore.player import Player

from support.contract import ORANGE, RED
from support.parts import PARTS, distinct, on
from support.rig import Rig, sleep_as_told

COLORS = [numpy.int64(ORANGE), numpy.uint32(ORANGE), numpy.array(ORANGE)]
COLORS += [numpy.array([255, 128, 0], kind) for kind in ("uint8", "int64", "float32")]
COLORS.append(tuple(numpy.array([255, 128, 0], "uint8")))


@on("aw2026")
@pytest.mark.parametrize("color", COLORS, ids=repr)
def test_colours(rig, led, color):
    for show in (Pixels(led).fill, lambda color: Indicator(led).show("state", color)):
        led.off()
        show(color)
        rig.assert_steady(ORANGE)
    led.color = color
    assert (led.color, type(led.color)) == (ORANGE, int)
    assert led.blink(color).color == led.play(effects.heartbeat(color))[0][0] == ORANGE


@distinct("breathes")
@pytest.mark.parametrize("kind", [numpy.uint8, numpy.int8, numpy.float16, numpy.float32])
def test_small_types_do_not_overflow(rig, led, name, kind):
    plain = Rig(name)
    for each, number in ((plain.led, int), (led, kind)):
        each.brightness, each.max_current = number(1), number(10)
        each.max_current = numpy.array([10, 5, 5], number)
        each.channels[0].duty_cycle = number(100)
        player = Player(each)
        player.fade_to(RED, number(2))
        player.play([(RED, number(1), number(100)), (0, number(0), number(100))], n=number(2))
        player.play(effects.morse("A", RED, dot_time=number(100)) + effects.rainbow(number(6)))
        player.breathe(RED, fade_in_time=number(2), on_time=number(1), delay=number(1))
    assert (led.max_current, type(led.brightness)) == ((10, 5, 5), float)
    rig.assert_same_light(plain)


@on("aw2026")
@pytest.mark.parametrize(
    "member, value",
    [
        ("color", numpy.float32(1.5)),
        ("color", numpy.int64(-1)),
        ("color", numpy.zeros((3, 3))),
        ("brightness", numpy.array([0.5, 0.5])),
        ("brightness", numpy.float64("nan")),
        ("max_current", numpy.ones((3, 2))),
    ],
)
def test_a_bad_one_gets_our_error(rig, led, member, value):
    with rig.silence(), pytest.raises((ValueError, TypeError), match=f"^{member} must be"):
        setattr(led, member, value)


def test_an_address_and_a_registers_value(name):
    rig = Rig(name, build=False, address=numpy.uint8(PARTS[name].address))
    led = rig.part.driver(rig.i2c, numpy.uint8(rig.part.address))
    setattr(led.registers, rig.part.spare_field, numpy.uint8(200))
    assert getattr(led.registers, rig.part.spare_field) == 200


@on("wd3151", "wd3153")
def test_a_new_address(rig, led):
    led.address = numpy.int64(0x46)
    assert rig.chip.address == 0x46


BLINK = [(ORANGE, 0, 0.5), (0, 0, 1)]


@on("lp5815")
@pytest.mark.parametrize(
    "steps", [numpy.array(BLINK), [numpy.array(step, "float32") for step in BLINK]], ids=type
)
@pytest.mark.usefixtures("virtual_time")
def test_steps(rig, led, steps):
    assert led.play(steps) == BLINK
    light = Indicator(led)
    for _ in range(2):
        light.show("a", steps)
    assert sleep_as_told(rig, light, 2.5).flashes(0) == [(0, 0.5), (1.5, 2)]


@on("lp5815")
def test_a_step_that_was_changed_in_place_is_noticed(rig, led):
    light, steps = Indicator(led), [numpy.array(step) for step in BLINK]
    light.show("a", steps)
    steps[0][0] = 0x0000FF
    light.show("a", steps)
    rig.bus.advance(0.25)
    rig.assert_levels(0, 0, 255)


@on("lp5815")
def test_a_step_whose_color_is_no_whole_number_is_refused(led):
    with pytest.raises(TypeError, match="step 0: color must be"):
        led.play(numpy.array([(0.5, 0, 1)]))
