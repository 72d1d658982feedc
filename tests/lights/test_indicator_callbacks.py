"""An indicator that is used from timers, callbacks and threads, in the middle of its own calls."""

import contextlib
import functools
import itertools
import time

import adafruit_ticks
import pytest

from ledcore import effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED, WHITE
from support.indicators import FLASH, fail_a_write
from support.meddling import forget_late_modules, in_threads, interrupted
from support.parts import distinct, names_of, on
from support.rig import Rig, sleep_as_told, ticks_of

CALLS = {
    "show": lambda light: light.show("main", effects.breathe(GREEN)),
    "drift": lambda light: light.show("main", effects.breathe(0x0000F0)),
    "notify": lambda light: light.notify(FLASH, priority=0),
    "clear": lambda light: light.clear("brief"),
    "update": lambda light: light.update(),
    "restore": lambda light: light.restore(force=True),
    "state": lambda light: light.state,
}


@pytest.mark.parametrize(
    "name, call",
    [(name, "show") for name in names_of(without="twin_of")]
    + [("aw2026", call) for call in CALLS if call != "show"],
)
def test_a_callback_may_come_before_any_line(name, call, monkeypatch):
    for place in itertools.count():
        rig = Rig(name)
        monkeypatch.setattr(adafruit_ticks, "ticks_ms", ticks_of(rig.bus))
        light = Indicator(rig.led)
        light.show("main", effects.breathe(BLUE))
        light.show("brief", GREEN, duration=0.5)
        rig.bus.advance(1)

        def callback(light=light):
            assert light.state in ("main", "brief")
            light.update()
            light.show("callback", 0xFF00FF, priority=1)
            light.brightness = 0.5
            with pytest.raises(ValueError, match="effect"):
                light.show("bad", -1)

        if not interrupted(lambda light=light: CALLS[call](light), callback, place):
            break
        assert light.state == "callback", place
        assert light.brightness == 0.5, place
        assert rig.locked is False, place
        rig.assert_levels(255, 0, 255)
        light.clear("callback")
        assert (light.state, rig.chip.warnings) == ("main", [])
    assert place > 4


@pytest.mark.usefixtures("virtual_time")
def test_a_call_that_finds_it_busy_answers_at_once(rig, either):
    light, answers = either(rig), []

    def callback():
        if not answers:
            light.show("b", GREEN)
            answers.extend([light.update(), light.restore(), light.state])

    rig.chip.watchers.append(callback)
    light.show("a", RED)
    assert 0 < answers[0] <= 0.05
    assert answers[1:] == [False, "a"]
    rig.assert_steady(GREEN)


@pytest.mark.usefixtures("virtual_time")
def test_the_busy_call_gets_the_error_and_loses_no_request(rig, either):
    light = either(rig)

    def callback():
        rig.chip.watchers.clear()
        light.show("b", GREEN)
        fail_a_write(rig, either)

    rig.chip.watchers.append(callback)
    with pytest.raises(OSError, match="Input/output"):
        light.show("a", RED)
    assert (light.state, light.update()) == ("b", None)
    rig.assert_steady(GREEN)


def test_a_timer_notifies_during_a_long_wait(name):
    rig = Rig(name)
    with rig.bus.board(), rig.chip.record() as film:
        from machine import Timer

        light = Indicator(rig.led)
        light.show("idle", BLUE)
        Timer(mode=Timer.ONE_SHOT, period=2000, callback=lambda _: light.notify(FLASH, n=3))
        light.wait(10)
    assert [start for start, _ in film.flashes(0)] == pytest.approx([2, 3, 4], abs=0.3)
    assert film.flashes(2)[-1] == pytest.approx((5, 10), abs=0.35)


@on("aw2026")
def test_wait_looks_up_twenty_times_a_second(rig, virtual_time, monkeypatch, either):
    naps = []
    monkeypatch.setattr(time, "sleep", lambda s: (naps.append(s), rig.bus.advance(s)))
    either(rig).wait(1.02)
    assert naps == [0.05] * 20 + [0.02]


@pytest.mark.usefixtures("virtual_time")
def test_threads_lose_nothing(rig, either):
    light = either(rig)

    def work(number):
        for i in range(25):
            light.show((number, i), [RED, FLASH][i % 2], priority=i + number / 10)
            light.update()

    in_threads(work, [0], [1], [2])
    assert sleep_as_told(rig, light, 1).flashes(0) == [(0, 1)]
    for i, number in itertools.product(range(24, -1, -1), (2, 1, 0)):
        assert light.state == (number, i)
        light.clear((number, i))


@on("aw2026")
@pytest.mark.usefixtures("virtual_time")
def test_requests_that_wait_are_carried_out_in_order(rig, either):
    light = either(rig)

    def callback():
        rig.chip.watchers.clear()
        light.show("b", GREEN)
        light.clear()
        light.show("c", BLUE, priority=-1)

    rig.chip.watchers.append(callback)
    light.show("a", RED)
    rig.assert_steady(BLUE)


@distinct()
def test_indicators_on_two_channels_take_turns_before_any_line(name, monkeypatch):
    for place in itertools.count():
        rig = Rig(name)
        monkeypatch.setattr(adafruit_ticks, "ticks_ms", ticks_of(rig.bus))
        first, second = Indicator(rig.led.channels[0]), Indicator(rig.led.channels[2])
        first.show("a", effects.breathe(WHITE))
        forget_late_modules(monkeypatch)
        show = functools.partial(first.show, "a", effects.blink(WHITE))
        if not interrupted(show, functools.partial(second.show, "b", FLASH), place, stride=13):
            break
        with rig.chip.record() as film:
            for _ in range(15):
                first.update(), second.update()
                rig.bus.advance(0.25)
        assert [len(film.flashes(output)) for output in range(3)] == [2, 0, 4], place
    assert place > 50


@on("aw2026")
@pytest.mark.usefixtures("virtual_time")
@pytest.mark.parametrize("is_handled", [True, False])
def test_a_failure_goes_to_the_indicator_whose_request_it_was(rig, led, is_handled):
    busy_errors, other_errors = [], []
    busy = Indicator(led.channels[0], on_error=busy_errors.append)
    other = Indicator(led.channels[2], on_error=other_errors.append if is_handled else None)

    def callback():
        rig.chip.watchers.clear()
        other.show("b", WHITE)
        rig.bus.fail()

    rig.chip.watchers.append(callback)
    with contextlib.nullcontext() if is_handled else pytest.raises(OSError, match="Input/output"):
        busy.show("a", WHITE)
    assert busy_errors == []
    assert len(other_errors) == is_handled
    other.update()
    rig.assert_steady(0xFF00FF)


@on("aw2026")
@pytest.mark.usefixtures("virtual_time")
def test_a_call_whose_own_light_got_through_does_not_fail_with_anothers(rig, led):
    busy = Indicator(led.channels[0])
    other = Indicator(led.channels[2], on_error=lambda error: rig.bus.fail())  # it goes on failing

    def callback():
        rig.chip.watchers.clear()
        other.show("b", WHITE)
        rig.bus.fail()

    rig.chip.watchers.append(callback)
    busy.show("a", WHITE)
    rig.assert_steady(RED)
