"""blink and breathe: the light is what Timing says, and what fits must run."""

import inspect
import itertools
import random

import pytest

from ledcore import EffectError, Timing
from ledcore.player import Player

from support.contract import BLUE, ORANGE, RED, WHITE, rgb
from support.parts import distinct, having, names_of, on
from support.rig import Rig
from support.timings import TABLES, plain_patterns, whole_fit

PHASES = ("fade_in_time", "on_time", "fade_out_time", "off_time")


def breathe(target, times, *color, **options):
    return target.breathe(*color, **dict(zip(PHASES, times, strict=True)), **options)


@pytest.mark.parametrize(
    "name, effect, asked",
    [(name, "blink", (0, 1, 0, 1)) for name in names_of("blinks")]
    + [(name, "breathe", (1, 0.25, 1, 0.5)) for name in names_of("breathes")],
)
def test_the_defaults_fit_and_run_as_returned(rig, led, effect, asked):
    rig.bus.log.clear()
    timing = getattr(led, effect)(ORANGE)
    assert len(rig.bus.log) <= 16
    assert isinstance(timing, Timing)
    assert (timing.color, timing.delay, timing.n, led.color) == (ORANGE, 0, None, ORANGE)
    assert whole_fit(asked, timing[2:6])
    with rig.silence():
        rig.assert_pulses(timing)
    assert led.running


@having("breathes")
@pytest.mark.parametrize("before", ["standby", "foreign", "foreign standby", "channels", "lost"])
def test_an_effect_starts_in_16_transfers_from_any_state(rig, led, before):
    for channel in led.channels:
        channel.blink()
    if "standby" in before:
        led.standby = True
    if "foreign" in before:
        led = rig.build(reset=False)
    if before == "lost":
        rig.chip.brown_out()
    rig.bus.log.clear()
    timing = led.breathe(ORANGE)
    assert len(rig.bus.log) <= 16
    rig.assert_pulses(timing)


@having("breathes")
def test_no_colour_means_the_present_one_or_white(led):
    assert led.blink().color == WHITE
    led.color = BLUE
    assert led.breathe().color == BLUE
    assert led.blink().color == BLUE


@having("breathes")
def test_the_delay_is_dark_and_happens_once(rig, led):
    led.color = WHITE
    timing = led.breathe(RED, delay=2)
    assert timing.delay == pytest.approx(2, abs=0.11)
    rig.assert_pulses(timing)


@having("counts_to", "breathes")
def test_every_count_is_exact_and_ends_dark(rig, led):
    top = rig.part.counts_to
    for n in (n for n in (1, 2, 3, 4, 14, 15, 128, 144, 2048) if n <= top):
        timing = led.breathe(ORANGE, on_time=0.7, n=n)
        length = n * sum(timing[2:6])
        assert timing.n == n
        rig.bus.advance(length - 0.01)
        assert led.running
        rig.bus.advance(0.02)
        assert not led.running
        assert not led.running  # the flag that said so has been cleared by now
        rig.assert_pulses(led.breathe(ORANGE, on_time=0.7, n=n))


@pytest.mark.parametrize(
    "name, request_, limit",
    [
        ("wd3151", {"n": 16}, "15"),
        ("wd3153", {"on_time": 9}, "4.16"),
        ("wd3153", {"on_time": 0.1, "off_time": 0.1}, "0.13"),
        ("wd3153", {"delay": 40}, "16.64"),
        ("bct3253", {"n": 1}, "no counter"),
        ("bct3253", {"on_time": 0.25, "off_time": 0.25}, "0.5"),
        ("bct3253", {"delay": 16}, "7.5"),
        ("aw2026", {"n": 129}, "128"),
        ("aw2026", {"n": 2064}, "2048"),
        ("aw2026", {"off_time": 1e9}, "8.3"),
        ("lp5815", {"n": 59}, "56"),
        ("lp5815", {"n": 60, "delay": 1}, "56"),
        ("lp5815", {"on_time": 0.01, "off_time": 0.01}, "0.05"),
        ("lp5815", {"off_time": 500}, "8 s"),
        ("lp5816", {}, "no engines"),
        ("lp5817", {}, "no engines"),
    ],
)
def test_what_does_not_fit_names_the_limit_and_the_player(rig, led, request_, limit):
    led.color = BLUE
    with rig.silence(), pytest.raises(EffectError, match=f"{limit}.*Player"):
        led.blink(RED, **request_)
    assert led.color == BLUE
    rig.assert_steady(BLUE)


@on(*TABLES)
def test_every_time_that_the_chip_has_is_kept(rig, led, name):
    tables = TABLES[name]
    for i in range(len(max(tables, key=len))):
        asked = tuple(table[(i + k) % len(table)] for k, table in enumerate(tables))
        timing = breathe(led, asked, RED, delay=asked[0], n=2)
        assert timing[1:6] == pytest.approx((asked[0], *asked))
        rig.assert_pulses(timing)


@on("bct3253")
def test_the_bct_keeps_its_totals_ramps_and_both_delay_ranges(rig, led):
    for code in range(1, 16):
        ramp, total = 0.508 * code, min(7.5, code / 2 + 1)
        asked = (ramp, total - ramp, 0.508, 0.492) if code < 15 else (7.5, 0, 0.508, 0.492)
        delay = code / 8 if code % 2 else code / 2
        timing = breathe(led, asked, RED, delay=delay)
        assert timing[1:6] == pytest.approx((delay, *asked))
        rig.assert_pulses(timing, bent=code == 15)  # its total cuts that ramp short


@on(*TABLES, "bct3253")
def test_whatever_fits_a_plain_pattern_runs(rig, led, name):
    chance = random.Random(1)
    ran = 0
    for trial in range(400):
        longest = chance.choice((0.2, 0.6, 2, 14))
        asked = [round(chance.uniform(0, longest), 2) * (chance.random() < 0.8) for _ in PHASES]
        if not sum(asked):
            continue
        try:
            timing = breathe(led, asked, RED, delay=trial % 2)
        except EffectError:
            assert not any(whole_fit(asked, p, 0.002) for p in plain_patterns(name, asked)), asked
        else:
            ran += 1
            assert whole_fit(asked, timing[2:6]), asked
            if trial % 10 < 2:
                rig.assert_pulses(timing, bent=rig.part.bends_ramps)
    assert ran > 200


@on("wd3153")
def test_a_time_gives_way_when_the_period_needs_it(led):
    # The nearest times, with their edges, would take 0.78 s for a period of 0.52 s.
    assert sum(led.blink(on_time=0.26, off_time=0.26)[2:6]) == pytest.approx(0.65)


@on("lp5815")
def test_the_lp5815_is_within_25_ms_of_any_phases(rig, led):
    chance = random.Random(2)
    awkward = [(7.95,) * 4, (0, 3.95, 0, 0.75), (0.025, 8, 8, 0.024), (1, 1, 1, 30)]
    awkward.append((0.7752, 0.7748, 0.1252, 0.1248))
    for asked in awkward + [[chance.uniform(0, 8) for _ in PHASES] for _ in range(40)]:
        timing = breathe(led, asked, ORANGE)
        assert timing[2:6] == pytest.approx(asked, abs=0.025001)
        rig.assert_pulses(timing)


@on("lp5815")
def test_a_short_flash_does_not_vanish(led):
    assert led.blink(on_time=0.001, off_time=1).on_time == 0.05


@distinct("breathes", without="mixes_from_currents")
def test_any_mixed_colour_keeps_its_hue(rig, led):
    timing = led.breathe(0xC84010)
    assert timing.color == 0xC84010
    rig.assert_pulses(timing)


@on("wd3151")
@pytest.mark.parametrize(
    "limit, asked, used",
    [
        (10, 0xFF5010, 0xFF8000),
        (15, 0xFF5010, 0xFF5500),
        (5, 0xFF9070, 0xFFFF00),
        (10, 0x804000, 0x804000),
        ((15, 5, 10), 0xA0FF70, 0xAAFF80),
    ],
)
def test_the_wd3151_mixes_from_its_current_steps(rig, led, limit, asked, used):
    rig.set_max_current(limit)
    timing = led.breathe(asked)
    assert (rgb(timing.color), led.color) == (rgb(used), used)
    rig.assert_pulses(timing)


@on("wd3151")
def test_the_wd3151_mixes_anew_for_a_new_limit(rig, led):
    timing = led.breathe(0xFF5010)
    rig.set_max_current(15)
    assert led.color == 0xFF5500
    rig.assert_pulses(timing._replace(color=0xFF5500))


@having("breathes")
@pytest.mark.parametrize("brightness", [0.5, 0.2, 0.04])
def test_a_dim_effect_still_fits(rig, led, brightness):
    led.brightness = brightness
    for channel in (None, 1):
        timing = led.breathe(RED) if channel is None else led.channels[channel].breathe()
        assert whole_fit((1, 0.25, 1, 0.5), timing[2:6])
        rig.assert_pulses(timing, channel)


@distinct("breathes", without="mixes_from_currents")
def test_brightness_scales_an_effect_without_restarting_it(rig, led):
    timing = led.breathe(ORANGE)
    rig.bus.advance(0.6)
    led.brightness = 0
    rig.bus.advance(0.1)
    assert not any(rig.chip.currents)
    led.brightness = 0.4
    rig.assert_pulses(timing, since=0)


@on("wd3151")
def test_brightness_scales_a_wd3151_effect_too(rig, led):
    led.blink(ORANGE)
    rig.bus.advance(0.9)
    led.brightness = 0.5
    rig.assert_levels(255, 128, 0)
    rig.bus.advance(0.5)
    rig.assert_levels(0, 0, 0)


@having("breathes")
def test_a_new_limit_holds_for_a_running_effect(rig, led):
    timing = led.breathe(RED)
    for limit in (rig.part.top, 5):
        rig.set_max_current(limit)
        rig.assert_pulses(timing)


@having("breathes")
def test_a_colour_ends_an_effect_at_once(rig, led):
    led.breathe(RED, delay=1)
    rig.bus.advance(1.5)
    led.color = BLUE
    assert not led.running
    rig.assert_steady(BLUE)


@having("breathes")
def test_nothing_of_one_effect_leaks_into_the_next(rig, led, name):
    fresh = Rig(name)
    led.breathe(BLUE, fade_in_time=3, delay=1.2, n=2 if rig.part.counts_to else None)
    rig.bus.advance(2)
    assert led.blink(RED) == fresh.led.blink(RED)
    rig.assert_same_light(fresh, 30)


@on("aw2026")
def test_the_player_and_channels_have_the_drivers_defaults(led):
    def defaults(method):
        return {p.name: p.default for p in inspect.signature(method).parameters.values()}

    for effect in ("blink", "breathe", "fade_to", "play"):
        assert defaults(getattr(Player(led), effect)) == defaults(getattr(led, effect))
    for effect in ("blink", "breathe"):
        channel = defaults(getattr(led.channels[0], effect))
        assert {"color": None, **channel} == defaults(getattr(led, effect))


@on("wd3153", "aw2026")
def test_a_time_that_the_chip_has_gives_way_last(led, name):
    def keeps(asked, actual):
        phases = zip(asked, actual, TABLES[name], strict=True)
        return all(want == got for want, got, table in phases if want in table)

    checked = 0
    for asked in itertools.product((0, 0.04, 0.1, 0.13, 0.26, 0.85), repeat=4):
        patterns = plain_patterns(name, asked)
        if sum(asked) and any(keeps(asked, p) and whole_fit(asked, p, 0.002) for p in patterns):
            checked += 1
            assert keeps(asked, breathe(led, asked, RED)[2:6]), asked
    assert checked > 100


@on("bct3253")
@pytest.mark.parametrize("asked", [(0.06, 0, 0.65, 0.4), (0.65, 0.4, 0.06, 0)])
def test_a_bct_ramp_of_two_speeds_ends_when_it_says(rig, led, asked):
    timing = breathe(led, asked, RED)
    rising = asked[0] > asked[2]
    assert 0.325 <= timing[2 if rising else 4] <= 0.4  # no straight ramp fits
    rig.bus.advance(sum(timing[2 : 3 if rising else 5]) - 0.02)
    assert 0 < rig.chip.currents[0] < 9.9
    rig.bus.advance(0.025)
    assert rig.chip.currents[0] == pytest.approx(9.92 * rising, abs=0.01)


@having("blinks")
def test_the_faintest_effect_is_not_dark(rig, led):
    led.brightness = 1e-6
    led.blink(RED)
    rig.bus.advance(0.5)
    assert [current > 0 for current in rig.chip.currents[:3]] == [True, False, False]
