import pytest

from ledcore import EffectError

from support.contract import BLUE, ORANGE, RED, WHITE
from support.parts import having, on


def assert_ramps(rig, duration, start, end):
    for quarter in range(5):
        rig.assert_levels(*(a + (b - a) * quarter / 4 for a, b in zip(start, end, strict=True)))
        assert not rig.led.running
        rig.bus.advance(duration / 4)


@having("fades")
def test_a_fade_ramps_from_the_present_colour_and_stays(rig, led):
    led.color = RED
    duration = led.fade_to(BLUE, 2)
    assert duration == pytest.approx(2, abs=0.11)
    assert led.color == BLUE
    assert_ramps(rig, duration, (255, 0, 0), (0, 0, 255))
    rig.assert_steady(BLUE)
    assert_ramps(rig, led.fade_to(0x00FF00), (0, 0, 255), (0, 255, 0))


@having("fades")
def test_a_partial_fade_arrives_in_time(rig, led):
    led.brightness = 0.5
    led.color = 0x404040
    duration = led.fade_to(ORANGE)
    rig.assert_levels(64, 64, 64)
    rig.bus.advance(duration)
    rig.assert_steady(ORANGE)


@having("fades")
def test_out_of_standby_it_starts_dark(rig, led):
    led.color = RED
    led.standby = True
    assert_ramps(rig, led.fade_to(BLUE), (0, 0, 0), (0, 0, 255))


@having("fades", "breathes")
@pytest.mark.parametrize("standby", [False, True])
def test_out_of_an_effect_it_starts_dark(rig, led, standby):
    led.blink(WHITE)
    rig.bus.advance(0.5)
    led.standby = standby
    rig.bus.log.clear()
    duration = led.fade_to(BLUE)
    assert len(rig.bus.log) <= 16
    assert_ramps(rig, duration, (0, 0, 0), (0, 0, 255))


@having("fades")
@pytest.mark.parametrize("wait", [0.3, 5])
def test_what_follows_a_fade_does_not_fade(rig, led, wait):
    for change, expected in (("color", RED), ("brightness", BLUE), ("max_current", BLUE)):
        led.fade_to(BLUE)
        rig.bus.advance(wait)
        setattr(led, change, {"color": RED, "brightness": 0.5, "max_current": 10}[change])
        rig.assert_steady(expected)


@having("fades")
def test_a_channel_change_lets_the_others_fade_on(rig, led):
    duration = led.fade_to(WHITE)
    rig.bus.advance(duration / 4)
    led.channels[1].duty_cycle = 0
    rig.bus.advance(duration / 4)
    rig.assert_levels(127.5, 0, 127.5)


@having("fades")
def test_no_time_is_a_jump(rig, led):
    assert led.fade_to(RED, 0) == 0
    rig.assert_steady(RED)


def test_too_long_a_fade_is_refused(rig, led):
    led.color = RED
    with rig.silence(), pytest.raises(EffectError, match="Player"):
        led.fade_to(BLUE, 40 if rig.part.fades else 1)
    assert led.color == RED


@on("wd3151", "wd3153", "aw2026")
def test_crossfade_has_a_time_each_way(rig, led):
    led.color = RED
    led.crossfade(BLUE, fade_in_time=1.04, fade_out_time=0.26)
    rig.bus.advance(0.13)
    rig.assert_levels(127.5, 0, 255 / 8)
    rig.bus.advance(1)
    led.crossfade(RED, fade_in_time=0, fade_out_time=1.04)
    rig.bus.advance(0.52)
    rig.assert_levels(255, 0, 127.5)
    with rig.silence(), pytest.raises(ValueError, match=r"fade_in_time.*nearest: 1\.04"):
        led.crossfade(RED, fade_in_time=1, fade_out_time=0)


@having("fades")
@pytest.mark.parametrize("wait", [0.3, 5])
@pytest.mark.parametrize("change", ["color", "brightness", "duty_cycle"])
def test_what_follows_a_fade_never_blacks_the_light_out(rig, led, wait, change):
    led.color = 0x404040
    led.fade_to(WHITE)
    rig.bus.advance(wait)
    dimmest = []
    rig.chip.watchers.append(lambda: dimmest.append(min(rig.chip.currents[:3])))
    target = led.channels[1] if change == "duty_cycle" else led
    setattr(target, change, {"color": 0x808080, "brightness": 0.5, "duty_cycle": 0x8080}[change])
    assert min(dimmest) >= 2.5
    assert rig.chip.currents[1] == pytest.approx(5, abs=0.03)
    led.color = RED
    rig.bus.log.clear()
    led.color = BLUE
    assert len(rig.bus.log) == 1


@having("fades")
def test_each_output_fades_alone(rig, led):
    for output, channel in enumerate(led.channels):
        levels = [51] * rig.part.outputs
        for each in led.channels:
            each.duty_cycle = 0 if each is channel else 51 * 257
        duration = channel.fade_to(65534, 2)
        assert (duration, channel.duty_cycle) == (pytest.approx(2, abs=0.11), 65534)
        for quarter in range(6):
            levels[output] = 255 * min(quarter, 4) / 4
            rig.assert_levels(*levels)
            rig.bus.advance(duration / 4)


@having("fades", "breathes")
def test_a_channel_fades_from_dark_beside_another_that_blinks(rig, led):
    timing = led.channels[0].blink()
    led.channels[1].duty_cycle = 65535
    led.channels[1].blink()
    since = rig.bus.time
    rig.bus.advance(0.5)
    duration = led.channels[1].fade_to(65535)
    rig.bus.advance(duration / 2)
    assert rig.chip.currents[1] == pytest.approx(5, abs=0.03)
    rig.assert_pulses(timing, 0, since=since)


@having("fades")
def test_a_second_channels_fade_leaves_the_first_fading(rig, led):
    first = led.channels[0].fade_to(65535, 2)
    led.channels[1].fade_to(65535, 2 if rig.part.starts_together else 0.5)
    rig.bus.advance(first / 2)
    assert rig.chip.currents[0] == pytest.approx(5, abs=0.03)


@on("lp5814", "lp5816")
def test_white_fades_on_under_a_new_colour(rig, led):
    led.channels[3].fade_to(65535, 2)
    led.color = RED
    rig.bus.advance(1)
    rig.assert_levels(255, 0, 0, 127.5)


def test_a_channels_fade_is_checked_first(rig, led):
    channel = led.channels[0]
    with rig.silence():
        with pytest.raises(ValueError, match="duty_cycle"):
            channel.fade_to(65536)
        with pytest.raises(ValueError, match="duration"):
            channel.fade_to(1, -1)
        with pytest.raises(EffectError, match="Player"):
            channel.fade_to(1, 40 if rig.part.fades else 1)
    assert channel.duty_cycle == 0
