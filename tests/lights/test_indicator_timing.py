"""An indicator whose calls come late, or days apart."""

import itertools

import pytest

from ledcore import effects
from ledcore.indicator import Indicator
from ledcore.player import Player

from support.contract import BLUE, GREEN, RED
from support.parts import on
from support.rig import sleep_as_told

pytestmark = pytest.mark.usefixtures("virtual_time")
DAY = 86400


def beside_work(rig, work, seconds, *calls):
    """The light of a main loop that makes `calls`, and then is busy for `work` seconds."""
    with rig.chip.record() as film:
        for _ in range(round(seconds / work)):
            for call in calls:
                call()
            rig.bus.advance(work)
    return film


def codes(film):
    """How many flashes an eye would count in each group, from the longer rests between them."""
    gaps = [later[0] - earlier[1] for earlier, later in itertools.pairwise(film.flashes(0))]
    assert max(gaps) > 1.9 * min(gaps)
    rests = [i for i, gap in enumerate(gaps) if gap > (min(gaps) + max(gaps)) / 2]
    return [later - earlier for earlier, later in itertools.pairwise([-1, *rests])]


@pytest.mark.parametrize("work", [0.1, 0.2, 0.3, 0.5, 0.8])
@pytest.mark.parametrize("rest_first", [False, True])
def test_a_drawn_code_keeps_its_count_beside_other_work(rig, led, work, rest_first):
    light = Indicator(led, use_engine=False)
    light.show("error", effects.flashes(RED, 3, rest_first=rest_first))
    assert codes(beside_work(rig, work, 35, light.update))[:4] == [3] * 4


@on("lp5817")
def test_a_code_whose_color_drifts_keeps_its_count_beside_other_work(rig, led):
    light, greens = Indicator(led), itertools.count()

    def show():
        light.show("error", effects.flashes((255, next(greens), 0), 3))

    assert codes(beside_work(rig, 0.5, 30, show, light.update))[:4] == [3] * 4


@on("lp5817")
def test_a_drawn_notification_keeps_its_count_against_blips(rig, led):
    light = Indicator(led)
    light.notify(effects.blink(RED, on_time=0.25, off_time=0.25), n=3, priority=1)

    def blip():
        light.notify([(GREEN, 0, 0.1)], priority=0)

    assert len(beside_work(rig, 0.8, 8, blip, light.update).flashes(0)) == 3


@on("lp5817")
@pytest.mark.parametrize(
    "off_time, late, left",
    [
        (0.2, 0.1, 0.1),  # half of it has gone, and no more
        (0.2, 0.101, 0.2),
        (2, 0.25, 1.75),
        (2, 0.251, 2),
        (2, 1, 2),
        (2, 1.001, 0.999),  # it skips ahead
    ],
)
def test_when_a_late_step_begins_afresh(rig, led, off_time, late, left):
    light = Indicator(led)
    light.show("a", effects.blink(RED, on_time=1, off_time=off_time))
    rig.bus.advance(1 + late)
    assert light.update() == pytest.approx(left)


@on("lp5817")
def test_a_late_call_does_not_hold_up_a_fade_or_a_player(rig, led):
    light, player = Indicator(led.channels[0]), Player(led.channels[2])
    light.show("a", [(0, 0, 0.3), (RED, 1, 1)])
    player.blink(on_time=0.25, off_time=1)
    rig.bus.advance(0.8)
    light.update()
    assert player.update() == pytest.approx(0.45)
    rig.assert_levels(128, 0, 0)


@on("lp5817")
def test_calls_that_come_on_time_never_drift(rig, led):
    light = Indicator(led)
    light.show("a", effects.flashes(RED, 3))
    start, _ = beside_work(rig, 0.07, 252, light.update).flashes(0)[300]
    assert start == pytest.approx(250, abs=0.07)


@on("lp5817")
def test_a_drawn_notification_ends_in_a_loop_that_never_draws(rig, led):
    light = Indicator(led)
    light.notify(effects.blink(RED, on_time=0.25, off_time=0.25), n=2)
    beside_work(rig, 0.3, 1.8, lambda: light.show("a", BLUE))
    rig.assert_steady(BLUE)


@pytest.mark.parametrize("days", [3.2, 4, 6])
def test_a_pause_of_days_counts_in_full(rig, led, days):
    light = Indicator(led)
    light.show("kept", BLUE, duration=7 * DAY)
    light.show("hour", RED, duration=3600)
    led.standby = True
    rig.bus.advance(days * DAY)
    assert light.state == "kept"
    led.standby = False
    film = sleep_as_told(rig, light, 7 * DAY)
    assert film.flashes(2) == [(0, pytest.approx((7 - days) * DAY, abs=0.01))]


@pytest.mark.parametrize("days", [4, 6])
def test_a_count_is_over_after_a_pause_of_days(rig, led, days):
    player = Player(led)
    player.blink(RED, n=2)
    rig.bus.advance(days * DAY)
    assert player.update() is None
    assert not player.running
    light = Indicator(led)
    light.notify(effects.blink(RED), n=2)
    rig.bus.advance(days * DAY)
    assert light.update() is None
    rig.assert_steady(0)


def test_a_duration_is_over_after_a_pause_of_six_days(rig, either):
    light = either(rig)
    light.show("kept", BLUE, duration=7 * DAY)
    light.show("hour", RED, duration=3600)
    light.notify(effects.blink(GREEN))
    rig.bus.advance(6 * DAY)
    assert light.update() == pytest.approx(DAY)
    rig.assert_steady(BLUE)
