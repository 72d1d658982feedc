"""Recordings of the light."""

import math
import random
import tracemalloc
from bisect import bisect_right

import pytest

from ledsim import Light

from support.raw_chip import Rig, near

# OUT0 of an LP581x at 25.5 mA, so that a PWM level of n is n/10 mA.
LP = "00=01 02=01 0F=55 14=FF"
LP_AUTO = f"{LP} 04=01 0F=55 0A=01"
# A BCT3253 at 12.8 mA that is lit for 0.5 s and dark for 0.5 s.
BCT_BLINK = "03=80 06=11 0B=00 0C=00 01=11"
PATTERNS = [
    ("wd3151", "01=01 31=1112 34=FF80 37=323213 3A=0102 30=03"),
    ("wd3153", "01=01 31=1162 37=2121 3A=3030 30=03 34=FFC0"),
    ("bct3253", "83=8040 86=2111 89=F7221842 8D=10000F11 01=33"),
    ("aw2026", "01=03 07=00 08=08 04=010101 1C=FFFFFF 10=0A00500030 30=21211293 07=07 09=01"),
    ("lp5814", "00=01 02=09 04=89 0F=55 14=FF000040 0A=01 1C=22020AFF2832003B24 0C=02 10=FF"),
    ("lp5815", f"{LP_AUTO} 1C=000F00FF0000004400 10=FF"),
]


def spans(*expected):
    return [pytest.approx(span, abs=1e-4) for span in expected]


def on_the_line(points, time):
    index = bisect_right(points, time, key=lambda point: point[0])
    (start, first), (end, last) = points[index - 1 : index + 1]
    return [a + (b - a) * (time - start) / (end - start) for a, b in zip(first, last, strict=True)]


def disturb(rig, chance):
    """Change one thing other than a register that the light depends on."""
    choices = {
        "clock_rate": (0.9, 1, 1.037),
        "temperature": (25, 25, 160),
        "stat": (False, True),
        "chrg": (False, True),
        "set_pin": (False, True),
    }
    name = chance.choice([name for name in choices if hasattr(rig.chip, name)])
    setattr(rig.chip, name, chance.choice(choices[name]))


@pytest.mark.parametrize(("name", "writes"), PATTERNS)
def test_a_recording_agrees_with_the_currents_seen_on_the_way(name, writes):
    rig, chance, seen = Rig(name, writes), random.Random(1), {}
    rig.bus.advance(1 / 3)
    start = rig.bus.time
    with rig.chip.record() as light:
        for step in range(1, 3000):
            rig.bus.advance(chance.uniform(0, 0.01))
            if step % 150 == 0:
                disturb(rig, chance)
            seen[round(rig.bus.time - start, 9)] = rig.chip.currents
        rig.bus.advance(0.001)
    assert {time: light.at(time) for time in seen} == seen

    points = light._points()
    times = [time for time, _ in points]
    assert times == sorted(times)
    assert (times[0], times[-1]) == (0, pytest.approx(rig.bus.time - start))
    assert any(light.flashes(0))
    for output in range(len(rig.chip.currents)):
        peak = max(currents[output] for _, currents in points)
        flashes = light.flashes(output)
        for time, currents in seen.items():
            current = currents[output]
            assert on_the_line(points, time)[output] == pytest.approx(current, abs=0.011 * peak)
            assert any(on <= time < off for on, off in flashes) == (current > peak / 2)


def test_times_count_from_the_start_and_the_recording_ends_with_its_block():
    rig = Rig("lp5817", LP)
    rig.bus.advance(100)
    with rig.chip.record() as light:
        rig.bus.advance(1)
        rig.write("18=FF")
        rig.bus.advance(0.5)
        assert (light.at(1.5), light.flashes(0)) == ((25.5, 0, 0), [(1, 1.5)])
        rig.bus.advance(0.5)
    rig.write("18=00")
    rig.bus.advance(5)
    assert isinstance(light, Light)
    assert (light.at(0.999), light.at(2)) == ((0, 0, 0), (25.5, 0, 0))
    assert (light.flashes(0), light.flashes(1)) == ([(1, 2)], [])
    dark, lit = (0, 0, 0), (25.5, 0, 0)
    assert light._points() == [(0, dark), (1, dark), (1, lit), (2, lit)]


def test_a_state_that_lasts_no_time_is_no_flash_and_no_gap_and_sets_no_peak():
    rig = Rig("lp5817", f"{LP} 18=FF")
    with rig.chip.record() as light:
        for writes in ("18=00", "18=FF 18=00", "18=FF 18=0A", "18=00 18=0A", "18=00"):
            rig.write(writes)
            assert light.at(rig.bus.time) == rig.chip.currents
            rig.bus.advance(1)
        rig.write("18=FF")
    assert light.flashes(0) == [(2, 4)]
    assert [light.at(time)[0] for time in range(6)] == near([0, 0, 1, 1, 0, 25.5])
    assert light._points()[-2:] == [(5, (0, 0, 0)), (5, (25.5, 0, 0))]


def test_a_recording_of_no_time_has_one_point_and_no_flash():
    rig = Rig("lp5817", LP)
    with rig.chip.record() as light:
        rig.write("18=FF")
    assert (light.flashes(0), light._points()) == ([], [(0, (25.5, 0, 0))])


def test_a_write_is_found_at_a_time_that_is_no_whole_nanosecond():
    rig = Rig("lp5817", LP)
    rig.bus.advance(1 / 3)
    with rig.chip.record() as light:
        rig.bus.advance(1 / 3)
        rig.write("18=FF")
        rig.bus.advance(1 / 3)
    assert light.at(1 / 3) == light.at(2 / 3) == (25.5, 0, 0)


def test_millisecond_flashes_are_kept_and_exactly_half_is_not_above_half():
    rig = Rig("lp5817", LP)
    with rig.chip.record() as light:
        for level in ("C8", "64", "65"):
            rig.write(f"18={level}")
            rig.bus.advance(0.001)
            rig.write("18=00")
            rig.bus.advance(999.999)
    assert light.flashes(0) == spans((0, 0.001), (2000, 2000.001))


@pytest.mark.parametrize(
    ("name", "writes", "period", "first"),
    [
        ("bct3253", BCT_BLINK, 1, (64 * 53.33e-6, 0.5 + 64 * 53.33e-6)),
        ("wd3151", "01=01 31=11 34=FF 37=3232 30=01", 3.12, (0.52, 2.08)),
        ("lp5815", f"{LP_AUTO} 1C=000FFFFF0000000A0A 10=FF", 1, (0, 0.5)),
        # Out of reset LED1 breathes on Log60, which is at half where 60 ** x is 30.5.
        ("aw2026", "01=03", 5.28, (2.1 * math.log(30.5, 60), 4.24 - 2.1 * math.log(30.5, 60))),
    ],
)
def test_an_hour_in_one_step_has_every_flash(name, writes, period, first):
    rig = Rig(name, writes)
    count = int(3600 / period)
    with rig.chip.record() as light:
        rig.bus.advance(count * period)
    on, off = first
    assert light.flashes(0) == spans(*((on + n * period, off + n * period) for n in range(count)))
    assert len(light._points()) < 60 * count


def test_the_peak_is_that_of_the_recording_not_of_the_pattern():
    rig = Rig("wd3151", "01=01 31=11 34=FF 37=3232 30=01")
    with rig.chip.record() as light:
        rig.bus.advance(0.5)
    assert light.flashes(0) == spans((0.25, 0.5))


@pytest.mark.parametrize(
    ("act", "end"),
    [
        (lambda rig: rig.bus.hold_scl_low(1), 1.13),
        (lambda rig: rig.chip.brown_out(), 1),
        (lambda rig: setattr(rig.chip, "supply", 0), 1),
        (lambda rig: setattr(rig.chip, "temperature", 140), 1),
    ],
)
def test_whatever_darkens_a_chip_ends_its_flash(act, end):
    rig = Rig("wd3151", "01=01 31=01 34=FF 30=01")
    with rig.chip.record() as light:
        rig.bus.advance(1)
        act(rig)
        rig.bus.advance(1)
    assert light.flashes(0) == spans((0, end))


def test_the_blank_time_and_the_instant_blink_are_recorded_in_one_step():
    rig = Rig("lp5815", f"{LP} 02=03 0F=55 15=0A 19=FF")
    with rig.chip.record() as light:
        rig.chip.stat = True
        rig.bus.advance(3)
    assert (light.flashes(0), light.flashes(1)) == (spans((0.9, 2.1)), spans((0, 0.3)))


def test_the_clkpwm_pin_is_recorded_as_a_gate():
    rig = Rig("bct3253", "02=68 03=80 01=01")
    with rig.chip.record() as light:
        for duty in (0, 1, 0.25):
            rig.chip.clkpwm_duty = duty
            rig.bus.advance(1)
    assert (light.flashes(0), light.at(2.5)) == ([(1, 2)], (3.2, 0, 0))


def test_a_recording_follows_a_clock_that_another_chip_stops():
    source = Rig("bct3253", "02=70")
    sink = Rig("bct3253", f"02=60 {BCT_BLINK}", address=0x31, bus=source.bus)
    sink.chip.clock_source = source.chip
    with sink.chip.record() as light:
        for select, seconds in (("70", 0.25), ("40", 10), ("70", 0.5)):
            source.write(f"02={select}")
            source.bus.advance(seconds)
    assert light.flashes(0) == spans((0.0034, 10.5034))


def test_recordings_overlap_and_an_error_ends_one():
    rig = Rig("lp5817", f"{LP} 18=FF")
    block = rig.chip.record()
    with pytest.raises(KeyError), rig.chip.record() as first:
        rig.bus.advance(1)
        second = block.__enter__()
        rig.bus.advance(2)
        raise KeyError
    rig.bus.advance(4)
    block.__exit__(None, None, None)
    rig.bus.advance(8)
    assert (first.flashes(0), second.flashes(0)) == ([(0, 3)], [(0, 6)])


@pytest.mark.parametrize("writes", ["18=FF", "03=F1 0F=55 18=FF"])
def test_small_steps_and_writes_that_change_nothing_keep_nothing(writes):
    rig = Rig("lp5817", f"{LP} {writes}")
    with rig.chip.record() as light:
        tracemalloc.start()
        for step in range(20_000):
            rig.bus.advance(1e-4)
            if step % 20 == 0:
                rig.write("14=FF")
                rig.bus.log.clear()
        kept, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
    assert kept < 20_000
    assert len(light._points()) == 2


def test_a_year_of_a_flat_pattern_is_one_line():
    rig = Rig("lp5815", f"{LP_AUTO} 1C=000F64646464641111 10=FF")
    with rig.chip.record() as light:
        rig.bus.advance(365 * 86400)
    assert (light.flashes(0), len(light._points())) == ([(0, 365 * 86400)], 2)


@pytest.mark.parametrize("seconds", [-0.001, 1.000001, math.nan, math.inf, None, "1"])
def test_a_time_outside_the_recording_is_refused(seconds):
    rig = Rig("lp5817")
    with rig.chip.record() as light:
        rig.bus.advance(1)
    rig.bus.advance(1)
    with pytest.raises(ValueError, match=r"within the recording, from 0 to 1\.0"):
        light.at(seconds)


@pytest.mark.parametrize("output", [-1, 3, 0.0, True, "red", None])
def test_an_output_that_the_chip_lacks_is_refused(output):
    with Rig("lp5817").chip.record() as light, pytest.raises(ValueError, match="from 0 to 2"):
        light.flashes(output)
