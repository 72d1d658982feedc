"""A state whose colors or times follow a measured value keeps its place in its lap."""

import itertools

import pytest

from ledcore import effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED
from support.parts import distinct, having, on
from support.rig import sleep_as_told

pytestmark = pytest.mark.usefixtures("virtual_time")
anywhere = pytest.mark.parametrize("use_engine", [True, False])


def feed(rig, light, effects_in_turn, every=0.1):
    """Show each effect for a moment under one name, and return the light."""
    with rig.chip.record() as film:
        for effect in effects_in_turn:
            light.show("gauge", effect)
            sleep_as_told(rig, light, every)
    return film


def starts(film, output=0):
    return [start for start, _ in film.flashes(output)]


def gaps(film, output=0):
    return [later - earlier for earlier, later in itertools.pairwise(starts(film, output))]


@anywhere
def test_a_breath_whose_color_drifts_still_breathes(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    film = feed(rig, light, (effects.breathe((255, i, 0)) for i in range(110)))
    assert gaps(film) == pytest.approx([2.75] * 3, abs=0.26)
    for start, end in film.flashes(0):
        middle = (start + end) / 2
        red, green, *_ = film.at(middle)
        assert (red, green) == (pytest.approx(10, abs=0.2), pytest.approx(middle / 2.55, abs=0.2))


@distinct("breathes", without="mixes_from_currents")
def test_the_chip_keeps_it_and_shows_new_colors_at_once(rig, led):
    light = Indicator(led)
    light.show("a", effects.blink(0xFF1000))
    rig.bus.advance(0.6)
    light.show("a", effects.blink(0xC05000))
    assert (light.update(), led.color) == (None, 0xC05000)
    rig.assert_levels(0xC0, 0x50, 0)
    rig.bus.advance(0.9)
    rig.assert_levels(0, 0, 0)


@anywhere
def test_a_blink_whose_time_jitters_still_blinks(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    film = feed(rig, light, (effects.blink(RED, on_time=1 + i % 2 / 1000) for i in range(80)))
    assert gaps(film) == pytest.approx([2] * 3, abs=0.35)
    assert (light.update() is None) == (use_engine and rig.part.blinks)


@on("lp5817")
def test_a_drawn_pattern_takes_new_times_at_the_same_share_of_its_lap(rig, led):
    light = Indicator(led)
    light.show("a", effects.blink(RED))
    rig.bus.advance(0.5)
    light.show("a", effects.blink(RED, on_time=4, off_time=4))
    assert sleep_as_told(rig, light, 8).flashes(0) == [(0, 2), (6, 8)]


@on("lp5815")
@pytest.mark.parametrize(
    "tolerance, on_time, end", [(2, 1.1, 0.5), (2, 1.15, 1.15), (0.04, 1.05, 1.05)]
)
def test_the_chip_keeps_its_times_to_a_tenth_or_the_tolerance(rig, led, tolerance, on_time, end):
    light = Indicator(led, tolerance=tolerance)
    light.show("a", effects.blink(RED))
    rig.bus.advance(0.5)
    for seconds in (1.02, on_time):  # it counts from the start, and not from the last
        light.show("a", effects.blink(RED, on_time=seconds))
    assert sleep_as_told(rig, light, 1.4).flashes(0) == [(0, pytest.approx(end, abs=0.01))]


@having("blinks")
def test_a_drifting_state_never_starts_twice_in_a_lap_and_goes_back_to_the_chip(rig, led):
    light = Indicator(led)
    light.show("a", effects.blink(RED, on_time=0.5, off_time=0.5))
    light.show("a", effects.blink(RED, on_time=1, off_time=1))
    assert light.update() is None
    rig.bus.advance(0.5)
    light.show("a", effects.blink(RED, on_time=2, off_time=2))
    assert led.running is False
    assert light.update() is not None
    film = sleep_as_told(rig, light, 4)
    assert [time for flash in film.flashes(0) for time in flash] == pytest.approx(
        [0, 1, 3, 4], abs=0.3
    )
    assert led.running is True
    assert light.update() is None


@anywhere
@pytest.mark.parametrize(
    "name_after, effect, goes_on",
    [
        ("a", effects.blink(0xBF0040), True),
        ("a", effects.blink(0xBE0000), False),
        ("a", effects.blink(RED, off_color=0x000001), False),
        ("a", [(RED, 0.1, 0.9), (0, 0, 1)], False),
        ("a", effects.blink(RED) * 2, False),
        ("b", effects.blink(0xFE0000), False),
    ],
)
@on("aw2026")
def test_any_other_change_starts_at_once(rig, led, use_engine, name_after, effect, goes_on):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", effects.blink(RED))
    sleep_as_told(rig, light, 1.5)
    light.show(name_after, effect)
    assert (sleep_as_told(rig, light, 0.4).at(0.3)[0] == 0) == goes_on


@anywhere
def test_drift_takes_the_light_back_from_the_program(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", effects.blink(RED))
    led.color = GREEN
    light.show("a", effects.blink(0xFE0000))
    assert sleep_as_told(rig, light, 1).at(0.5)[:2] == pytest.approx((10, 0), abs=0.15)


@pytest.mark.parametrize("through", ["indicator", "driver"])
@pytest.mark.parametrize("single", [False, True])
@pytest.mark.parametrize("levels", [(0.1, 1), (1, 0.1)])
def test_dimming_keeps_the_period(rig, led, through, single, levels):
    light = Indicator(led.channels[2] if single else led)
    light.brightness = levels[0]
    light.show("a", effects.breathe(BLUE))
    sleep_as_told(rig, light, 1)
    (light if through == "indicator" else led).brightness = levels[1]
    assert light.brightness == led.brightness == levels[1]
    assert gaps(sleep_as_told(rig, light, 13), 2)[1:3] == pytest.approx([2.75] * 2, rel=0.35)


@distinct("breathes", without="mixes_from_currents")
def test_dimming_restarts_nothing_where_it_need_not(rig, led):
    light = Indicator(led)
    light.show("a", effects.blink(RED))
    rig.bus.advance(1.5)
    light.brightness = 0.5
    assert (light.update(), sleep_as_told(rig, light, 0.4).flashes(0)) == (None, [])


def test_dimming_leaves_a_notification_its_count(rig, led):
    light = Indicator(led)
    light.brightness = 0.25
    light.notify(effects.breathe(RED), n=3)
    sleep_as_told(rig, light, 2.6)
    light.brightness = 1
    assert (len(sleep_as_told(rig, light, 20).flashes(0)), light.update()) == (2, None)


@on("lp5815")
@pytest.mark.parametrize("on_time", [0.5, 2])
def test_a_blink_speeds_up_as_it_slows_down(rig, led, on_time):
    light = Indicator(led)
    light.show("a", effects.blink(RED))
    light.show("a", effects.blink(RED, on_time=on_time))
    assert gaps(sleep_as_told(rig, light, 7))[:2] == pytest.approx([on_time + 1] * 2, abs=0.01)


@on("lp5815")
def test_a_fade_time_that_drifts_is_followed(rig, led):
    light = Indicator(led)
    light.show("a", effects.breathe(RED, fade_in_time=1))
    light.show("a", effects.breathe(RED, fade_in_time=2))
    assert gaps(sleep_as_told(rig, light, 11)) == pytest.approx([3.75] * 2, abs=0.01)


@on("lp5815")
def test_a_new_pattern_drifts_from_its_own_times(rig, led):
    light = Indicator(led)
    light.show("a", effects.blink(RED, on_time=4))
    light.show("a", effects.blink(0xF00000, on_time=4))
    light.show("a", effects.blink(BLUE))
    rig.bus.advance(0.5)
    light.show("a", effects.blink(0x0000F0))
    assert sleep_as_told(rig, light, 1.4).flashes(2) == [(0, pytest.approx(0.5, abs=0.01))]


@on("lp5815")
def test_the_chip_may_start_again_in_a_later_lap(rig, led):
    light = Indicator(led)
    for on_time in (0.5, 1):
        light.show("a", effects.blink(RED, on_time=on_time))
    rig.bus.advance(2.5)
    light.show("a", effects.blink(RED, on_time=2))
    assert led.running
    assert sleep_as_told(rig, light, 2.5).flashes(0) == [(0, pytest.approx(2, abs=0.01))]


@on("wd3151")
def test_a_near_color_that_needs_other_currents_is_shown_at_once(rig, led):
    rig.set_max_current(15)  # the chip then mixes its colors from thirds
    light = Indicator(led)
    light.show("a", effects.blink((60, 20, 0)))
    light.show("a", effects.blink((60, 40, 0)))
    rig.bus.advance(0.6)
    rig.assert_levels(60, 40, 0)
