"""An indicator among notifications, other outputs' effects and faults."""

import itertools

import pytest

from ledcore import EffectError, effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED, WHITE
from support.indicators import FLASH
from support.parts import having, on
from support.rig import Rig, sleep_as_told

pytestmark = pytest.mark.usefixtures("virtual_time")
anywhere = pytest.mark.parametrize("use_engine", [True, False])

BLIP = effects.blink(GREEN, on_time=0.05, off_time=0.05)


def with_blips(rig, light, seconds, every=1, **options):
    with rig.chip.record() as film:
        for _ in range(round(seconds / every)):
            light.notify(BLIP, **options)
            sleep_as_told(rig, light, every)
    return film


def test_blips_leave_an_error_code_countable(rig, led):
    light = Indicator(led)
    light.show("error", effects.flashes(RED, 3), priority=100)
    film = with_blips(rig, light, 2, priority=0)
    assert (len(film.flashes(0)), film.flashes(1)) == (3, [])
    with rig.silence():
        light.notify(BLIP, priority=99.5)
    assert len(with_blips(rig, light, 2, priority=100).flashes(1)) == 2


def test_a_higher_state_ends_a_notification_for_good(rig, either):
    light = either(rig)
    light.notify(FLASH, n=9, priority=1)
    light.show("equal", BLUE, priority=1)
    assert len(sleep_as_told(rig, light, 1.9).flashes(0)) == 2
    light.show("higher", GREEN, priority=2)
    rig.assert_levels(0, 255, 0)
    light.clear("higher")
    assert light.update() is None
    rig.assert_steady(BLUE)


@pytest.mark.parametrize(
    "first, second, replaced", [(None, 9, False), (2, 1, False), (1, 1, True), (9, None, True)]
)
@on("bct3253", "aw2026")
def test_which_notification_replaces_which(rig, led, first, second, replaced):
    light = Indicator(led)
    light.notify(FLASH, n=2, priority=first)
    light.notify(BLIP, priority=second)
    film = sleep_as_told(rig, light, 1.5)
    assert [len(film.flashes(output)) for output in (0, 1)] == ([0, 1] if replaced else [2, 0])
    rig.bus.advance(5)  # the first is over, though no call has seen it end
    light.notify(BLIP, priority=-1)
    assert len(sleep_as_told(rig, light, 1).flashes(1)) == 1


def test_a_code_that_rests_first_does_not_run_into_the_last(rig, led):
    light = Indicator(led)
    with rig.chip.record() as film:
        light.show("error", effects.flashes(RED, 3))
        sleep_as_told(rig, light, 0.9)
        light.show("error", effects.flashes(RED, 2, rest_first=True))
        sleep_as_told(rig, light, 2.5)
    starts = [start for start, _ in film.flashes(0)]
    assert starts == pytest.approx([0, 0.5, 1.9, 2.4], abs=0.2)


@having("breathes")
def test_a_code_that_rests_first_runs_on_every_chip_that_runs_the_plain_one(rig, led):
    for count, n in itertools.product(range(1, 17), (None, 1, 2, 3, 5)):
        try:
            led.play(effects.flashes(RED, count), n=n)
        except EffectError:
            continue
        played = led.play(effects.flashes(RED, count, rest_first=True), n=n)
        with rig.chip.record() as film:
            rig.bus.advance(sum(fade + hold for _, fade, hold in played) + 0.5)
        assert len(film.flashes(0)) == count
        assert film.flashes(0)[0][0] > 0.7
        if n is None:
            Indicator(led).show("a", effects.flashes(RED, count, rest_first=True))
            assert led.running


@on("lp5814", "lp5816")
@anywhere
def test_an_indicator_on_the_color_leaves_white_running(rig, led, use_engine):
    colors, white = Indicator(led), Indicator(led.channels[3], use_engine=use_engine)
    white.show("alive", effects.blink(WHITE))
    for change in (
        lambda: colors.show("a", RED),
        lambda: colors.show("a", effects.breathe(BLUE)),
        lambda: colors.show("a", effects.morse("OSO", BLUE)),
        lambda: colors.notify(FLASH),
        colors.clear,
    ):
        change()
        assert len(sleep_as_told(rig, white, 4.5).flashes(3)) in (2, 3)


@on("lp5814")
def test_a_state_is_drawn_if_white_has_the_last_pattern(rig, led):
    led.channels[3].blink()
    light = Indicator(led)
    light.show("a", effects.breathe(RED, fade_in_time=3.95, on_time=3.95, off_time=7.95))
    light.show("a", [(0xFF0000, 1, 0), (0x00FF00, 1, 0), (0x2040FF, 1, 0), (0x102030, 1, 0)])
    film = sleep_as_told(rig, light, 7.5)
    assert (len(film.flashes(3)), len(film.flashes(0)), rig.chip.warnings) == (4, 2, [])


@having("breathes")
@pytest.mark.parametrize("under", [0, effects.blink(WHITE)])
def test_blips_on_one_channel_leave_anothers_blink_alone(rig, led, under):
    activity = Indicator(led.channels[1])
    activity.show("link", under)
    Indicator(led.channels[0]).show("error", effects.blink(WHITE))
    film = with_blips(rig, activity, 8.5, every=0.5)
    assert [end - start for start, end in film.flashes(0)[:4]] == pytest.approx([1] * 4, abs=0.2)


@having("counts_to")
@pytest.mark.parametrize("every", [0.5, 1.25])
def test_blips_on_one_channel_leave_anothers_count_alone(rig, led, every):
    activity = Indicator(led.channels[1])
    activity.show("link", effects.blink(WHITE, on_time=0.5, off_time=0.5))
    led.channels[0].blink(n=3)
    assert len(with_blips(rig, activity, 10, every).flashes(0)) == 3
    sleep_as_told(rig, activity, 1.5)
    assert activity.update() is None
    assert led.channels[1].running is True


@anywhere
def test_a_notification_sends_the_state_back_to_its_start(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    light.show("a", effects.blink(BLUE))
    sleep_as_told(rig, light, 0.5)
    light.notify(FLASH)
    assert sleep_as_told(rig, light, 2.5).flashes(2) == [pytest.approx((1, 2), abs=0.35)]


@having("counts_to")
@pytest.mark.parametrize("cause", ["its own restore", "the driver's restore", "max_current"])
def test_the_winner_is_back_once_the_chip_has_lost_a_notification(rig, led, cause):
    light = Indicator(led)
    light.show("a", BLUE)
    light.notify(FLASH, n=9)
    sleep_as_told(rig, light, 1.2)
    with rig.no_writes():
        assert not light.restore()
    if cause == "max_current":
        rig.set_max_current(5)
    else:
        rig.chip.brown_out()
        assert (light if cause == "its own restore" else led).restore()
    if cause != "its own restore":
        assert light.update() is None
    rig.assert_steady(BLUE)


@anywhere
def test_restore_brings_a_state_back(rig, led, use_engine):
    light = Indicator(led, use_engine=use_engine)
    assert not light.restore()
    light.show("a", effects.blink(BLUE))
    rig.chip.brown_out()
    assert light.restore() is True
    assert light.restore() is False
    assert light.restore(force=True) is True
    assert len(sleep_as_told(rig, light, 3.9).flashes(2)) == 2


@pytest.mark.parametrize(
    "call",
    [
        lambda light: light.show("a", GREEN),
        lambda light: light.show("a", effects.blink(GREEN)),
        lambda light: light.notify(effects.blink(GREEN)),
        lambda light: setattr(light, "brightness", 0.999),
        lambda light: light.restore(),
    ],
)
@pytest.mark.parametrize("repeated", [True, False])
def test_a_chip_that_was_unplugged_is_lit_by_the_next_call(rig, led, call, repeated):
    light = Indicator(led)
    light.show("a", 0x00FE00)
    rig.bus.fail()
    with pytest.raises(OSError, match="Input/output"):
        call(light)
    rig.chip.brown_out()
    call(light) if repeated else light.update()
    assert sleep_as_told(rig, light, 0.6).at(0.5)[:3] == pytest.approx((0, 10, 0), abs=0.1)


def test_the_old_state_is_back_after_a_failed_show_and_a_clear(name):
    for index in itertools.count():
        rig = Rig(name)
        light = Indicator(rig.led)
        light.show("old", BLUE)
        rig.bus.fail(index, delivered=None)
        try:
            light.show("new", FLASH)
            break
        except OSError:
            light.clear("new")
        rig.assert_steady(BLUE)
    assert index > 0


@pytest.mark.parametrize(
    "first, second, replaced", [(None, 9, False), (2, 1, False), (1, 1, True), (9, None, True)]
)
def test_a_notification_replaces_one_of_no_higher_priority(rig, either, first, second, replaced):
    light = either(rig)
    light.show("under", BLUE, priority=-1)
    light.notify(FLASH, n=3, priority=first)
    light.notify(effects.blink(GREEN), priority=second)
    film = sleep_as_told(rig, light, 5)
    assert [len(film.flashes(output)) for output in (0, 1)] == ([0, 1] if replaced else [3, 0])
    assert light.update() is None
    rig.assert_steady(BLUE)


@having("counts_to")
def test_restore_ends_a_notification_that_the_chip_has_lost(rig, either):
    light = either(rig)
    light.show("a", BLUE)
    light.notify(FLASH, n=9)
    with rig.no_writes():
        assert light.restore() is False
    rig.chip.brown_out()
    assert light.restore() is True
    rig.assert_steady(BLUE)
