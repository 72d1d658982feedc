"""Colours, brightness, current limits and standby, on every part."""

import gc
import time

import pytest

from ledsim import Bus

from support.contract import BLUE, ORANGE, RED, WHITE
from support.parts import having, on
from support.rig import Rig


def test_a_new_driver_is_awake_and_dark(rig, led):
    assert (led.color, led.brightness, led.max_current) == (0, 1.0, 10)
    assert not led.standby
    assert not led.running
    assert rig.chip.mode == "active"
    rig.assert_steady(0)


def test_the_default_address_is_the_datasheets(rig):
    rig.part.driver(rig.i2c).color = RED
    assert rig.chip.address == rig.part.address
    rig.assert_steady(RED)


def test_orange_at_half_brightness_sinks_5_and_2_5_ma(rig, led):
    led.color = ORANGE
    led.brightness = 0.5
    assert rig.chip.currents[:3] == pytest.approx((5, 2.5, 0), abs=0.03)
    assert led.color == ORANGE


@pytest.mark.parametrize(
    "color", [0x0A80FF, (10, 128, 255), [10, 128, 255], b"\x0a\x80\xff", (9.6, 128.4, 255.0)]
)
def test_each_form_of_a_colour(rig, led, color):
    led.color = color
    assert led.color == 0x0A80FF
    rig.assert_steady(0x0A80FF)


def test_every_level_is_linear(rig, led):
    for level in range(256):
        led.color = (level, 255 - level, level // 2)
        rig.assert_levels(level, 255 - level, level // 2)


def test_the_faintest_light_is_not_dark(rig, led):
    led.brightness = 1e-9
    led.color = 0x010001
    assert [current > 0 for current in rig.chip.currents[:3]] == [True, False, True]
    led.brightness = 0
    assert not any(rig.chip.currents)


@pytest.mark.parametrize("order, expected", [("grb", (2, 10, 0)), ("BrG", (0, 10, 2))])
def test_order_and_white_balance_follow_the_colours(name, order, expected):
    rig = Rig(name, build=False)
    four = rig.part.outputs == 4
    led = rig.part.driver(rig.i2c, order="w" * four + order, max_current=(10, 5, 15))
    led.color = (255, 102, 0)
    assert rig.chip.currents == pytest.approx((0,) * four + expected, abs=0.05)


def test_a_colour_change_is_one_short_transfer(rig, led):
    rig.bus.log.clear()
    led.color = ORANGE
    (transfer,) = rig.bus.log
    assert 1 + len(transfer.written) == 2 + rig.part.outputs


@having("breathes")
def test_a_colour_is_one_transfer_again_after_an_effect(rig, led):
    led.breathe()
    led.color = RED
    rig.bus.log.clear()
    led.color = BLUE
    assert len(rig.bus.log) == 1
    rig.assert_steady(BLUE)


@pytest.mark.parametrize(
    "name, asked, granted",
    [
        ("wd3151", 14.9, 10),
        ("wd3151", 15, 15),
        ("wd3153", 24.9, 15),
        ("wd3153", 25, 25),
        ("wd3153", (25, 0, 7), (25, 0, 5)),
        ("bct3253", 0.05, 0.05),
        ("bct3253", 12.75, 12.75),
        ("bct3253", 12.76, 12.7),
        ("bct3253", 25.7, 25.625),
        ("bct3253", (40.1, 1.2, 0), (40, 1, 0)),
        ("bct3253", 63.75, 63.75),
        ("aw2026", 0.0125, 0.0125),
        ("aw2026", 3.1875, 3.1875),
        ("aw2026", 3.21, 3.2),
        ("aw2026", 6.44, 6.4),
        ("aw2026", 12.85, 12.8),
        ("aw2026", 25.5, 25.5),
        ("lp5815", 0.3, 0.3),
        ("lp5815", 25.5, 25.5),
        ("lp5815", 25.7, 25.6),
        ("lp5815", (51, 40.8, 0.3), (51, 40.8, 0.2)),
        ("lp5814", (20, 7, 9), (20, 7, 9)),
    ],
)
def test_max_current_rounds_down_in_the_finest_range(rig, led, asked, granted):
    led.color = WHITE
    if rig.part.outputs == 4:
        led.channels[3].duty_cycle = 65535
    rig.set_max_current(asked)
    assert led.max_current == granted
    assert rig.chip.currents == pytest.approx(rig.limits)


def test_no_write_passes_the_limit_across_ranges(rig, led):
    led.color = WHITE
    top = rig.part.top
    for limit in (top, 5, top, (5, top, 10), 10, 0, (top, 5, 5), 5):
        rig.set_max_current(limit)  # the rig checks each write
        assert rig.chip.currents[:3] == pytest.approx(rig.limits[:3])


def test_standby_is_dark_and_gives_the_colour_back(rig, led):
    led.color = ORANGE
    led.standby = True
    assert led.standby is True
    assert rig.chip.mode == "standby"
    assert led.color == ORANGE
    rig.assert_steady(0)
    with rig.silence():
        led.brightness = 0.5
        led.max_current = 5
    led.standby = False
    rig.assert_steady(ORANGE)


def test_a_colour_wakes_the_chip(rig, led):
    led.standby = True
    led.color = BLUE
    assert not led.standby
    rig.assert_steady(BLUE)


@having("breathes")
def test_an_endless_effect_comes_back_from_standby(rig, led):
    timing = led.breathe(ORANGE)
    rig.bus.advance(0.7)
    led.standby = True
    assert not led.running
    rig.assert_steady(0)
    led.standby = False
    rig.assert_pulses(timing)


@having("breathes")
def test_leaving_a_standby_that_was_never_entered_changes_nothing(rig, led):
    led.breathe()
    with rig.silence():
        led.standby = False


@having("counts_to")
def test_a_counted_effect_does_not_come_back(rig, led):
    led.blink(RED, n=3)
    led.standby = True
    led.standby = False
    assert not led.running
    rig.assert_steady(0)


def test_deinit_is_harmless_twice_and_spares_the_bus(rig, led):
    rig.bus.deinit = None
    with led as entered:
        entered.color = RED
    with rig.silence():
        led.deinit()
    assert led.color == 0
    assert led.standby is True
    assert rig.chip.mode == "standby"
    led.standby = False
    rig.assert_steady(0)


@having("breathes")
def test_an_effect_outlives_its_driver(name):
    rig = Rig(name, build=False)
    rig.part.driver(rig.i2c).blink(RED)
    with rig.silence():
        gc.collect()
    rig.bus.advance(0.5)
    assert rig.chip.currents[0] > 9.8


def test_an_empty_address_is_a_value_error(rig):
    with pytest.raises(ValueError, match="No I2C device"):
        rig.part.driver(Bus())


@pytest.mark.parametrize(
    "name, other, found, expected", [("wd3153", "aw2026", 31, 33), ("aw2026", "wd3151", 33, 31)]
)
def test_a_wrong_id_is_refused_before_any_write(rig, other, found, expected):
    stranger = rig.bus.attach(other)
    with rig.no_writes(), pytest.raises(RuntimeError, match=f"0x{found}.*0x{expected}"):
        rig.part.driver(rig.i2c, stranger.address)


def test_a_reset_need_not_be_acknowledged(rig):
    rig.chip.acks_reset = False
    rig.build().color = ORANGE
    rig.assert_steady(ORANGE)


@pytest.mark.parametrize(
    "name, write, seconds",
    [
        ("wd3153", "0055", 0.001),
        ("wd3153", "01e1", 0.002),
        ("aw2026", "0055", 0.005),
        ("lp5815", "0ecc", 0.005),
        ("lp5815", "0003", 0.001),
    ],
)
def test_the_chip_gets_time_after_reset_and_enable(rig, monkeypatch, write, seconds):
    monkeypatch.setattr(time, "sleep", lambda s: rig.bus.advance(s - 0.001))  # as CircuitPython 9
    rig.bus.log.clear()
    rig.build()
    log = rig.bus.log
    at = next(i for i, transfer in enumerate(log) if transfer.written.hex().startswith(write))
    assert log[at + 1].time - log[at].time >= seconds - 1e-9


def test_without_bursts_a_clone_gives_the_same_light(name):
    plain, clone = Rig(name), Rig(name, build=False)
    clone.chip.auto_increment = False
    clone.build(burst=False)
    for rig in (plain, clone):
        rig.led.color = ORANGE
        if rig.part.breathes:
            rig.led.channels[2].breathe()
            assert rig.led.running
    clone.assert_same_light(plain)
    assert all(len(t.written) <= 2 and len(t.read) <= 1 for t in clone.bus.log)


@on("bct3253")
def test_four_bct_chips_share_a_bus(rig):
    for address in (0x31, 0x32, 0x33):
        chip = rig.bus.attach("bct3253", address)
        rig.part.driver(rig.i2c, address).color = BLUE
        assert chip.currents == (0, 0, 10)
    rig.assert_steady(0)
