"""An indicator with `on_error`, on a chip that fails."""

import time

import pytest

from ledcore import effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED
from support.indicators import FLASH, fail_a_write
from support.parts import on
from support.rig import sleep_as_told

pytestmark = pytest.mark.usefixtures("virtual_time")


@pytest.fixture
def errors():
    return []


@pytest.fixture
def light(rig, either, errors, monkeypatch):
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    return either(rig, on_error=errors.append)


def test_the_readmes_loop_outlives_a_dip_of_the_supply(rig, light, errors):
    light.show("wifi", effects.blink(BLUE))
    for supply, calls in ((3.3, 0), (0, 1), (3.3, 1), (0, 2), (3.3, 2)):
        rig.chip.supply = supply
        began = rig.bus.time
        with rig.chip.record() as film:
            for _ in range(3):
                light.restore()
                light.wait(1)
        assert rig.bus.time - began == pytest.approx(3, abs=0.05)
        assert len(film.flashes(2)) == (2 if supply else 0)
        assert [type(error) for error in errors] == [OSError] * calls


@pytest.mark.parametrize("effect", [GREEN, effects.blink(GREEN)])
def test_until_the_light_gets_through_the_board_may_not_sleep(rig, light, errors, effect):
    rig.chip.supply = 0
    light.show("a", effect)
    for _ in range(3):
        assert 0 < light.update() <= 1
        assert light.restore() is False
    assert len(errors) == 1
    rig.chip.supply = 3.3
    light.clear("absent")
    rig.bus.advance(0.5)
    rig.assert_levels(0, 255, 0)


def test_one_refused_byte_costs_no_more_than_a_moment(rig, either, light, errors):
    fail_a_write(rig, either)
    light.show("a", GREEN)
    film = sleep_as_told(rig, light, 1)
    assert film.flashes(1) == [pytest.approx((0, 1), abs=0.03)]
    assert len(errors) == 1


def test_durations_and_notifications_run_out_while_it_fails(rig, light):
    light.show("kept", BLUE)
    rig.chip.supply = 0
    light.show("brief", GREEN, duration=1)
    light.notify(FLASH, n=3)
    began = rig.bus.time
    light.wait()
    assert rig.bus.time - began == pytest.approx(3, abs=0.13)  # a WD chip's lap is 1.04 s
    rig.chip.supply = 3.3
    assert light.update() is None
    rig.assert_steady(BLUE)


def test_wait_returns_on_time_if_it_fails_during_a_notification(rig, light):
    light.notify(FLASH, n=3)
    light.wait(2.2)
    rig.chip.supply = 0
    light.restore()
    light.wait()
    assert rig.bus.time == pytest.approx(3, abs=0.15)


@pytest.mark.parametrize("outage, flashes", [(2.9, 3), (3.2, 0)])
def test_a_notification_that_gets_through_in_time_is_whole(rig, light, outage, flashes):
    rig.chip.supply = 0
    light.notify(FLASH, n=3)
    rig.bus.advance(outage)
    rig.chip.supply = 3.3
    assert len(sleep_as_told(rig, light, 9).flashes(0)) == flashes


def test_a_forced_restore_that_fails_is_finished_by_the_next_call(rig, either, light):
    light.show("a", GREEN)
    rig.chip.watchers.clear()
    rig.send(rig.part.left_behind[0])
    fail_a_write(rig, either)
    assert light.restore(force=True) is False
    light.update()
    rig.assert_steady(GREEN)


def test_failures_before_the_first_state_are_one_run_too(rig, led, errors, monkeypatch):
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    light = Indicator(led, on_error=errors.append)
    rig.chip.supply = 0
    for _ in range(3):
        light.restore()
        light.wait(0.1)
    assert len(errors) == 1


@on("aw2026")
def test_on_error_may_use_the_indicator(rig, either):
    light = either(rig, on_error=lambda error: light.show("fault", RED, priority=1))
    fail_a_write(rig, either)
    light.show("a", GREEN)
    rig.assert_steady(RED)


@on("aw2026")
def test_what_on_error_raises_passes_through(rig, either):
    light = either(rig, on_error=lambda error: 1 / 0)
    fail_a_write(rig, either)
    with pytest.raises(ZeroDivisionError):
        light.show("a", GREEN)
    assert light.update() is None
    rig.assert_steady(GREEN)


@on("aw2026")
def test_bad_arguments_are_still_raised(rig, either, light, errors):
    with pytest.raises(TypeError, match="on_error must be None or a function, not 5"):
        either(rig, on_error=5)
    with pytest.raises(ValueError, match="duration"):
        light.show("a", RED, duration=-1)
    assert errors == []


@pytest.mark.parametrize("kind", [KeyboardInterrupt, SystemExit, LookupError])
def test_only_an_exception_is_a_failure(errors, kind):
    def fill(color):
        raise kind

    light = Indicator(fill, on_error=errors.append)
    if kind is LookupError:
        light.show("a", RED)
    else:
        with pytest.raises(kind):
            light.show("a", RED)
    assert [type(error) for error in errors] == [LookupError] * (kind is LookupError)


def test_restore_is_false_if_the_light_fails_after_it(rig, led, monkeypatch):
    light = Indicator(led, on_error=id)
    light.show("kept", BLUE)
    light.show("brief", GREEN, duration=1)
    rig.chip.brown_out()
    rig.bus.advance(2)
    restore = rig.led.restore
    monkeypatch.setattr(rig.led, "restore", lambda force: (restore(), rig.bus.fail())[0])
    assert light.restore() is False
