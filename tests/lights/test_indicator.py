"""The status light. Time passes only as `update` asks."""

import itertools
import time

import pytest

from ledcore import effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED, WHITE
from support.indicators import FLASH
from support.parts import distinct, on
from support.rig import Rig, sleep_as_told

pytestmark = pytest.mark.usefixtures("virtual_time")
anywhere = pytest.mark.parametrize("use_engine", [True, False])


@pytest.fixture
def light(led):
    return Indicator(led)


def test_nothing_is_written_before_the_first_call(rig, led, either):
    led.color = RED
    with rig.silence():
        light = either(rig)
        assert (light.update(), light.state) == (None, None)
    light.clear("absent")
    rig.assert_steady(0)


def test_the_highest_priority_shows_and_among_equals_the_last_changed(rig, either):
    light = either(rig)
    for call, winner, color in (
        (lambda: light.show("a", RED), "a", RED),
        (lambda: light.show("b", GREEN), "b", GREEN),
        (lambda: light.show("a", (255, 0, 0)), "b", GREEN),
        (lambda: light.show(0, WHITE, priority=-1), "b", GREEN),
        (lambda: light.show("a", BLUE), "a", BLUE),
        (lambda: light.show(0, WHITE, priority=0.5), 0, WHITE),
        (lambda: light.show(["any", "name"], RED), 0, WHITE),
        (lambda: light.clear(0), ["any", "name"], RED),
        (light.clear, None, 0),
    ):
        call()
        assert (light.state, light.update()) == (winner, None)
        rig.assert_steady(color)


@anywhere
def test_a_breath_that_is_shown_ten_times_a_second_still_breathes(
    rig, led, use_engine, monkeypatch
):
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    light = Indicator(led, use_engine=use_engine)
    with rig.chip.record() as film:
        for _ in range(60):
            light.show("wifi", effects.breathe(RED))
            light.wait(0.1)
    assert rig.bus.time == pytest.approx(6, abs=0.06)
    assert film.at(1.2)[0] > 9.8
    assert len(film.flashes(0)) == 2


@on("aw2026")
@anywhere
@pytest.mark.parametrize("form", [list, tuple, lambda steps: [list(step) for step in steps]])
def test_a_repeat_sends_and_parses_nothing(rig, led, use_engine, form, monkeypatch):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", form(FLASH))
    rig.bus.advance(0.7)
    monkeypatch.setattr("ledcore._state.parse", None)
    with rig.silence():
        light.show("a", form(FLASH), duration=5)


@on("aw2026")
def test_steps_that_were_changed_in_place_are_noticed(rig, light):
    steps = [[[255, 0, 0], 0, 1], (0, 0, 1)]
    light.show("a", steps)
    steps[0][0][:] = 0, 0, 255
    light.show("a", steps)
    rig.bus.advance(0.5)
    rig.assert_levels(0, 0, 255)


def test_the_same_light_under_another_name_is_not_restarted(rig, light):
    light.show("a", FLASH)
    with rig.silence():
        light.show("b", iter(FLASH), priority=1)
        light.clear("b")


@anywhere
def test_a_notification_plays_and_the_state_is_back(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", BLUE)
    light.notify(effects.blink(GREEN), n=9)
    light.notify(FLASH, n=3)
    light.show("b", GREEN)
    assert light.state == "b"
    film = sleep_as_told(rig, light, 9)
    assert (len(film.flashes(0)), film.flashes(2)) == (3, [])
    assert film.flashes(1) == [(pytest.approx(3, abs=0.15), 9)]
    assert light.update() is None


def test_a_duration_runs_out_shown_or_not_and_only_the_latest_counts(rig, either):
    light = either(rig)
    light.show("kept", BLUE, duration=0.5)
    light.show("kept", BLUE)
    light.show("hidden", GREEN, priority=1, duration=2)
    light.show("top", RED, priority=2, duration=1)
    sleep_as_told(rig, light, 0.5)
    light.show("top", RED, priority=2, duration=3)
    film = sleep_as_told(rig, light, 9)
    assert [film.flashes(output) for output in range(3)] == [[(0, 3)], [], [(3, 9)]]
    assert (light.state, light.update()) == ("kept", None)


@on("aw2026")
def test_a_duration_of_weeks_outlasts_the_ticks(rig, light):
    light.show("a", RED, duration=20 * 86400)
    assert sleep_as_told(rig, light, 30 * 86400).flashes(0) == [(0, 20 * 86400)]


def test_the_board_may_sleep_only_if_the_chip_holds_the_light(rig, light):
    light.show("a", effects.breathe(RED))
    assert (light.update() is None) == rig.part.breathes
    light.show("a", effects.blink(RED, on_time=0.01, off_time=4))  # every chip would triple it
    assert light.update() is not None
    light.show("a", RED, duration=5)
    assert light.update() == 5


@pytest.mark.parametrize("rate", [1, 0.9])
def test_wait_returns_when_nothing_is_left_to_end(rig, light, rate, monkeypatch):
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    rig.chip.clock_rate = rate
    light.show("drawn", effects.morse("CQ DX", BLUE))
    light.show("brief", GREEN, duration=1)
    light.notify(FLASH, n=4)
    with rig.chip.record() as film:
        light.wait()
    assert (len(film.flashes(0)), light.state) == (4, "drawn")
    assert 4 <= rig.bus.time < 4.7
    rig.assert_levels(0, 0, 255)


@anywhere
def test_the_programs_own_colour_stays_until_there_is_news(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", FLASH)
    led.color = GREEN
    light.show("a", FLASH)
    light.show("hidden", WHITE, priority=-1)
    assert light.update() is None
    rig.assert_steady(GREEN)
    light.show("a", BLUE)
    light.notify(FLASH, n=3)
    led.color = GREEN
    film = sleep_as_told(rig, light, 5)
    assert film.flashes(1) == [(0, pytest.approx(3, abs=0.15))]
    rig.assert_steady(BLUE)


@anywhere
@pytest.mark.parametrize("seen", [True, False])
def test_in_standby_it_only_remembers(rig, led, use_engine, seen):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", BLUE)
    light.notify(FLASH, n=9)
    led.standby = True
    with rig.silence():
        if seen:
            light.show("brief", WHITE, priority=1, duration=1)
            light.notify(FLASH)
            light.show("b", GREEN)
            assert light.update() is None
        rig.assert_steady(0)
    led.standby = False
    assert light.update() is None
    rig.assert_steady(GREEN if seen else BLUE)


def test_a_notification_straight_after_standby_plays(rig, led, light):
    light.show("a", BLUE)
    led.standby = True
    led.standby = False
    light.notify(FLASH, n=2)
    assert len(sleep_as_told(rig, light, 5).flashes(0)) == 2


@distinct("breathes", without="mixes_from_currents")
@pytest.mark.parametrize("effect", [GREEN, effects.blink(GREEN), effects.morse("OK", GREEN)])
@pytest.mark.parametrize("mend", ["update", "show"])
def test_after_a_bus_error_the_next_call_sends_the_light_again(name, effect, mend):
    for index in itertools.count():
        rig = Rig(name)
        light = Indicator(rig.led)
        light.show("a", effects.breathe(BLUE))
        rig.bus.fail(index)
        try:
            light.show("a", effect)
            break
        except OSError:
            light.update() if mend == "update" else light.show("a", effect)
        rig.bus.advance(0.3)
        assert rig.chip.currents[:3] == pytest.approx((0, 10, 0), abs=0.1)
    assert index > 0


@on("lp5817")
def test_after_a_bus_error_the_next_call_sends_a_frame_again(rig, light):
    light.show("a", FLASH)
    rig.bus.advance(0.5)
    rig.bus.fail()
    with pytest.raises(OSError, match="Input/output"):
        light.update()
    light.show("a", FLASH)
    rig.assert_levels(0, 0, 0)


@pytest.mark.parametrize(
    "call, naming",
    [
        (lambda light: light.show(None, RED), "name"),
        (lambda light: light.show("a", "red"), "effect"),
        (lambda light: light.show("a", None), "effect"),
        (lambda light: light.show("a", (1, 2)), "effect"),
        (lambda light: light.show("a", []), "steps"),
        (lambda light: light.show("b", [(RED, 0, -1)], priority=-1), "hold_time"),
        (lambda light: light.show("a", RED, priority="high"), "priority"),
        (lambda light: light.show("a", RED, priority=float("nan")), "priority"),
        (lambda light: light.show("a", BLUE, duration=-1), "duration"),
        (lambda light: light.notify(RED), "steps"),
        (lambda light: light.notify(FLASH, n=None), "^n must"),
        (lambda light: light.notify(FLASH, n=0), "^n must"),
        (lambda light: light.notify(FLASH, priority="low"), "priority"),
        (lambda light: setattr(light, "brightness", 2), "brightness"),
        (lambda light: light.wait(-1), "seconds"),
    ],
)
@on("aw2026")
def test_a_bad_argument_changes_nothing(rig, light, call, naming):
    light.show("a", BLUE)
    with rig.silence():
        with pytest.raises((ValueError, TypeError), match=naming):
            call(light)
        assert (light.update(), light.state) == (None, "a")


def test_two_indicators_on_two_channels(rig, led):
    first, second = Indicator(led.channels[0]), Indicator(led.channels[2])
    first.show("on", 0x003300)
    second.notify(FLASH, n=2)
    film = sleep_as_told(rig, second, 5)
    assert (film.flashes(0), len(film.flashes(2))) == ([(0, 5)], 2)
    rig.assert_steady(0x330000)


@on("aw2026")
def test_the_nearer_of_two_durations_is_the_next_call(rig, either):
    light = either(rig)
    for first, second in ((5, 2), (2, 5)):
        light.show("a", RED, duration=first)
        light.show("b", BLUE, duration=second)
        assert light.update() == 2


@on("aw2026")
def test_state_never_names_one_that_has_run_out(rig, either):
    light = either(rig)
    light.show("kept", BLUE)
    light.show("brief", RED, duration=1)
    rig.bus.advance(0.999)
    assert light.state == "brief"
    rig.bus.advance(0.001)
    with rig.silence():
        assert light.state == "kept"


@on("aw2026")
@pytest.mark.parametrize("color", [[255, 0, 0], bytearray(b"\xff\0\0")])
def test_a_color_that_was_changed_in_place_is_noticed(rig, light, color):
    color = color[:]
    light.show("a", color)
    color.reverse()
    light.show("a", color)
    rig.assert_steady(BLUE)


@on("aw2026")
def test_too_many_steps_are_refused_from_an_endless_iterator_too(rig, led, light):
    with rig.silence():
        for call in (
            lambda: light.show("a", itertools.cycle(FLASH)),
            lambda: led.play(FLASH * 50_000 + FLASH[:1]),
            lambda: effects.cycle(itertools.repeat(RED)),
            lambda: effects.morse("0" * 10_001, RED),
        ):
            with pytest.raises(ValueError, match="at most 100000 steps"):
                call()
    assert len(effects.morse("0" * 10_000, RED)) == 100_000


@on("aw2026")
def test_wait_returns_when_the_last_duration_has_run_out(rig, monkeypatch, either):
    light = either(rig)
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    light.show("hidden", GREEN, duration=3)
    light.show("kept", BLUE)
    light.wait()
    assert rig.bus.time == pytest.approx(3, abs=0.002)


@on("aw2026")
def test_a_change_of_priority_is_the_latest_change(rig, either):
    light = either(rig)
    light.show("a", RED, priority=0)
    light.show("b", GREEN, priority=1)
    light.show("a", RED, priority=1)
    rig.assert_steady(RED)


@on("lp5817")
def test_a_duration_ends_in_the_middle_of_a_long_drawn_step(rig, light):
    light.show("a", effects.blink(RED, on_time=10), duration=2)
    assert sleep_as_told(rig, light, 5).flashes(0) == [(0, 2)]


@on("aw2026")
def test_a_list_that_was_changed_inside_a_steps_tuple_is_noticed(rig, light):
    color = [255, 0, 0]
    steps = [(color, 0, 1), (0, 0, 1)]
    light.show("a", steps)
    color.reverse()
    light.show("a", steps)
    rig.bus.advance(0.5)
    rig.assert_levels(0, 0, 255)


@on("wd3151")
@pytest.mark.parametrize("green", [128, 88, 90, 167])
def test_a_hue_that_the_chip_would_shift_is_drawn(rig, light, green):
    rig.set_max_current(15)  # the chip's own greens are then 0, 85, 170 and 255
    light.show("a", effects.blink((255, green, 0)))
    sleep_as_told(rig, light, 0.6)
    rig.assert_levels(255, green, 0)


@on("wd3151")
def test_a_new_max_current_is_planned_for(rig, light):
    light.show("a", effects.blink(0xFF8000))  # two steps of 5 mA for red, and one for green
    assert light.update() is None
    rig.set_max_current(15)  # half of three steps is none that the chip has
    sleep_as_told(rig, light, 0.6)
    rig.assert_levels(255, 128, 0)


@anywhere
@pytest.mark.parametrize("effect", [GREEN, effects.blink(GREEN)])
@pytest.mark.parametrize("seen", [True, False])
def test_the_programs_own_color_stays_if_it_woke_the_chip(rig, led, use_engine, effect, seen):
    light = Indicator(led, use_engine=use_engine)
    light.show("ok", effect)
    led.standby = True
    if seen:
        light.update()
    led.color = RED
    light.show("ok", effect)
    assert light.update() is None
    rig.assert_steady(RED)


def test_a_change_made_in_standby_replaces_the_color_that_woke_the_chip(rig, led, light):
    light.show("ok", GREEN)
    led.standby = True
    light.show("ok", BLUE)
    led.color = RED
    light.update()
    rig.assert_steady(BLUE)
