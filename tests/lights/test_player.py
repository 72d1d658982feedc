import sys
import time

import pytest

from ledcore.effects import heartbeat, morse, rainbow
from ledcore.player import Player

from support.contract import BLUE, GREEN, ORANGE, RED, WHITE, levels_at, period, pulse_steps
from support.parts import having, on

pytestmark = pytest.mark.usefixtures("virtual_time")


def follow(rig, player, steps, seconds, n=None, delay=0, late=0):
    """Call update when it asks, checking the light each time. Returns how often that was."""
    since, calls = rig.bus.time, 0
    while rig.bus.time - since < seconds:
        wait = player.update()
        calls += 1
        now = rig.bus.time - since
        around = [levels_at(steps, max(0, now - lag / 1000), n, delay)[0] for lag in range(-1, 22)]
        for i, span in enumerate(zip(*(rig.milliamps(each) for each in around), strict=True)):
            assert min(span) - 0.15 <= rig.chip.currents[i] <= max(span) + 0.15, now
        if wait is None:
            break
        rig.bus.advance(wait + late)
    return calls


def test_the_chip_gets_what_fits(rig, led):
    player = Player(led)
    timing = player.breathe(ORANGE)
    assert player.on_chip == led.running == rig.part.breathes
    if player.on_chip:
        with rig.silence():
            assert player.update() is None
            player.wait()
        rig.assert_pulses(timing)
    else:
        follow(rig, player, pulse_steps(timing), 6)


def test_the_host_draws_the_rest_exactly(rig, led):
    player = Player(led)
    timing = player.blink(RED, on_time=0.03, off_time=0.07, n=131, delay=0.5)
    assert not player.on_chip
    assert timing == (RED, 0.5, 0, 0.03, 0, 0.07, 131)
    rig.bus.log.clear()
    assert follow(rig, player, pulse_steps(timing), 99, 131, 0.5) == 2 + 2 * 131
    assert len(rig.bus.log) == 2 * 131
    assert rig.bus.time == pytest.approx(13.6)
    assert player.update() is None
    rig.assert_steady(0)


def test_any_loop_plays_on_any_chip(rig, led):
    player = Player(led)
    for steps in (rainbow(), heartbeat(RED), morse("AB", BLUE)):
        got = player.play(steps)
        if player.on_chip:
            rig.assert_plays(got)
        else:
            assert period(got) == pytest.approx(period(steps))
            follow(rig, player, steps, 2 * period(steps))


def test_a_fade_on_any_chip(rig, led):
    led.color = RED
    player = Player(led)
    duration = player.fade_to(BLUE, 2)
    assert player.on_chip == rig.part.fades
    rig.bus.advance(duration / 2)
    assert player.update() > 0
    rig.assert_levels(127.5, 0, 127.5)
    rig.bus.advance(duration / 2)
    assert player.update() is None
    rig.assert_steady(BLUE)


@on("bct3253", "aw2026")
@pytest.mark.parametrize("before", ["chip", "host", "standby"])
def test_a_fade_starts_dark_out_of_an_effect_or_standby(rig, led, before):
    player = Player(led)
    player.blink(WHITE, on_time=100 if before == "host" else 1)
    rig.bus.advance(0.5)
    if before == "standby":
        player.stop()
        led.color = WHITE
        led.standby = True
    rig.bus.advance(player.fade_to(BLUE) / 2)
    player.update()
    rig.assert_levels(0, 0, 127.5)


@on("wd3151")
def test_a_colour_that_the_chip_would_change_is_drawn(rig, led):
    player = Player(led)
    led.color = BLUE
    rig.bus.log.clear()
    assert player.breathe(0xFF4000).color == 0xFF4000
    assert player.on_chip is False
    assert len(rig.bus.log) == 1
    assert player.play([(0xFF4000, 1, 1), (0, 1, 1)])[0][0] == 0xFF4000
    assert not player.on_chip


@on("lp5815")
def test_a_blink_that_would_become_steady_is_drawn(led):
    player = Player(led)
    assert player.blink(RED, on_time=0.5, off_time=0.02).off_time == 0.02
    assert not player.on_chip


@on("aw2026")
def test_ramps_run_at_50_frames_a_second_however_often_it_is_called(rig, led):
    player = Player(led, use_engine=False)
    player.fade_to(WHITE, 2)
    assert player.update() == 0.02
    rig.bus.log.clear()
    while player.update() is not None:
        rig.bus.advance(0.001)
    assert len(rig.bus.log) == 100


@on("aw2026")
def test_a_player_writes_only_changes(rig, led):
    player = Player(led, use_engine=False)
    steps = [(0x000003, 5, 5), (0, 5, 5)]
    player.play(steps, n=1)
    rig.bus.log.clear()
    follow(rig, player, steps, 99, 1)
    assert len(rig.bus.log) == 6


@on("aw2026")
def test_late_calls_do_not_drift(rig, led):
    player = Player(led, use_engine=False)
    steps = player.play([(RED, 0.1, 0.23), (BLUE, 0, 0.11)])
    assert follow(rig, player, steps, 100, late=0.0137) > 1000


@on("aw2026")
def test_a_stall_is_not_replayed(rig, led):
    player = Player(led, use_engine=False)
    player.play([(RED, 0, 1), (GREEN, 0, 1), (BLUE, 0, 1)], n=2000)
    rig.bus.advance(3 * 1500 + 2.25)
    rig.bus.log.clear()
    assert player.update() == 0.75
    assert (led.color, len(rig.bus.log)) == (BLUE, 1)
    rig.bus.advance(3 * 499 + 0.7)
    assert player.update() == pytest.approx(0.05)
    rig.bus.advance(1)
    assert player.update() is None
    rig.assert_steady(BLUE)  # a counted loop ends on its last colour


@on("aw2026")
def test_a_hold_of_weeks_outlasts_the_ticks(rig, led):
    player = Player(led)
    steps = [(RED, 0, 20 * 86400), (0, 0, 1)]
    player.play(steps, n=1)
    follow(rig, player, steps, 1e7, 1)
    assert rig.bus.time == 20 * 86400 + 1


@on("aw2026")
def test_an_update_costs_the_same_for_a_long_list(rig, led):
    def lines_run(length):
        player = Player(led, use_engine=False)
        player.play([(1 + i % 2, 0, 0.01) for i in range(length)])
        counts = []

        def trace(frame, event, argument):
            counts[-1] += "ledcore" in frame.f_code.co_filename
            return trace

        for _ in range(1100):
            rig.bus.advance(0.01)
            counts.append(0)
            before = sys.gettrace()
            sys.settrace(trace)
            player.update()
            sys.settrace(before)
        return max(counts)

    assert lines_run(1000) == lines_run(10) > 0


@pytest.mark.parametrize("use_engine", [True, False])
def test_wait_returns_when_a_count_is_over(rig, led, monkeypatch, use_engine):
    player = Player(led, use_engine=use_engine)
    timing = player.blink(RED, n=3, delay=1)
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    player.wait()
    assert rig.bus.time == pytest.approx(timing.delay + 3 * sum(timing[2:6]), abs=0.021)
    assert not led.running


@having("counts_to")
def test_wait_allows_for_a_slow_oscillator(rig, led, monkeypatch):
    rig.chip.clock_rate = 0.9
    player = Player(led)
    player.blink(RED, n=10)
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    player.wait()
    assert not led.running


@pytest.mark.parametrize("use_engine", [True, False])
def test_stop_is_dark(rig, led, use_engine):
    player = Player(led, use_engine=use_engine)
    player.blink(RED)
    player.stop()
    assert player.update() is None
    assert player.on_chip is False
    rig.assert_steady(0)


@on("lp5817")
def test_no_colour_means_the_effects_own_not_the_frames(rig, led):
    player = Player(led)
    assert player.breathe().color == WHITE
    player.breathe(ORANGE)
    rig.bus.advance(0.3)
    player.update()
    assert player.blink().color == ORANGE
    led.color = BLUE
    assert player.blink().color == BLUE


@on("lp5817")
def test_a_failed_frame_is_sent_again(rig, led):
    player = Player(led)
    player.blink(RED, n=1)
    rig.bus.advance(5)
    rig.bus.fail()
    with pytest.raises(OSError, match="Input/output"):
        player.update()
    assert player.update() is None
    rig.assert_steady(0)
