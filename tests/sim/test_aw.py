"""The AW2026 model."""

import pytest

from support.raw_chip import Rig, curve, near

TIMES = [0, 0.13, 0.26, 0.38, 0.51, 0.77, 1.04, 1.6, 2.1, 2.6, 3.1, 4.2, 5.2, 6.2, 7.3, 8.3]
# All three in SYNC, with colours 1 to 4 at 1 mA: red, green, blue, white.
COLORS = "08=0B 04=010101 1C=FFFFFF 10=0A0000000A0000000A0A0A0A"
RED, GREEN, BLUE, WHITE, DARK = (1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1), (0, 0, 0)
START = "07=07 09=01"


@pytest.fixture
def rig():
    """Enabled, dark and linear, with LED1 at 10 mA."""
    rig = Rig("aw2026", "01=03 07=00 03=03 08=03 10=64")
    rig.read(0x02)
    return rig


def test_reset_values():
    rig = Rig("aw2026")
    assert rig.burst(0x00, 10) == [0x31, 0, 0x10, 1, 1, 0, 0, 1, 0, 0]
    assert rig.burst(0x10, 15) == [0xFF] + [0] * 11 + [0xFF, 0, 0]
    assert rig.burst(0x30, 15) == [0x80, 0x86] + [0] * 13
    assert rig.read(0x02) == 0


def test_reserved_and_self_clearing_bits_read_as_zero(rig):
    rig.write("00=" + "FF" * 10 + " 32=FF")
    assert rig.burst(0x00, 10) == [0x31, 7, 0, 3, 7, 7, 7, 7, 0x0B, 0]
    assert rig.read(0x32) == 0x7F


def test_led1_breathes_once_enabled_out_of_reset():
    rig = Rig("aw2026", "07=00 01=03")
    half = 6.375 * curve(0.5)
    assert rig.light(1.05, 2.1, 3.19, 4.24, 5.28 + 2.1) == near([half, 6.375, half, 0, 6.375])
    assert (rig.read(0x02), rig.chip.warnings) == (0x11, [])


def test_standby_is_dark_and_keeps_the_registers(rig):
    rig.write("04=00 07=01 01=02 10=01")
    assert (rig.chip.mode, rig.chip.currents) == ("standby", DARK)
    rig.write("01=03")
    assert rig.chip.currents == (10, 0, 0)


@pytest.mark.parametrize("name", ["aw2026", "aw2015"])
def test_standby_can_hide_every_register_but_the_id_and_gcr(name):
    rig = Rig(name, "01=03 07=00 10=64 01=02")
    stored = [rig.chip.peek(register) for register in range(256)]
    assert rig.chip.reads_in_standby is True
    assert rig.read(0x10) == 0x64
    rig.chip.reads_in_standby = False
    assert rig.burst(0x00, 256) == [0x31, 0x02] + [0] * 254
    assert [rig.chip.peek(register) for register in range(256)] == stored
    rig.write("01=03")
    assert (rig.read(0x10), rig.chip.warnings) == (0x64, [])


def test_a_hidden_status_read_leaves_the_power_on_flag_set():
    rig = Rig("aw2026")
    rig.chip.reads_in_standby = False
    rig.chip.brown_out()
    assert (rig.read(0x02), rig.chip.peek(0x02)) == (0, 0x10)
    rig.write("01=03 07=00")
    assert [rig.read(0x02), rig.read(0x02)] == [0x10, 0]


def test_scl_low_clears_everything(rig):
    rig.bus.hold_scl_low(0.13)
    assert rig.burst(0x01, 3) == [0, 0x10, 1]


def test_pwm_frequency(rig):
    assert rig.chip.pwm_frequency == 122
    rig.write("01=07")
    assert rig.chip.pwm_frequency == 244


@pytest.mark.parametrize(("code", "top"), list(enumerate([3.1875, 6.375, 12.75, 25.5])))
def test_current_ranges(rig, code, top):
    rig.write(f"03=0{code} 04=00 10=FF3301 1C=FFFFFF 07=07")
    assert rig.chip.currents == near((top, top / 5, top / 255))


@pytest.mark.parametrize(
    ("code", "duty"), list(enumerate([curve(0.4), curve(0.4), curve(0.4, 10), 0.4]))
)
def test_curves_bend_manual_pwm(rig, code, duty):
    rig.write(f"08=0{code} 04=00 1C=66 07=01")
    assert rig.chip.currents[0] == near(10 * duty)


def test_with_sync_pwm1_and_pattern_1_fade_all_outputs(rig):
    rig.write("1C=00FF00 08=0B 04=020202 11=3214 30=60 07=07 1C=FF")
    assert rig.at(0.52) == near((5, 2.5, 1))


@pytest.mark.parametrize(("scales", "time"), [(False, 2.1), (True, 1.68)])
def test_a_partial_fade_takes_the_full_time_unless_ramps_scale(rig, scales, time):
    assert not rig.chip.peak_scales_ramps
    rig.chip.peak_scales_ramps = scales
    rig.write("05=04 11=64 1D=00 35=8080 07=02 1D=FF")
    assert rig.chip.currents[1] == 10
    rig.write("1D=33")
    assert rig.light(time / 2, time, 5, output=1) == near([6, 2, 2])
    assert rig.chip.warnings == []


@pytest.mark.parametrize("code", range(1, 16))
def test_every_phase_follows_the_time_table_and_the_delay_runs_once(rig, code):
    rig.write(f"30={code:X}{code:X}{code:X}{code:X}0{code:X} 07=01 09=01")
    times = [TIMES[code] * phases for phases in (0.5, 1.5, 2.5, 3.5, 4.5, 5.5)]
    assert rig.light(*times) == near([0, 5, 10, 5, 0, 5])


def test_code_zero_is_a_jump_or_a_40_ms_hold(rig):
    rig.write("30=0000 07=01 09=01")
    assert rig.light(0, 0.039, 0.04, 0.079, 0.08) == [10, 10, 0, 0, 10]


@pytest.mark.parametrize(("code", "count"), [("00", 1), ("7F", 128), ("80", 16), ("FF", 2048)])
def test_a_counted_pattern_ends_dark(rig, code, count):
    rig.write(f"30=00000080{code} 07=01 09=01")
    end = 0.08 * count
    assert rig.light(end - 0.05, end - 0.001) == [10, 0]
    assert rig.read(0x02) == 1
    assert (rig.at(end), rig.read(0x02), rig.chip.warnings) == (DARK, 0, [])


@pytest.mark.parametrize(
    ("code", "slot"), list(enumerate([0.13, 0.26, 0.38, 0.54, 0.67, 0.8, 1.024], start=1))
)
def test_tslot_separates_pulses_and_toff_follows_the_last(rig, code, slot):
    rig.write(f"30=0108{code}020 07=01 09=01")
    step = 0.13 + slot
    again = 2 * step + 0.13 + 2.1
    times = (step - 0.001, step, 2 * step, 3 * step, again - 0.001, again)
    assert rig.light(*times) == [0, 10, 10, 0, 0, 10]


def test_colours_play_in_order_and_a_count_covers_the_round(rig):
    rig.write(f"{COLORS} 30=0101109D01 {START}")
    flashes = [rig.at(0.26 * flash + 0.05) for flash in range(13)]
    assert flashes == [RED, RED, BLUE, BLUE, WHITE, WHITE] * 2 + [DARK]


def test_a_colour_change_waits_for_the_end_of_the_round(rig):
    rig.write(f"{COLORS} 30=0101008303 {START}")
    assert rig.at(0.55) == RED
    rig.write("33=88 33=84")
    flashes = [rig.at(0.26 * flash + 0.05) for flash in range(2, 7)]
    assert flashes == [RED, GREEN, BLUE, BLUE, DARK]


@pytest.mark.parametrize(
    ("second", "third", "expected"),
    [
        ("82", "C4", [RED, RED, GREEN] + [DARK] * 6),
        ("42", "C4", [RED, RED] + [GREEN] * 7),
        ("C2", "84", [RED, RED, GREEN, BLUE] + [DARK] * 5),
        ("C2", "C4", [RED, RED, GREEN, BLUE] * 2 + [RED]),
    ],
)
def test_patterns_chain_and_wrap(rig, second, third, expected):
    rig.write(f"{COLORS} 30=010100C101 35=010100{second}00 3A=010100{third}00 {START}")
    assert [rig.at(0.26 * flash + 0.05) for flash in range(9)] == expected


def test_a_wrapping_chain_delays_once_and_can_be_told_to_end(rig):
    rig.write(f"{COLORS} 30=010106C100 35=010100C200 3A=010100C400 {START}")
    assert [rig.at(1), rig.at(1.04 + 78.05)] == [DARK, RED]
    rig.write("3D=84")
    assert [rig.at(79.09 + 0.26 * flash) for flash in (1, 2, 3)] == [GREEN, BLUE, DARK]


def test_without_sync_colours_and_switching_are_ignored(rig):
    rig.write(f"{COLORS} 08=03 30=010100C200 07=01 09=01")
    assert [rig.at(0.05), rig.at(0.31)] == [RED, DARK]


def test_controllers_run_apart_and_leden_stops_one(rig):
    rig.write("04=010101 11=3214 1C=FFFFFF 30=0101 35=0202 3A=0606 07=07 09=07")
    assert (rig.at(0.2), rig.read(0x02)) == ((0, 5, 2), 7)
    rig.write("07=05")
    assert (rig.at(0.55), rig.read(0x02), rig.chip.warnings) == ((10, 0, 2), 5, [])


def test_sync_runs_without_led1(rig):
    rig.write(f"{COLORS} 30=01010008 07=04 09=01")
    assert (rig.at(0.05), rig.read(0x02), rig.chip.warnings) == (BLUE, 1, [])


def test_currents_scale_a_running_pattern(rig):
    rig.write("07=01 09=01")
    rig.at(1.05)
    rig.write("10=32")
    assert rig.light(1.05, 2.1) == near([2.5, 5])


def test_stop_warns_only_with_the_output_enabled(rig):
    rig.write("07=01 09=01 07=00 09=10")
    assert rig.chip.warnings == []
    rig.write("07=01 09=01 09=10")
    assert (rig.at(2.1), rig.read(0x02)) == (DARK, 0)
    assert rig.warned("PATRUN", "STOP1")


def test_waiting_in_pattern_mode_without_run_warns(rig):
    rig.write("07=01")
    assert rig.chip.warnings == []
    assert rig.at(2.1) == DARK
    assert rig.warned("PATRUN", "RUN1")


@pytest.mark.parametrize(("scales", "rise"), [(False, 2.1), (True, 0.42)])
def test_a_lower_peak_warns(rig, scales, rise):
    rig.chip.peak_scales_ramps = scales
    rig.write("1C=33 07=01 09=01")
    assert rig.light(rise / 2, rise) == near([1, 2])
    assert rig.warned("PWM1", "0x1C")


def test_a_lower_peak_without_ramps_is_safe(rig):
    rig.write("1C=33 30=0101 07=01 09=01")
    assert (rig.at(0.1), rig.chip.warnings) == (near((2, 0, 0)), [])


def test_a_run_before_leden_starts_the_pattern_once_leden_is_set(rig):
    rig.write("30=626402 09=01")
    assert (rig.at(1), rig.read(0x02)) == (DARK, 0)
    rig.write("07=01")
    # The delay is 0.26 s, the rise 1.04 s, the hold 0.26 s and the fall 1.04 s.
    assert rig.light(1.26, 1.78, 2.3, 3.08) == near([0, 5, 10, 5])
    assert (rig.read(0x02), rig.chip.warnings) == (1, [])


def test_each_early_run_waits_for_its_own_output(rig):
    rig.write("04=010101 11=6464 1C=FFFFFF 30=6868 35=6868 3A=6868 09=07 07=01")
    rig.at(0.52)
    rig.write("07=03")
    assert (rig.at(1.04), rig.read(0x02), rig.chip.warnings) == (near((10, 5, 0)), 3, [])


@pytest.mark.parametrize(("leden", "color"), [("07", WHITE), ("04", BLUE)])
def test_with_sync_an_early_run1_starts_whichever_outputs_are_enabled(rig, leden, color):
    rig.write(f"{COLORS} 30=01010008 09=01 07={leden}")
    assert [rig.at(0.05), rig.at(0.2), rig.chip.warnings] == [color, DARK, []]


@pytest.mark.parametrize(
    "writes",
    [
        pytest.param("09=01 09=10", id="STOP"),
        pytest.param("09=01 08=0B", id="SYNC changed"),
        pytest.param("09=01 01=02 01=03", id="standby"),
        pytest.param("09=01 00=55 01=03 07=00", id="reset"),
        pytest.param("09=01 07=01 07=00", id="used up"),
        pytest.param("09=01 04=00 07=01 07=00 04=01", id="enabled in manual mode"),
        pytest.param("09=02", id="another controller's"),
        pytest.param("08=0B 09=06", id="RUN2 and RUN3 with SYNC"),
    ],
)
def test_leden_starts_nothing_unless_a_run_is_waiting(rig, writes):
    rig.write(f"{writes} 07=01")
    assert rig.at(2.1) == DARK
    assert rig.warned("without RUN1")


def test_an_output_that_joins_a_running_pattern_warns_at_the_next_wait(rig):
    rig.write(f"{COLORS} 30=01010008 07=01 09=01")
    rig.at(0.2)
    rig.write("07=03")
    assert (rig.chip.currents, rig.chip.warnings) == (DARK, [])
    assert rig.at(0.3) == (1, 1, 0)
    assert rig.warned("LED2", "after RUN1")


@pytest.mark.parametrize("writes", ["09=01 07=01 09=01", "05=01 1D=FF 07=01 09=07 07=03 09=02"])
def test_an_early_run_is_harmless_if_another_follows(rig, writes):
    rig.write(writes)
    assert (rig.at(2.1)[0], rig.chip.warnings) == (10, [])


@pytest.mark.parametrize(("run", "warns"), [("", True), ("09=01", False)])
def test_a_pattern_that_only_chipen_restarts_warns(rig, run, warns):
    rig.write(f"30=0101 07=01 09=01 01=02 01=03 {run}")
    assert rig.at(0.1)[0] == 10
    assert rig.warned("without RUN1") if warns else rig.chip.warnings == []


def test_a_repeating_delay_comes_before_every_round(rig):
    rig.chip.delay_repeats = True
    with rig.chip.record() as light:
        rig.write("30=0101029001 07=01 09=01")
        rig.at(10)
    # The delay is 0.26 s, and two pulses with no gap make one flash of 0.26 s.
    assert light.flashes(0) == [(0.26, 0.52), (0.91, 1.17)]


def statuses(rig, *times):
    """Return what STATUS reads at each of the times."""
    values = []
    for time in times:
        rig.at(time)
        values.append(rig.read(0x02))
    return values


@pytest.mark.parametrize("repeats", [False, True])
def test_a_controller_is_busy_during_its_delay_by_default(rig, repeats):
    assert rig.chip.busy_during_delay
    rig.chip.delay_repeats = repeats
    rig.write("30=0101029001 07=01 09=01")
    assert statuses(rig, 0, 0.259, 0.26, 0.65, 0.909, 1.3) == [1, 1, 1, 1, 1, 0]


@pytest.mark.parametrize(
    ("repeats", "spans"), [(False, [(260, 1300)]), (True, [(260, 780), (1040, 1560)])]
)
def test_a_controller_can_be_idle_during_delays_but_not_tslot_or_toff(rig, repeats, spans):
    rig.chip.busy_during_delay = False
    rig.chip.delay_repeats = repeats
    # The delay is 0.26 s. Each of two rounds is on, TSLOT, on and TOFF, for 0.13 s each.
    with rig.chip.record() as light:
        rig.write("30=0101129001 07=01 09=01")
        seen = statuses(rig, *(ms / 1000 for ms in range(2000)))
    assert seen == [any(start <= ms < end for start, end in spans) for ms in range(2000)]
    assert (light.flashes(0)[0], len(light.flashes(0)), rig.chip.warnings) == ((0.26, 0.39), 4, [])


def test_each_controller_is_idle_during_its_own_delay(rig):
    rig.chip.busy_during_delay = False
    rig.write("04=010101 1C=FFFFFF 30=010100 35=010101 3A=010102 07=07 09=07")
    assert statuses(rig, 0, 0.13, 0.26) == [1, 3, 7]


@pytest.mark.parametrize(("repeats", "second_lap"), [(False, 1), (True, 0)])
def test_a_chain_is_idle_during_each_patterns_delay(rig, repeats, second_lap):
    rig.chip.busy_during_delay = False
    rig.chip.delay_repeats = repeats
    # Each pattern waits 0.13 s and plays for 0.26 s.
    rig.write(f"{COLORS} 30=010101C100 35=010101C200 3A=010101C400 {START}")
    assert statuses(rig, 0, 0.13, 0.39, 0.52, 0.78, 0.91, 1.17) == [0, 1] * 3 + [second_lap]


@pytest.mark.parametrize("repeats", [False, True])
def test_a_change_during_the_delay_leaves_the_controller_idle(rig, repeats):
    rig.chip.busy_during_delay = False
    rig.chip.delay_repeats = repeats
    rig.write("30=010102 07=01 09=01")
    rig.at(0.1)
    rig.write("30=02")
    assert (rig.chip.peek(0x02), statuses(rig, 0.259, 0.26)) == (0, [0, 1])
