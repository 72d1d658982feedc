"""A blink is fitted by what the eye sees."""

import random

import pytest

from ledcore import EffectError

from support.contract import RED
from support.parts import on
from support.timings import TABLES, plain_patterns, whole_fit


def seen(phases):
    """The period, and the lit and dark times at half peak."""
    edge = (phases[0] + phases[2]) / 2
    return sum(phases), phases[1] + edge, phases[3] + edge


@pytest.mark.parametrize(
    "name, on_time, off_time, lap",
    [
        ("wd3151", 0.25, 0.25, 0.52),
        ("wd3153", 0.25, 0.25, 0.52),
        ("wd3153", 0.5, 0.5, 1.04),
        ("bct3253", 0.25, 1.25, 1.5),
        ("lp5815", 0.125, 0.125, 0.25),
    ],
)
def test_the_period_is_the_chips_nearest(rig, led, on_time, off_time, lap):
    for start in (
        lambda: led.blink(RED, on_time=on_time, off_time=off_time),
        lambda: led.channels[0].blink(on_time=on_time, off_time=off_time),
        lambda: led.play([(RED, 0, on_time), (0, 0, off_time)]),
    ):
        start()
        with rig.chip.record() as light:
            rig.bus.advance(5)
        (first, _), (second, _), *_ = light.flashes(0)
        assert second - first == pytest.approx(lap, abs=0.001)


@on("wd3153", "aw2026")
def test_a_short_flash_is_not_given_up_for_a_long_period(led):
    assert led.blink(on_time=0.14, off_time=5.7).on_time == 0.13


@on(*TABLES, "bct3253")
def test_no_set_as_sharp_is_nearer_in_period_and_as_near_in_both_halves(led, name):
    chance, compared = random.Random(6), 0
    for _ in range(60 if name in ("bct3253", "lp5815") else 600):
        asked = [0, 0, 0, 0]
        for i in (1, 3):
            asked[i] = round(chance.uniform(0.03, chance.choice((0.5, 2, 9))), 3)
        try:
            got = led.blink(RED, on_time=asked[1], off_time=asked[3])[2:6]
        except EffectError:
            continue
        if name != "bct3253" and (asked[1] in TABLES[name][1] or asked[3] in TABLES[name][3]):
            continue
        ours = [abs(a - b) for a, b in zip(seen(asked), seen(got), strict=True)]
        for other in plain_patterns(name, asked):
            if other[0] + other[2] <= got[0] + got[2] + 0.002 and whole_fit(asked, other, 0.002):
                compared += 1
                errors = [abs(a - b) for a, b in zip(seen(asked), seen(other), strict=True)]
                as_near = errors[1] <= ours[1] + 1e-6 and errors[2] <= ours[2] + 1e-6
                assert not (errors[0] < ours[0] - 1e-6 and as_near), (asked, got, other)
    assert compared > 100
