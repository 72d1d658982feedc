"""Staggered loops, the LP581x's longer shapes and counts, and what devices really blink."""

import itertools
import random
import sys

import pytest

from benchmarks.patterns import PATTERNS, flashing
from ledcore import EffectError, effects
from ledcore.indicator import Indicator
from ledcore.player import Player

from support.contract import BLUE, GREEN, ORANGE, RED, WHITE, period, rgb
from support.loops import assert_runs
from support.parts import distinct, having, on
from support.rig import Rig

DIM = (0xC00000, 0x004000, 0x000099)
SHAPES = {
    "rainbow": [(color, 1.5, 0) for color in DIM],
    "in turn": [(0xC04000, 0, 0.75), (0x000099, 0, 0.75)],
    "flash": [(0xC04000, 0, 0.5), (0x004000, 0, 2.5)],
    "floor": effects.breathe(0xC06000, fade_in_time=1.5, off_color=0x201000),
    "code": effects.morse("SOS", 0xC04000),
}


def assert_within_25_ms(asked, got):
    for want, actual in zip(asked, got, strict=True):
        assert actual[1:] == pytest.approx(want[1:], abs=0.02551), asked  # and a rounding to ms


@distinct("blinks")
@pytest.mark.parametrize("pattern", PATTERNS, ids=lambda pattern: pattern.name)
def test_what_devices_blink_runs_on_the_chips_that_can_hold_it(rig, name, pattern):
    try:
        got = assert_runs(rig, pattern.steps, pattern.n, bent=rig.part.bends_ramps, staggered=True)
    except EffectError:
        assert name not in pattern.held_by
    else:
        if name == "lp5815" and not pattern.is_code:
            assert_within_25_ms(pattern.steps, got)


@distinct("staggers")
@pytest.mark.parametrize("colors", [DIM, DIM[::-1], (0xC04000, 0x000099), DIM[:2]])
@pytest.mark.parametrize("ramp", [False, True])
def test_colours_in_turn(rig, led, colors, ramp):
    shortest, longest = rig.part.staggers
    for i in range(200):
        step = shortest * (longest / shortest) ** (i / 199)
        steps = [(color, step * ramp, step * (not ramp)) for color in colors]
        if i % 25:
            assert period(led.play(steps)) == pytest.approx(period(steps), rel=0.353)
        else:
            assert_runs(rig, steps, staggered=True)


@distinct("staggers")
@pytest.mark.parametrize("lead", [0, 0.5, 1.3])
@pytest.mark.parametrize("ramp", [0, 0.5, 1])
def test_a_pulse_over_a_steady_colour(rig, lead, ramp):
    steps = [(0x004000, 0, lead)] * bool(lead) + [(0x804099, ramp, 0.5), (0x004000, ramp, 1.5)]
    assert_runs(rig, steps, staggered=True)
    assert rig.chip.currents[1] == pytest.approx(2.5, abs=0.05)


@distinct("staggers")
@pytest.mark.parametrize(
    "times", [(0, 2, 0, 0.5), (1, 1, 1, 0.5), (1, 0, 1, 0), (0, 0.75, 0, 3), (0, 1, 0, 0.3)]
)
def test_such_a_loop_may_begin_with_the_steady_colour(rig, times):
    assert_runs(rig, [(GREEN, *times[:2]), (0xFFFF00, *times[2:])], staggered=True)


@distinct("staggers")
@pytest.mark.parametrize("count", [2, 3])
@pytest.mark.parametrize("fade, hold", [(1, 0.75), (0.5, 0.5)])
def test_colours_in_turn_may_both_ramp_and_hold(rig, count, fade, hold):
    steps = [(color, fade, hold) for color in DIM[:count]]
    assert_runs(rig, steps, bent=rig.part.bends_ramps, staggered=True)


def test_an_empty_step_does_not_keep_a_staggered_loop_off_the_chip():
    gap = (0, 0.091, 0)
    steps = [(0, 0, 0), (0, 0, 0.1), gap, (RED, 0, 0.1), gap, (BLUE, 0, 0.1), gap]
    assert_runs(Rig("aw2026"), steps, staggered=True)


@distinct("staggers")
def test_staggered_outputs_are_still_in_step_after_a_day(rig, led):
    got = led.play(effects.rainbow(5))
    rig.bus.advance(86400)
    rig.assert_plays(got, since=0, staggered=True)


@distinct("staggers")
@pytest.mark.parametrize("shape", SHAPES)
def test_dimming_standby_restore_and_the_next_effect(rig, led, name, shape):
    if shape in ("floor", "code") and not rig.part.joins_times:
        with rig.silence(), pytest.raises(EffectError):
            led.play(SHAPES[shape])
        return
    led.breathe(WHITE, delay=1)
    got = led.play(SHAPES[shape])
    rig.bus.advance(0.3)
    led.brightness = 0.4
    rig.assert_plays(got, since=0, staggered=True)
    led.standby = True
    rig.assert_steady(0)
    led.standby = False
    rig.assert_plays(got, staggered=True)
    rig.chip.brown_out()
    assert led.restore()
    rig.assert_plays(got, staggered=True)
    led.channels[2].duty_cycle = 65535
    rig.assert_steady(BLUE)
    led.play(SHAPES[shape])
    fresh = Rig(name)
    fresh.led.brightness = 0.4
    assert led.blink(ORANGE) == fresh.led.blink(ORANGE)
    rig.assert_same_light(fresh)


@distinct("staggers", without="joins_times")
def test_a_dim_floor_is_not_staggered_as_if_it_were_dark(rig, led):
    with rig.silence(), pytest.raises(EffectError):
        led.play([(0xFF0000, 0, 1), (0x2000FF, 0, 1)])


@having("blinks")
@pytest.mark.parametrize("flash", [0.001, 0.01, 0.024])
def test_a_short_flash_is_never_fitted_away(rig, led, flash):
    for steps in (
        flashing(RED, flash, 2),
        flashing(RED, flash, 0.5, flash, 2),
        flashing(RED, 0.5, 0.5, flash, 2),
        [(RED, 0, flash), (BLUE, 0, 2)],
        [(RED, 0, 0), (0, flash, 2)],
        [(RED, flash, 0), (0, 0, 0.5), (RED, flash, 0), (0, 0, 2)],
        [(0, 0, 1), (RED, 0, flash), (0, 0, 1)],
    ):
        try:
            got = led.play(steps)
        except EffectError:
            continue
        with rig.chip.record() as light:
            rig.bus.advance(period(got) - 0.001)
        assert len(light.flashes(0)) == sum(color == RED for color, _, _ in steps), steps


@on("lp5815")
@pytest.mark.parametrize("dim", [0x803D00, 0x804300, 0x800000, 0x804003, 0x000100])
def test_a_chain_keeps_a_hue_that_is_only_near_the_first(rig, led, dim):
    rig.set_max_current(25.5)  # so that a level is 0.1 mA
    assert led.play([(ORANGE, 0.7, 0.7), (dim, 0.7, 0.7)])[1] == (dim, 0.7, 0.7)
    rig.bus.advance(2.5)
    for got, level in zip(rig.chip.currents, rgb(dim), strict=False):
        assert (got > 0, 10 * got) == (level > 0, pytest.approx(level, abs=1.5))


@distinct(without="staggers")
def test_the_other_parts_leave_staggering_to_the_player(led):
    with pytest.raises(EffectError):
        led.play(effects.rainbow())


@on("bct3253", "aw2026", "lp5815")
def test_a_plain_player_still_draws_the_endless_loops_that_it_drew(led, name):
    new = [SHAPES["code"], [(RED, 0, 3), (GREEN, 0, 3), (0xFFFF00, 0, 1)]]
    for steps in new if name == "lp5815" else [SHAPES["rainbow"], SHAPES["flash"]]:
        plain, tolerant, light = Player(led), Player(led, tolerance=0.2), Indicator(led)
        plain.play(steps)
        assert plain.on_chip is False
        assert plain.update() is not None
        tolerant.play(steps)
        assert tolerant.on_chip is True
        assert tolerant.update() is None
        light.show("state", steps)
        assert light.update() is None


@on("bct3253", "aw2026", "lp5815")
def test_a_refusal_imports_no_planner(led, monkeypatch):
    planners = ("ledcore._plan_stagger", "lpled._plan_chain", "lpled._plan_code")
    for module in planners:
        monkeypatch.setitem(sys.modules, module, None)  # so that importing it fails
    with pytest.raises(EffectError):
        led.play(effects.cycle([RED, GREEN, BLUE, WHITE, ORANGE]))


@having("joins_times")
def test_every_count_that_the_lp_has(rig, led):
    for n, (target, most), delay in itertools.product(
        range(1, 171), ((led, 56), (led.channels[1], 14)), (0, 2)
    ):
        runs = (1,) if delay else (1, 2, 3)
        if not any(n % each == 0 and n // each <= most for each in runs):
            with pytest.raises(EffectError, match=f"counts to {most}"):
                target.blink(n=n, delay=delay)
            continue
        led.off()
        timing = target.blink(on_time=0.1, off_time=0.15, n=n, delay=delay)
        with rig.chip.record() as light:
            rig.bus.advance(60)
        starts = [start for start, _ in light.flashes(1)]
        assert (timing.n, starts) == (n, pytest.approx([delay + i / 4 for i in range(n)]))


@on("lp5815")
def test_rainbows_and_trains_are_within_25_ms(rig, led):
    chance = random.Random(3)
    for trial in range(150):
        flash, gap = chance.uniform(0.05, 0.5), chance.uniform(0.05, 0.5)
        train = flashing(ORANGE, flash, gap) * chance.randint(2, 14)
        train[-1] = (0, 0, chance.uniform(gap + 0.1, 8))
        for steps in (effects.rainbow(chance.uniform(0.3, 12)), train):
            assert_within_25_ms(steps, led.play(steps) if trial % 10 else assert_runs(rig, steps))


@on("lp5815")
def test_a_train_may_begin_with_its_rest(rig):
    steps = [(0, 0, 5.3), *flashing(ORANGE, 0.1, 0.3) * 9]
    for train in (steps, steps[:-1]):
        assert_within_25_ms(train, assert_runs(rig, train))


def slopes(seconds):
    """How many of the chip's times make up a multiple of 0.05 s."""
    left, count = round(seconds * 20), 0
    for size in (160, 120, 80, 40, 20, *range(10, 0, -1)):
        count, left = count + left // size, left % size
    return count


@on("lp5815")
def test_one_hue_in_up_to_16_slopes_is_within_25_ms(rig, led):
    chance, tried = random.Random(4), 0
    for _ in range(400):
        steps = []
        for level in chance.sample(range(0, 256, 15), chance.randint(2, 6)):
            fade, hold = (chance.randint(1, 120) / 20 * (chance.random() < 0.6) for _ in "fh")
            steps.append((level << 16 | level // 2 << 8, fade, hold or 0.3 * (not fade)))
        if sum(max(1, slopes(fade)) + slopes(hold) for _, fade, hold in steps) <= 16:
            tried += 1
            assert_within_25_ms(steps, led.play(steps) if tried % 10 else assert_runs(rig, steps))
    assert tried > 150


def assert_keeps_its_rhythm(asked, got):
    for (a, x), (b, y) in itertools.permutations(zip(asked, got, strict=True), 2):
        if a[2] >= 1.5 * b[2] + 1e-6 and bool(a[0]) == bool(b[0]):
            assert x[2] > y[2], asked
        if a[0] and b[0] and a[2] >= 2 * b[2] - 1e-6:
            assert x[2] >= 2 * y[2] - 1e-6, asked


@having("joins_times")
def test_any_code_of_up_to_four_runs(rig, led):
    chance = random.Random(5)
    for trial in range(400):
        steps, longest = [], chance.choice((0.3, 0.6, 1.5, 3))
        for _ in range(chance.randint(2, 4)):
            flash, gap = (round(chance.uniform(0.06, longest), 2) for _ in "fg")
            steps += flashing(0xC04000, flash, gap) * chance.choice((1, 2, 3, 14))
            steps[-1] = (0, 0, round(gap + chance.choice((0, 0.3, 3)) * chance.random(), 2))
        assert_keeps_its_rhythm(steps, led.play(steps) if trial % 20 else assert_runs(rig, steps))


@having("joins_times")
@pytest.mark.parametrize("dot", [0.04, 0.08, 0.12, 0.2, 0.26, 0.7, 1, 1.3])
@pytest.mark.parametrize("text", ["SOS", "A", "K", "V5", "C"])
def test_morse_keeps_its_dashes_long(rig, dot, text):
    steps = effects.morse(text, ORANGE, dot_time=dot)
    assert_keeps_its_rhythm(steps, assert_runs(rig, steps))


@on("lp5815")
def test_the_rhythm_goes_before_the_25_ms(led):
    got = led.play(flashing(RED, 0.08, 0.3, 0.16, 1))  # the nearest are 0.1 and 0.15
    assert got[2][2] >= 2 * got[0][2]


@on("lp5814")
@pytest.mark.parametrize(
    "steps",
    [
        effects.morse("SOS", RED),
        effects.rainbow(11.85),
        [(RED, 3.95, 3.95), (0x200000, 3.95, 3.95)],
        flashing(RED, 0.1, 0.3, 0.1, 5.3),
    ],
)
def test_the_lp5814_rounds_rather_than_take_the_last_pattern(rig, led, steps):
    got = led.play(steps)
    timing = led.channels[3].blink()
    rig.assert_plays(got)
    assert led.channels[3].running is True
    assert timing.on_time == 1


@on("lp5814")
def test_a_finished_effect_gives_its_patterns_up(rig, led):
    led.play(effects.cycle([0xFF0000, 0x00C000, 0x000080]), n=1)
    with rig.no_writes(), pytest.raises(EffectError, match="four patterns"):
        led.channels[3].blink()
    rig.bus.advance(60)
    led.channels[3].blink()
    rig.bus.advance(0.5)
    rig.assert_levels(0, 0, 0, 255)


@on("lp5815")
def test_a_loop_of_one_pattern_is_not_counted_past_14(rig, led):
    with rig.silence(), pytest.raises(EffectError, match="count"):
        led.play([(0xFF0000, 0, 0.5), (0x0000FF, 0.5, 0), (0, 0.5, 0)], n=15)
