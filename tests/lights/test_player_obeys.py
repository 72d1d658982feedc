"""A player behaves the same wherever its effect runs. Time passes only as `update` asks."""

import time

import pytest

from ledcore import effects
from ledcore.player import Player

from support.contract import BLUE, GREEN, ORANGE, RED, WHITE
from support.parts import having, on
from support.rig import sleep_as_told

pytestmark = pytest.mark.usefixtures("virtual_time")
anywhere = pytest.mark.parametrize("use_engine", [True, False])
ENDINGS = {
    "off": (lambda led: led.off(), 0),
    "a colour": (lambda led: setattr(led, "color", BLUE), BLUE),
    "its own colour": (lambda led: setattr(led, "color", WHITE), WHITE),
    "a channel": (lambda led: setattr(led.channels[1], "duty_cycle", 65535), GREEN),
    "a fade": (lambda led: Player(led).fade_to(BLUE, 0), BLUE),
    "deinit": (lambda led: led.deinit(), 0),
    "standby": (lambda led: setattr(led, "standby", True), 0),
}


@anywhere
@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("n", [None, 9])
def test_what_ends_an_effect_on_the_chip_ends_a_drawn_one(rig, led, use_engine, ending, n):
    end, color = ENDINGS[ending]
    player = Player(led, use_engine=use_engine)
    player.blink(WHITE, n=n)
    sleep_as_told(rig, player, 0.5)
    assert player.running is True
    assert rig.chip.currents[0] > 9
    end(led)
    with rig.silence():
        for _ in range(3):
            assert player.update() is None
            assert player.running is False
            rig.assert_steady(color)


@anywhere
def test_another_players_effect_ends_a_drawn_one(rig, led, use_engine):
    first, second = Player(led, use_engine=False), Player(led, use_engine=use_engine)
    first.blink(RED)
    second.blink(BLUE)
    assert first.update() is None
    assert first.running is False
    assert second.running is True
    light = sleep_as_told(rig, second, 5)
    assert (light.flashes(0), len(light.flashes(2))) == ([], 3)


@having("breathes")
def test_a_channels_effect_ends_a_drawn_one_and_leaves_the_other_colours_dark(rig, led):
    Player(led, use_engine=False).blink(WHITE)
    led.channels[2].blink()
    rig.bus.advance(0.5)
    assert rig.chip.currents[:3] == pytest.approx((0, 0, 10), abs=0.1)


@anywhere
@pytest.mark.parametrize("seen", [True, False])
@pytest.mark.parametrize("n", [None, 9])
def test_after_standby_only_an_endless_effect_is_back(rig, led, use_engine, seen, n):
    player = Player(led, use_engine=use_engine)
    player.blink(RED, n=n)
    sleep_as_told(rig, player, 0.5)
    led.standby = True
    if seen:
        assert player.update() is None
    led.standby = False
    light = sleep_as_told(rig, player, 4.5)
    assert (len(light.flashes(0)) >= 2, player.running) == (n is None,) * 2
    assert n is None or light.flashes(0) == []


@anywhere
def test_a_forced_restore_ends_a_count_and_brightness_does_not(rig, led, use_engine):
    player = Player(led, use_engine=use_engine)
    player.blink(RED, n=9)
    led.brightness = 0.5
    assert not led.restore()
    assert player.running
    led.restore(force=True)
    assert player.running is False
    assert player.update() is None
    rig.assert_steady(0)


@anywhere
def test_running_ends_with_the_count_and_is_false_in_a_fade(rig, led, use_engine):
    player = Player(led, use_engine=use_engine)
    assert not player.running
    length = 2 * sum(player.blink(RED, n=2)[2:6])
    sleep_as_told(rig, player, length - 0.05)
    assert player.running
    sleep_as_told(rig, player, 0.1)
    assert not player.running
    player.fade_to(BLUE)
    assert player.running is False
    assert player.update() > 0
    led.off()
    assert player.update() is None


def test_a_drawn_fade_stops_where_it_is(rig, led):
    player = Player(led, use_engine=False)
    player.fade_to(WHITE, 2)
    sleep_as_told(rig, player, 1)
    led.channels[2].off()
    assert player.update() is None
    rig.assert_steady(0x808000)


@on("lp5814")
@anywhere
def test_frames_leave_an_effect_on_white_alone(rig, led, use_engine):
    colours, white = Player(led, use_engine=False), Player(led.channels[3], use_engine=use_engine)
    colours.breathe(RED)
    white.blink()
    with rig.chip.record() as light:
        while rig.bus.time < 5.5:
            rig.bus.advance(min(colours.update(), white.update() or 1))
    assert [round(start, 1) for start, _ in light.flashes(3)] == [0, 2, 4]
    assert len(light.flashes(0)) == 2
    led.color = BLUE
    assert white.update() is None
    rig.assert_steady(BLUE)


@having("breathes")
def test_a_tolerance_refuses_a_flash_that_would_be_too_long(rig, led):
    plain = Player(led)
    plain.blink(RED, on_time=0.01, off_time=3.99)
    assert plain.on_chip
    player = Player(led, tolerance=2)
    for start in (
        lambda: player.blink(RED, on_time=0.01, off_time=3.99),
        lambda: player.play(effects.blink(RED, on_time=0.01, off_time=3.99)),
    ):
        start()
        (begin, end), *_ = sleep_as_told(rig, player, 5).flashes(0)
        assert player.on_chip is False
        assert end - begin == pytest.approx(0.01)


@pytest.mark.parametrize(
    "name, times, error",
    [
        ("aw2026", {"on_time": 1.04, "off_time": 2}, 0.1 / 3.04),  # of the period
        ("aw2026", {"on_time": 0.1, "off_time": 8.3}, 0.3),  # of the flash
        ("wd3153", {"on_time": 0.52, "off_time": 8.32}, 0.25),  # half of each edge is lit
        ("lp5815", {"on_time": 0.5, "off_time": 2}, 0),
    ],
)
def test_a_tolerance_is_on_the_period_and_each_lit_step(led, times, error):
    for tolerance in {error, error * 0.99}:
        player = Player(led, tolerance=tolerance)
        player.blink(RED, **times)
        assert player.on_chip == (tolerance == error)
        player.fade_to(BLUE, 0.7)
        assert player.on_chip


@on("aw2026")
def test_a_players_arguments_are_checked(led):
    for wrong in (None, 5, [led], led.channels):
        with pytest.raises(TypeError, match="led must be a driver or one of its channels"):
            Player(wrong)
    for wrong in (-0.1, float("nan"), "1"):
        with pytest.raises((ValueError, TypeError), match="tolerance"):
            Player(led, tolerance=wrong)


@on("bct3253", "aw2026")
@pytest.mark.parametrize("duration", [1200, 7200, 5 * 86400])
def test_a_slow_ramp_takes_about_one_call_for_each_level(rig, led, duration):
    player = Player(led)
    player.fade_to(ORANGE, duration)
    calls = 0
    while (wait := player.update()) is not None:
        share = rig.bus.time / duration
        assert (led.color >> 16, led.color >> 8 & 255) == pytest.approx(
            (255 * share, 128 * share), abs=0.51
        )
        rig.bus.advance(wait)
        calls += 1
    assert 255 <= calls <= 255 + 128 + 2
    assert (rig.bus.time, led.color) == (pytest.approx(duration), ORANGE)


@anywhere
def test_on_a_channel(rig, led, use_engine):
    led.channels[0].duty_cycle = 65535
    player = Player(led.channels[1], use_engine=use_engine)
    for start in (player.blink, lambda: player.play(effects.blink(BLUE))):
        start()
        assert player.on_chip == (use_engine and rig.part.blinks)
        light = sleep_as_told(rig, player, 3.9)
        assert (len(light.flashes(1)), light.at(0.5)[1]) == (2, pytest.approx(10, abs=0.1))
    assert player.breathe().color is None
    assert [step[0] for step in player.play(effects.blink(0x330011))] == [0x330011, 0]
    assert sleep_as_told(rig, player, 1).at(0.5)[1] == pytest.approx(2, abs=0.1)
    player.play(effects.flashes(RED, 3), n=1)
    assert len(sleep_as_told(rig, player, 9).flashes(1)) == 3
    player.fade_to(0x008000)
    sleep_as_told(rig, player, 2)
    rig.assert_steady(0xFF8000)
    player.stop()
    rig.assert_steady(RED)


@anywhere
def test_players_on_different_channels_leave_each_other_alone(rig, led, use_engine):
    players = [Player(led.channels[0], use_engine=use_engine), Player(led.channels[1])]
    players[0].blink()
    players[1].play(effects.flashes(WHITE, 2), n=1)
    with rig.chip.record() as light:
        while rig.bus.time < 3.9:
            rig.bus.advance(min(3.9 - rig.bus.time + 1e-6, *(p.update() or 9 for p in players)))
    assert [len(light.flashes(output)) for output in range(3)] == [2, 2, 0]
    assert [player.running for player in players] == [True, False]


@on("lp5814")
def test_a_channel_with_no_pattern_left_is_drawn(rig, led):
    led.breathe(RED, fade_in_time=3.95, on_time=3.95, fade_out_time=3.95, off_time=3.95)
    player = Player(led.channels[3])
    player.blink()
    assert player.on_chip is False
    assert len(sleep_as_told(rig, player, 3).flashes(3)) == 2
    assert led.running


@on("lp5815")
def test_wait_outlasts_a_restart_by_another_channel(rig, led, monkeypatch):
    player = Player(led.channels[0])
    player.blink(n=3)
    rig.bus.advance(5)
    led.channels[1].blink()
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    player.wait()
    assert rig.bus.time == pytest.approx(11, abs=0.03)


@on("lp5815")
def test_wait_at_the_broadcast_address(rig, monkeypatch):
    player = Player(rig.part.driver(rig.i2c, 0x34))
    player.blink(RED, n=2)
    assert player.on_chip is True
    assert player.running is True
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    player.wait()
    assert rig.bus.time == pytest.approx(4)
    assert player.running is False


@anywhere
def test_after_a_standby_an_effect_begins_again(rig, led, use_engine):
    player = Player(led, use_engine=use_engine)
    player.blink(RED)
    sleep_as_told(rig, player, 1.5)
    led.standby = True
    assert player.update() is None
    rig.bus.advance(2)
    led.standby = False
    assert sleep_as_told(rig, player, 1.9).flashes(0) == [pytest.approx((0, 1), abs=0.25)]


def test_a_finished_drawn_loop_is_only_a_color(rig, led):
    player = Player(led, use_engine=False)
    player.play([(RED, 0, 1), (WHITE, 0, 1)], n=1)
    sleep_as_told(rig, player, 3)
    led.channels[2].off()
    rig.assert_steady(0xFFFF00)
