"""play: the table of what must run on the chip, and light that equals the steps returned."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ledcore import EffectError
from ledcore.effects import cycle, flashes, heartbeat, morse, rainbow
from ledcore.player import Player

from support.contract import BLUE, GREEN, ORANGE, RED, WHITE, period, rgb
from support.loops import assert_runs
from support.parts import distinct, having, on
from support.rig import Rig


@having("breathes")
@pytest.mark.parametrize(
    "steps",
    [
        [(ORANGE, 1, 0.5), (0, 1, 0.5)],
        flashes(RED, 1),
        cycle([BLUE]),
        [(RED, 0.5, 0.25), (RED, 0.1, 0.15), (0, 0.5, 0.5), (0, 0, 0.5)],
        [(0, 0, 0.5), (RED, 0.5, 0.5), (0, 0.5, 0.5)],
        [(0, 0, 1), (RED, 1, 0.5), (0, 1, 0)],
    ],
)
def test_one_pulse_from_dark_however_it_is_written(rig, steps):
    assert_runs(rig, steps, bent=rig.part.bends_ramps)


@on("bct3253", "aw2026", "lp5815")
def test_a_blink_may_begin_with_its_dark_half(rig):
    assert_runs(rig, [(0, 0, 1), (RED, 0, 0.5)])
    if rig.part.name == "aw2026":  # where the eye would rather have a shorter rest than the delay
        assert_runs(rig, [(0, 0, 4.71), (RED, 0, 2)])


@having("counts_to")
def test_one_pulse_counted(rig):
    assert_runs(rig, [(RED, 0.5, 0.5), (0, 0.5, 0.5)], rig.part.counts_to)


@having("flashes_to")
def test_heartbeats_and_flashes(rig):
    for n in (None, 1, 3, 12):
        assert_runs(rig, heartbeat(0xC84010), n)
    for count in range(1, rig.part.flashes_to + 1):
        assert_runs(rig, flashes(ORANGE, count))
    assert_runs(rig, [(0, 0, 0.5), *flashes(RED, 3)])
    assert_runs(rig, flashes(RED, 2) + flashes(BLUE, 2))


@having("flashes_to")
def test_cycles(rig):
    assert_runs(rig, cycle([RED, ORANGE]))
    assert_runs(rig, cycle([0xFF6400, 0x00C864, 0x6400FF]), 3)
    assert_runs(rig, cycle([RED, 0, BLUE]))
    assert_runs(rig, cycle([RED, GREEN, BLUE, WHITE]))
    assert rig.led.color == RED


@on("aw2026")
def test_the_aw2026_cycles_any_four_colours(rig):
    assert_runs(rig, cycle([0x123456, 0x789ABC, 0xDEF012, 0x34A0C8]), 32)


@having("joins_times")
@pytest.mark.parametrize(
    "steps",
    [
        rainbow(),
        rainbow(1),
        rainbow(20),
        [(RED, 0, 0.25), (BLUE, 0, 0.25)],
        [(0x102030, 1, 2), (0xF0E0D0, 0.5, 0.3)],
        [(RED, 1, 0), (GREEN, 2, 0), (BLUE, 0.4, 0), (WHITE, 4, 0)],
        [(0, 1, 1), (RED, 1, 1)],
        [(RED, 0, 1), (BLUE, 1, 0), (RED, 1, 1)],
        [(ORANGE, 0, 1)],
        [(0, 0, 3), (RED, 1, 0), (0, 1, 0.1)],
        [(RED, 0, 1), (0, 0, 0.01)],
    ],
)
def test_the_lp_runs_any_four_ramps_jumps_and_holds(rig, steps):
    assert_runs(rig, steps)


@having("joins_times")
def test_the_lp_counts_such_a_loop_if_it_ends_dark(rig):
    assert_runs(rig, [(RED, 1, 0), (GREEN, 1, 0), (0, 1, 1)], 14)


@having("flashes_to")
def test_brightness_scales_every_colour_of_a_loop(rig, led):
    got = led.play(cycle([RED, BLUE, GREEN]))
    rig.bus.advance(3)
    led.brightness = 0.3
    rig.assert_plays(got, since=0)


@having("flashes_to")
def test_flashes_do_not_run_together(led):
    got = led.play([(RED, 0, 0.25), (0, 0, 0.02), (RED, 0, 0.25), (0, 0, 1)])
    assert got[1][2] > 0


@pytest.mark.parametrize(
    "steps, n",
    [
        (morse("CQ DX", RED), None),  # a dot is no dash
        (flashes(RED, 57), None),
        (cycle([RED, GREEN, BLUE, WHITE, ORANGE]), None),
        (rainbow(), 2),
    ],
)
def test_what_no_engine_holds_is_refused(rig, led, steps, n):
    with rig.silence(), pytest.raises(EffectError, match="Player"):
        led.play(steps, n=n)


@distinct(without="joins_times")
@pytest.mark.parametrize("steps", [morse("A", RED), flashes(RED, 15)])
def test_only_the_lp_holds_a_code(rig, led, steps):
    with rig.silence(), pytest.raises(EffectError, match="Player"):
        led.play(steps)


@having("joins_times")
def test_a_loop_that_fades_to_dark_first_and_ends_lit_is_drawn(led):
    steps = [(0, 2, 2), (RED, 0.5, 1), (0, 2, 2), (BLUE, 0.5, 1), (0, 2, 2), (0x6D27D7, 0.5, 1)]
    with pytest.raises(EffectError):
        led.play(steps)
    assert Player(led).play(steps) == steps


colors = st.sampled_from([0, RED, BLUE, ORANGE]) | st.integers(0, WHITE)
times = st.sampled_from([0, 0, 0.1, 0.25, 0.5, 1, 2]) | st.integers(0, 9000).map(lambda t: t / 1000)


@st.composite
def pulse_trains(draw):
    rise, on_time, fall, gap, rest, lead = (draw(times) for _ in range(6))
    steps, pulses = [(0, 0, lead)] if draw(st.booleans()) else [], draw(st.integers(1, 5))
    for color in draw(st.lists(colors, min_size=1, max_size=4)):
        steps += [(color, rise, on_time), (0, fall, gap)] * pulses
        steps[-1] = (0, fall, rest)
    return steps


any_steps = st.lists(st.tuples(colors, times, times), min_size=1, max_size=5)
one_pulse = st.tuples(st.tuples(colors, times, times), st.tuples(st.just(0), times, times)).map(
    list
)


primaries = st.sampled_from([RED, 0x00C000, 0x000033, 0xFFC000, 0])
in_turn = st.builds(
    lambda colors, fade, hold: [(color, fade, hold) for color in colors],
    st.lists(primaries, min_size=2, max_size=4, unique=True),
    times,
    times,
)
shades = st.sampled_from([0, 0, ORANGE, ORANGE, 0x804000, 0x100800])
one_hue = st.lists(st.tuples(shades, st.just(0) | times, times), min_size=2, max_size=9)
LISTS = {"any": any_steps, "one": one_pulse, "train": pulse_trains()}
LISTS |= {"in turn": in_turn, "one hue": one_hue}


def is_staggered(steps):
    """The contract's: each output is steady or makes one pulse from dark, and not all together."""
    tracks = list(zip(*(rgb(color) for color, _, _ in steps), strict=True))
    for track in tracks:
        changes = sum(level != track[i - 1] for i, level in enumerate(track))
        if changes and (changes != 2 or min(track)):
            return False
    return len({tuple(map(bool, track)) for track in tracks if any(track)}) > 1


@distinct()
@pytest.mark.parametrize("lists", LISTS.values(), ids=LISTS)
@given(data=st.data(), n=st.none() | st.integers(1, 4))
def test_any_list_is_refused_or_runs_as_returned(name, lists, data, n):
    steps = data.draw(lists.filter(period))
    rig = Rig(name)
    rig.led.color = GREEN
    try:
        assert_runs(rig, steps, n, bent=rig.part.bends_ramps, staggered=is_staggered(steps))
    except EffectError:
        assert rig.bus.log == []
        assert rig.led.color == GREEN
        rig.assert_steady(GREEN)
    assert rig.chip.warnings == []
