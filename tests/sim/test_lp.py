"""The LP5814, LP5815, LP5816 and LP5817 models."""

import pytest

from support.raw_chip import Rig, curve, near

FAMILY = ["lp5814", "lp5815", "lp5816", "lp5817"]
TIMES = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 1, 2, 4, 6, 8]
# OUT0 at 25.5 mA, so that a PWM level of n is n/10 mA.
STEADY = "00=01 02=01 0F=55 14=FF 18=FF"
# Pattern 0, endless: 1 s up to full, 1 s down.
TRIANGLE = "1C=000F00FF000000BB00"


@pytest.fixture(params=FAMILY)
def rig(request):
    return Rig(request.param, STEADY)


@pytest.fixture(params=FAMILY[:2])
def auto(request):
    """A part with engines, with OUT0 on the first order of engine 0."""
    return Rig(request.param, f"{STEADY} 13=01 04=01 0F=55 0A=01")


def pulse_sda(bus, count):
    for _ in range(count):
        bus.sda.switch_to_output(False)
        bus.sda.value = False
        bus.sda.value = True
    bus.sda.deinit()


@pytest.mark.parametrize(
    ("name", "config", "fourth", "engines"),
    [
        ("lp5814", [1, 1, 0x0F, 0xFF, 0xFF, 0xFF], 0xFF, True),
        ("lp5815", [3, 1, 0x07, 0xF7, 0x77, 0x3F], 0, True),
        ("lp5816", [1, 1, 0x0F, 0xFF, 0xF0, 0], 0xFF, False),
        ("lp5817", [1, 1, 0x07, 0xF7, 0x70, 0], 0, False),
    ],
)
def test_each_part_has_its_own_registers(name, config, fourth, engines):
    rig = Rig(name)
    assert rig.burst(0x00, 0x41) == [0] * 0x40 + [1]
    rig.write("00=" + "FF" * 13 + " 14=" + "FF" * 45)
    assert rig.burst(0x00, 13) == config + [0xFF * engines] * 7
    assert rig.burst(0x14, 8) == [0xFF, 0xFF, 0xFF, fourth] * 2
    assert rig.burst(0x1C, 36) == ([0xFF, 0x0F] + [0xFF] * 7 if engines else [0] * 9) * 4
    assert (rig.read(0x40), rig.chip.pwm_frequency, rig.chip.warnings) == (1, 23_000, [])


def test_configuration_waits_for_update_but_currents_do_not(rig):
    rig.write("01=01 14=64 18=33 0F=54")
    assert rig.chip.currents[0] == near(2)
    rig.write("0F=55")
    assert rig.chip.currents[0] == near(4)


def test_standby_is_dark_and_ignores_update_and_flag_clearing(rig):
    rig.write("00=00 01=01 0F=55 13=01")
    assert (rig.chip.mode, rig.chip.currents[0], rig.read(0x40)) == ("standby", 0, 1)
    rig.write("00=01 13=01")
    assert (rig.chip.currents[0], rig.read(0x40)) == (25.5, 0)


def test_the_exponential_curve_is_per_output(rig):
    rig.write("02=03 04=20 0F=55 15=FF 18=6666")
    assert rig.chip.currents[:2] == near((10.2, 25.5 * curve(0.4)))
    assert rig.chip.warnings == []


@pytest.mark.parametrize(("code", "time"), list(enumerate(TIMES, start=1)))
def test_any_change_takes_the_whole_fade_time(code, time):
    rig = Rig("lp5816", f"00=01 02=09{code:X}8 0F=55 14=FF0000FF 18=64000064")
    assert rig.at(time / 2) == near((10, 0, 0, 5))
    rig.write("1B=64")
    assert rig.at(time) == near((10, 0, 0, 10))


def test_a_new_target_fades_from_the_present_level(rig):
    rig.write("03=B1 0F=55 18=37")
    rig.at(0.5)
    rig.write("18=FF")
    assert rig.light(0.5, 1, 1.5) == near([15.5, 20.5, 25.5])


def test_thermal_shutdown_and_its_flag(rig):
    rig.write("13=01")
    for celsius, milliamps, flag in [(149, 25.5, 0), (150, 0, 2), (136, 0, 2), (134, 25.5, 2)]:
        rig.chip.temperature = celsius
        assert (rig.chip.currents[0], rig.read(0x40)) == (milliamps, flag)
    rig.write("13=02")
    assert rig.read(0x40) == 0


def test_shutdown_lasts_until_sda_falls_eight_times_in_a_row(rig):
    rig.write("13=01 0D=33")
    rig.bus.hold_scl_low(1)
    for _ in range(2):
        pulse_sda(rig.bus, 7)
        assert not rig.bus.probe(rig.chip.address)
    assert rig.chip.mode == "shutdown"
    assert not any(rig.chip.currents)
    pulse_sda(rig.bus, 8)
    assert (rig.chip.mode, rig.read(0x14), rig.read(0x40)) == ("standby", 0, 1)


def test_sda_pulses_leave_a_working_chip_alone(rig):
    pulse_sda(rig.bus, 8)
    assert rig.chip.currents[0] == 25.5


def test_scl_low_resets_and_sets_por(rig):
    rig.write("13=01")
    rig.bus.hold_scl_low(0.1)
    assert (rig.chip.mode, rig.read(0x14), rig.read(0x40)) == ("standby", 0, 1)


def test_a_broadcast_write_reaches_every_part_and_a_read_warns():
    rig = Rig("lp5814")
    other = rig.bus.attach("lp5817")
    rig.write(STEADY, address=0x34)
    assert (rig.chip.currents[0], other.currents[0]) == (25.5, 25.5)
    assert (rig.bus.scan(), rig.chip.warnings) == ([0x2C, 0x2D, 0x34], [])
    data = bytearray(2)
    rig.bus.readfrom_into(0x34, data)
    assert data == b"\xff\xff"
    assert rig.warned("0x34")


def test_the_broadcast_address_answers_a_probe_only_while_the_chip_is_awake(rig):
    rig.write("00=00")
    rig.bus.writeto(0x34, b"")
    assert rig.bus.probe(0x34) is True
    assert rig.chip.warnings == []
    rig.write("0D=33")
    assert rig.bus.probe(0x34) is False
    assert rig.bus.scan() == []
    with pytest.raises(OSError):
        rig.bus.writeto(0x34, b"")


def test_a_burst_across_the_commands_warns(rig):
    rig.write("0C=0000000000")
    assert rig.warned("0x0D-0x11")


def test_pauses_are_outside_the_plays(auto):
    auto.write("1C=BC020A14283200BBBB 10=FF")
    times = (0.9, 1.5, 2.5, 3.5, 4.5, 5, 8.5, 10.9)
    assert auto.light(*times) == near([1, 1.5, 3, 4.5, 2.5, 1, 2.5, 0])
    assert auto.read(0x40) & 0x04
    auto.at(11)
    assert (auto.read(0x40), auto.chip.warnings) == (0, [])


@pytest.mark.parametrize(("code", "runs"), [(0, 1), (1, 2), (2, 3), (3, 5)])
def test_an_engine_repeats_its_enabled_orders(auto, code, runs):
    # With no plays a pattern is only its pauses: pattern 1 is 1 mA, pattern 3 is 3 mA then dark.
    auto.write("25=B0000A 37=BB001E 05=03 0F=55 09=E1 0B=90")
    auto.write(f"0C={code << 6:02X} 10=FF")
    assert auto.light(*range(15)) == near([1, 3, 0] * runs + [0, 0, 0] * (5 - runs))


@pytest.mark.parametrize("plays", [0, 1, 2, 14])
@pytest.mark.parametrize(("code", "runs"), [(0, 1), (1, 2), (2, 3)])
def test_busy_lasts_through_both_pauses_of_every_run(auto, plays, code, runs):
    # PAUSE_T0 is 1 s at 1 mA, each play is 0.5 s at 5 mA, and PAUSE_T1 is 2 s in the dark.
    auto.write(f"1C=BC{plays:02X}0A32320000A000 0C={code:02X} 10=FF")
    expected = ([1] * 2 + [5] * plays + [0] * 4) * runs
    for half, milliamps in enumerate(expected):
        for time in (half / 2, half / 2 + 0.499):
            assert (auto.at(time)[0], auto.read(0x40) & 0x0C) == (near(milliamps), 0x0C)
    auto.at(len(expected) / 2)
    assert (auto.read(0x40), auto.chip.warnings) == (0, [])


def test_endless_plays_pause_once_and_never_reach_the_second_pause(auto):
    auto.write("1C=BC0F0A32320000A000 10=FF")
    assert auto.light(0.999) == near([1])
    assert auto.light(*range(1, 100), 10**6) == near([5] * 100)
    assert auto.read(0x40) & 0x04


def test_an_endless_engine_repeats_both_pauses_and_stays_busy(auto):
    auto.write("1C=BC020A32320000A000 0C=03 10=FF")
    for second, milliamps in enumerate([1, 5, 0, 0] * 2, start=4000):
        assert (auto.at(second)[0], auto.read(0x40) & 0x0C) == (near(milliamps), 0x0C)


def test_busy_locks_the_engine_registers_until_stop(auto):
    auto.write(f"{TRIANGLE} 10=FF 06=01 0C=01 1F=01 3F=01 14=64")
    assert [auto.read(register) for register in (0x06, 0x0C, 0x1F, 0x3F)] == [0, 0, 0xFF, 0]
    assert auto.light(0.5) == near([5])
    auto.write("11=AA 1F=01")
    assert (auto.chip.currents[0], auto.read(0x1F), auto.read(0x40)) == (0, 1, 0)
    auto.write("04=00 0F=55")
    assert auto.chip.currents[0] == 10


def test_busy_flags_follow_the_engine_that_each_output_selects():
    rig = Rig("lp5814", f"00=01 13=01 04=0A 05=19 0F=55 0A=11 {TRIANGLE} 10=FF")
    assert rig.read(0x40) == 0x44  # engine 1 has no output in auto mode, engine 2 no orders
    rig.write("05=18 0F=55")
    assert rig.read(0x40) == 0x4C


def test_update_leaves_an_engine_running(auto):
    auto.write(f"{TRIANGLE} 10=FF")
    auto.at(0.5)
    auto.write("01=01 0F=55")
    assert auto.light(0.5, 1) == near([25.5, 51])


def test_pause_holds_the_level(auto):
    auto.write(f"{TRIANGLE} 10=FF")
    auto.at(0.4)
    auto.write("12=01")
    assert auto.light(9) == near([10.2])
    assert auto.read(0x40) & 0x04
    auto.write("12=00")
    assert auto.light(9, 9.6) == near([10.2, 25.5])


@pytest.mark.parametrize("writes", ["12=01 10=FF 12=00", "00=00 10=FF 00=01", "10=FE"])
def test_start_needs_chip_en_its_key_and_no_pause(auto, writes):
    auto.write(f"{TRIANGLE} {writes}")
    assert (auto.at(1)[0], auto.read(0x40)) == (0, 0)


@pytest.mark.parametrize(
    ("writes", "register"),
    [
        ("1D=0F", "PATTERN0_REPEAT_TIME"),
        ("0C=03", "ENGINE0_REPT"),
        ("1D=01 22=FF0B", "PATTERN0_PWM4"),
    ],
)
def test_engines_in_doubt_warn_on_start(auto, writes, register):
    auto.write(writes)
    assert auto.chip.warnings == []
    auto.write("10=FF")
    assert 0 <= auto.at(5)[0] <= 25.5
    assert auto.warned(register)


def test_an_endless_flat_pattern_holds_a_level_safely(auto):
    auto.write("1C=000100646464640B00 25=000F64646464640100 06=24 0A=07 2F=0F 10=FF")
    assert auto.light(0.5, 1, 1000) == near([5, 10, 10])
    assert auto.chip.warnings == []


def test_instant_blinking_starts_after_the_blank_time():
    rig = Rig("lp5815")
    rig.chip.stat = True
    for start in (0.3, 2.7):
        times = [start + time for time in (0.5, 0.6, 0.7, 1.7, 1.8, 1.9, 2.3)]
        assert rig.light(*times) == near([0, 6.375, 12.75, 12.75, 6.375, 0, 0])
    rig.at(6)
    assert rig.chip.peak_currents == (25.5, 0, 0)
    rig.chip.stat = False
    assert rig.chip.currents == (0, 0, 0)


def test_instant_blinking_blocks_commands_and_a_reset_arms_it_again():
    rig = Rig("lp5815", STEADY)
    rig.chip.stat = True
    rig.write("01=01 0F=55 0E=CC 0D=33 00=03")
    assert rig.at(2) == (25.5, 0, 0)
    rig.write("0E=CC")
    assert rig.at(3.5) == (12.75, 0, 0)
    rig.chip.stat = False
    assert rig.chip.mode == "standby"


def test_shutdown_waits_for_stat_to_fall_and_ends_when_it_rises():
    rig = Rig("lp5815", f"{STEADY} 00=03 13=01")
    rig.chip.stat = True
    rig.bus.hold_scl_low(1)
    rig.write("0D=33")
    assert rig.chip.currents == (25.5, 0, 0)
    rig.chip.stat = False
    assert rig.chip.mode == "shutdown"
    rig.chip.stat = True
    assert (rig.read(0x40), rig.at(2.5)) == (1, (12.75, 0, 0))


def test_a_reset_cancels_a_shutdown_that_waits_for_stat():
    rig = Rig("lp5815", "00=03")
    rig.chip.stat = True
    rig.write("0D=33 0E=CC")
    rig.chip.stat = False
    assert (rig.chip.mode, rig.chip.warnings) == ("standby", [])
