import pytest

from awled.native import Chain, Pattern

from support.contract import BLUE, GREEN, ORANGE, RED, WHITE
from support.parts import on

pytestmark = on("aw2026")
BLINK = {"fade_in_time": 0, "on_time": 0.26, "fade_out_time": 0, "off_time": 0.51}


def blinks(*colors):
    return [step for color in colors for step in ((color, 0, 0.26), (0, 0, 0.51))]


def test_pulses_in_colours_with_a_count(rig, led):
    colors = [ORANGE, BLUE, GREEN, 0x102030]
    led.run(Pattern(pulses=2, gap_time=0.54, colors=colors, delay=0.77, n=160))
    pair = [(1.04, 0.26), (1.04, 0.54), (1.04, 0.26), (1.04, 0.51)]
    steps = [(c, *t) for color in colors for c, t in zip((color, 0) * 2, pair, strict=True)]
    rig.assert_plays(steps, 160, 0.77)
    assert not led.running


def test_each_channel_has_its_own_pattern(rig, led):
    led.channels[0].run(Pattern(**BLINK, pulses=3, gap_time=0.13))
    led.channels[2].run(Pattern(**BLINK, n=2))
    rig.assert_plays(blinks(WHITE), 2, outputs=[2])
    triple = [(WHITE, 0, 0.26), (0, 0, 0.13)] * 2 + blinks(WHITE)
    rig.assert_plays(triple, since=0, outputs=[0])


@pytest.mark.parametrize("loop", [False, True])
def test_three_patterns_in_a_chain(rig, led, loop):
    first = Pattern(**BLINK, n=2)
    second = Pattern(**BLINK, colors=[BLUE, GREEN], n=1)
    third = Pattern(**BLINK, colors=[GREEN, BLUE], n=1)
    led.run(Chain(first, second, third, loop=loop), RED)
    steps = blinks(RED, RED, BLUE, GREEN, GREEN, BLUE)
    rig.assert_plays(steps, None if loop else 1)
    led.standby = True
    led.standby = False
    assert led.running == loop


def test_a_chain_may_end_in_an_endless_pattern(rig, led):
    led.run(Chain(Pattern(**BLINK, colors=[RED], n=1), Pattern(**BLINK, colors=[BLUE])))
    rig.bus.advance(0.1)
    rig.assert_levels(255, 0, 0)
    rig.bus.advance(0.67)
    rig.assert_plays(blinks(BLUE))


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda led: Pattern(on_time=0), r"on_time.*nearest: 0\.04"),
        (lambda led: Pattern(fade_in_time=1), r"fade_in_time.*nearest: 1\.04"),
        (lambda led: Pattern(gap_time=0.5), r"gap_time.*nearest: 0\.54"),
        (lambda led: Pattern(pulses=5), "pulses.*nearest: 4"),
        (lambda led: Pattern(n=140), "n .*nearest: 144"),
        (lambda led: Pattern(colors=[RED] * 5), "colors"),
        (lambda led: Chain(Pattern(), Pattern()), "n must be set"),
        (lambda led: Chain(Pattern(n=1), Pattern(n=1), loop=True), "patterns must be 3"),
        (lambda led: led.channels[0].run(Chain(Pattern())), "whole LED"),
        (lambda led: led.channels[0].run(Pattern(colors=[RED])), "whole LED"),
        (
            lambda led: led.run(Chain(Pattern(colors=[1, 2, 3], n=1), Pattern(colors=[3, 2, 1]))),
            "list of four",
        ),
        (lambda led: setattr(led, "curve", "log"), "'linear' or 'log10' or 'log60'"),
    ],
)
def test_what_the_chip_lacks_is_refused(rig, led, call, message):
    with rig.silence(), pytest.raises(ValueError, match=message):
        call(led)


def test_the_three_curves(rig, led):
    led.breathe(RED, fade_in_time=1.04)
    rig.bus.advance(0.52)
    for curve, expected in (("log10", 2.40), ("log60", 1.14), ("linear", 5)):
        led.curve = curve
        assert (led.curve, rig.chip.currents[0]) == (curve, pytest.approx(expected, abs=0.03))


def test_the_frequency_lasts(rig, led):
    assert led.pwm_frequency == rig.chip.pwm_frequency == 122
    led.pwm_frequency = 244
    assert rig.chip.pwm_frequency == 244
    rig.chip.brown_out()
    led.restore()
    assert rig.chip.pwm_frequency == 244


def test_polling_running_does_not_eat_the_power_up_flag(rig, led):
    led.clear_status()
    assert not led.status.power_on
    rig.chip.brown_out()
    assert not led.running
    assert led.status == (True, None, None, None)


@pytest.mark.parametrize("gap", [0, 0.13, 0.26, 0.38, 0.54, 0.67, 0.8, 1.024])
def test_every_gap_between_pulses(rig, led, gap):
    led.run(Pattern(**BLINK, pulses=2, gap_time=gap), RED)
    rig.assert_plays([(RED, 0, 0.26), (0, 0, gap), *blinks(RED)])


def test_the_reserved_bit_is_set_as_the_datasheet_asks(led):
    assert led.registers.RESERVE == 1
    led.standby = True
    assert led.registers.RESERVE == 1
