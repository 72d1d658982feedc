import sys
import types

import pytest

from ledcore import EffectError

from support.contract import BLUE, ORANGE, RED, WHITE
from support.parts import having, on


def test_each_channel_is_its_own_steady_light(rig, led):
    assert len(led.channels) == rig.part.outputs
    for channel, duty in zip(led.channels, (65535, 32768, 1, 16448), strict=False):
        channel.duty_cycle = duty
        assert channel.duty_cycle == duty
    rig.assert_levels(255, 128, 1, 64)
    assert led.color == 0xFF8001
    led.brightness = 0.5
    led.channels[0].off()
    led.channels[2].deinit()
    rig.assert_steady(0x008000, 64)


def test_channels_are_in_the_chips_order(rig):
    led = rig.build(order="BGRW"[: rig.part.outputs])
    led.color = ORANGE
    assert [channel.duty_cycle for channel in led.channels[:3]] == [0, 128 * 257, 65535]
    led.channels[0].duty_cycle = 65535
    assert led.color == 0xFF80FF


def test_a_channel_change_wakes_the_chip_with_the_others(rig, led):
    led.color = RED
    led.standby = True
    led.channels[2].duty_cycle = 65535
    rig.assert_steady(0xFF00FF)


@having("breathes")
def test_steady_blinking_and_breathing_side_by_side(rig, led):
    steady, blinking, breathing = led.channels[:3]
    steady.duty_cycle = 65535
    blink = blinking.blink(on_time=0.5, off_time=1.5, delay=0.25)
    breath = breathing.breathe()
    assert (blink.color, breath.color, led.color) == (None, None, RED)
    assert [channel.running for channel in led.channels[:3]] == [False, True, True]
    rig.assert_pulses(blink, 1)
    rig.assert_pulses(breath, 2, since=0)
    assert rig.chip.currents[0] == 10


@having("breathes")
def test_a_change_leaves_the_other_effects_running(rig, led):
    timing = led.channels[0].breathe()
    led.channels[1].blink()
    rig.bus.advance(0.4)
    led.channels[1].duty_cycle = 65535
    led.channels[2].duty_cycle = 100
    assert [channel.running for channel in led.channels[:3]] == [True, False, False]
    assert rig.chip.currents[1] == 10
    rig.assert_pulses(timing, 0, since=0)
    led.channels[0].off()
    assert not led.running


@having("breathes")
def test_only_the_lp_restarts_the_others_for_a_new_effect(rig, led):
    timing = led.channels[0].breathe()
    rig.bus.advance(0.4)
    led.channels[1].blink()
    rig.assert_pulses(timing, 0, since=0.4 if rig.part.starts_together else 0)


@having("counts_to")
def test_a_finished_count_stays_finished(rig, led):
    led.channels[0].blink(n=1)
    slow = led.channels[2].blink(n=9)
    rig.bus.advance(5)
    led.channels[1].blink()
    assert [channel.running for channel in led.channels[:3]] == [False, True, True]
    rig.bus.advance(0.5)
    assert rig.chip.currents[0] == 0
    rig.assert_pulses(slow, 2, since=5 if rig.part.starts_together else 0)


@having("breathes")
def test_a_change_to_a_colour_ends_the_whole_leds_effect(rig, led):
    led.breathe(WHITE)
    assert all(channel.running for channel in led.channels[:3])
    led.channels[2].duty_cycle = 65535
    assert led.color == BLUE
    assert led.running is False
    rig.assert_steady(BLUE)


@having("breathes")
def test_channel_effects_come_back_from_standby(rig, led):
    led.channels[0].duty_cycle = 65535
    timing = led.channels[1].breathe()
    led.standby = True
    led.standby = False
    assert rig.chip.currents[0] == 10
    rig.assert_pulses(timing, 1)


@on("lp5814", "lp5816")
def test_a_steady_white_is_never_disturbed(rig, led):
    led.channels[3].duty_cycle = 65535
    whites = set()
    rig.chip.watchers.append(lambda: whites.add(rig.chip.currents[3]))
    led.color = RED
    if rig.part.breathes:
        led.breathe()
    led.fade_to(BLUE)
    led.off()
    assert whites == {10}


@on("lp5814")
def test_white_changes_under_a_running_colour(rig, led):
    timing = led.breathe(ORANGE, fade_in_time=1.5)
    rig.bus.advance(0.3)
    led.channels[3].duty_cycle = 65535
    assert led.color == ORANGE
    rig.assert_pulses(timing, since=0)
    led.channels[3].blink()
    rig.bus.advance(0.5)
    assert rig.chip.currents == pytest.approx((10 / 3, 5 / 3, 0, 10), abs=0.1)


@on("lp5814")
def test_white_cannot_have_a_fifth_pattern(rig, led):
    timing = led.breathe(RED, fade_in_time=3.95, on_time=3.95, fade_out_time=3.95, off_time=3.95)
    with rig.silence(), pytest.raises(EffectError, match="four patterns"):
        led.channels[3].blink()
    rig.assert_pulses(timing)


def test_adafruit_rgbled_drives_the_channels(rig, led, monkeypatch):
    monkeypatch.setitem(sys.modules, "pwmio", types.SimpleNamespace(PWMOut=type("PWMOut", (), {})))
    from adafruit_rgbled import RGBLED

    with RGBLED(*led.channels[:3]) as lamp:
        lamp.color = ORANGE
        rig.assert_steady(ORANGE)
    rig.assert_steady(0)
