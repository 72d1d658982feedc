"""What all the models share: power, resets, watchers and the attributes for differing silicon."""

import math

import pytest

from support.raw_chip import Rig

# An endless pattern on the first output that is fully lit at 1.1 s and dark at 3 s.
PATTERNS = {
    "wd3151": "01=01 31=11 34=FF 37=3235 30=01",
    "wd3153": "01=01 31=11 34=FF 37=3235 30=01",
    "bct3253": "03=32 06=83 0B=22 0C=11 01=11",
    "aw2026": "01=03 07=00 30=646A 07=01 09=01",
    "lp5814": "00=01 02=01 04=01 0F=55 14=32 0A=01 1C=000F00FFFF0000ABCB 10=FF",
    "lp5815": "00=01 02=01 04=01 0F=55 14=32 0A=01 1C=000F00FFFF0000ABCB 10=FF",
}
RESETS = {"wd3151": "00=55", "wd3153": "00=55", "bct3253": "00=01", "aw2026": "00=55"}


@pytest.fixture(params=PATTERNS)
def rig(request):
    return Rig(request.param, PATTERNS[request.param])


def reset(rig):
    rig.write(RESETS.get(rig.chip.name, "0E=CC"))


def dump(chip):
    return [chip.peek(register) for register in range(256)]


def test_light_does_not_depend_on_how_time_is_cut(rig):
    other = Rig(rig.chip.name, PATTERNS[rig.chip.name])
    rig.chip.clock_rate = other.chip.clock_rate = 1.037
    for _ in range(700):
        rig.bus.advance(0.001)
        assert rig.chip.currents[0] >= 0
    other.bus.advance(0.7)
    assert rig.chip.currents == other.chip.currents
    assert rig.chip.currents[0] > 0


def test_a_pattern_keeps_its_phase_for_a_billion_periods(rig):
    periods = {"wd": 6.76, "bc": 5.5, "aw": 5.69, "lp": 4.5}
    first = rig.at(0.5)
    rig.bus.advance(round(periods[rig.chip.name[:2]] * 10**9))
    assert rig.chip.currents == first
    assert first[0] > 0


def test_a_faster_oscillator_speeds_a_pattern_up_without_a_jump(rig):
    nominal = Rig(rig.chip.name, PATTERNS[rig.chip.name])
    frequency = rig.chip.pwm_frequency
    rig.at(0.4)
    rig.chip.clock_rate = 1.25
    assert rig.chip.currents == nominal.at(0.4)
    assert rig.at(0.8) == nominal.at(0.9)
    assert rig.chip.pwm_frequency == frequency * 1.25


def test_peak_current_is_that_of_the_sink_while_lit(rig):
    peak = 6.375 if rig.chip.name == "aw2026" else 5
    assert 0 < rig.at(0.5)[0] < rig.chip.peak_currents[0] == peak
    assert rig.at(3)[0] == rig.chip.peak_currents[0] == 0


def test_a_brown_out_is_a_fresh_start(rig):
    rig.at(1.1)
    rig.chip.brown_out()
    assert dump(rig.chip) == dump(Rig(rig.chip.name).chip)
    assert rig.chip.mode == "standby"
    assert not any(rig.chip.currents)


@pytest.mark.parametrize(
    ("name", "off", "on"),
    [("wd3151", 2.15, 2.3), ("wd3153", 2, 2), ("aw2026", 2.4, 2.4), ("lp5815", 2.1, 2.3)],
)
def test_a_low_supply_silences_a_chip_and_resets_it(name, off, on):
    rig = Rig(name, PATTERNS[name])
    rig.chip.supply = off + 0.01
    assert rig.at(1.1)[0] > 0
    for volts in (off - 0.01, on - 0.01):
        rig.chip.supply = volts
        assert (rig.chip.mode, rig.chip.currents, rig.bus.scan()) == ("shutdown", (0, 0, 0), [])
    rig.chip.supply = on + 0.01
    assert rig.chip.mode == "standby"
    assert dump(rig.chip) == dump(Rig(name).chip)


def test_a_software_reset_ends_the_pattern(rig):
    reset(rig)
    assert rig.chip.mode == "standby"
    assert not any(rig.at(1.1))


def test_an_unacknowledged_reset_still_takes_effect(rig):
    rig.chip.acks_reset = False
    with pytest.raises(OSError):
        reset(rig)
    assert not any(rig.at(1.1))
    rig.write(PATTERNS[rig.chip.name])
    assert rig.at(2.2)[0] > 0


def test_changed_defaults_load_at_the_next_reset_of_that_chip_alone():
    rig = Rig("aw2026")
    rig.chip.defaults[0x00] = 0x09
    assert rig.read(0x00) == 0x31
    reset(rig)
    assert (rig.read(0x00), Rig("aw2026").read(0x00)) == (0x09, 0x31)


@pytest.mark.parametrize(
    ("name", "enable", "register"),
    [("wd3151", "01=01", 0x34), ("aw2026", "01=03", 0x13), ("lp5817", "00=01", 0x14)],
)
def test_standby_writes_are_kept_or_dropped_as_set(name, enable, register):
    for keeps in (False, True):
        rig = Rig(name)
        assert rig.chip.keeps_standby_writes == (name == "lp5817")
        rig.chip.keeps_standby_writes = keeps
        rig.write(f"{register:02X}=5A {enable}")
        assert rig.read(register) == (0x5A if keeps else 0)


@pytest.mark.parametrize(("name", "first"), [("lp5817", 0x14), ("bct3253", 0x83)])
def test_without_auto_increment_a_burst_stays_put(name, first):
    rig = Rig(name)
    rig.chip.auto_increment = False
    rig.write(f"{first:02X}=010203")
    assert rig.burst(first, 3) == [3, 3, 3]
    assert rig.read(first + 1) == 0


def test_watchers_see_the_light_inside_a_burst():
    rig, seen = Rig("wd3151", "01=01 30=07010203"), []
    rig.chip.watchers.append(lambda: seen.append(rig.chip.currents))
    rig.write("34=FFFFFF")
    rig.read(0x34)
    assert seen == [(5, 0, 0), (5, 10, 0), (5, 10, 15)]


@pytest.mark.parametrize(
    ("attribute", "value"),
    [("clock_rate", 0), ("clock_rate", math.nan), ("supply", -1), ("temperature", math.nan)],
)
def test_impossible_conditions_are_refused(attribute, value):
    with pytest.raises(ValueError, match=attribute):
        setattr(Rig("wd3153").chip, attribute, value)


def test_peek_refuses_a_register_out_of_range():
    with pytest.raises(ValueError, match="register"):
        Rig("wd3153").chip.peek(-1)


@pytest.mark.parametrize(
    ("name", "pins"),
    [
        ("wd3151", {"temperature", "intn"}),
        ("wd3153", {"temperature", "intn", "chrg", "set_pin"}),
        ("bct3253", {"clkpwm_duty"}),
        ("aw2026", set()),
        ("lp5815", {"temperature", "stat"}),
        ("lp5814", {"temperature"}),
    ],
)
def test_a_part_has_only_its_own_pins(name, pins):
    every = ("temperature", "intn", "chrg", "set_pin", "clkpwm_duty", "stat")
    assert {pin for pin in every if hasattr(Rig(name).chip, pin)} == pins
