"""The WD3151 and WD3153 models."""

import pytest

from support.raw_chip import Rig, curve, near

STEADY = "31=01 34=FF 30=01"
# 5 mA: rise 1.04 s, high 0.52 s, fall 1.04 s, low 0.52 s.
BREATH = "31=11 34=FF 37=3232"


@pytest.fixture(params=["wd3151", "wd3153"])
def rig(request):
    """Either part, enabled, linear, and with its power-on flag read."""
    rig = Rig(request.param, "01=01 03=10")
    rig.read(0x02)
    return rig


@pytest.fixture
def wd3153():
    rig = Rig("wd3153", "01=01 03=10")
    rig.read(0x02)
    return rig


@pytest.mark.parametrize(("name", "fctr"), [("wd3151", 0), ("wd3153", 0x11)])
def test_power_on_values(name, fctr):
    rig = Rig(name)
    assert rig.burst(0x00, 4) == [0x33, 0, 0x10, fctr]
    assert rig.burst(0x30, 16) == [0] * 16
    assert (rig.read(0x77), rig.read(0x02), rig.chip.pwm_frequency) == (0x45, 0, 250)


@pytest.mark.parametrize(
    ("name", "gcr", "fctr", "lcfg", "ledsyn"),
    [("wd3151", 0xE1, 0, 0x73, 0), ("wd3153", 0xF9, 0x1F, 0x77, 0x04)],
)
def test_reserved_and_read_only_bits_ignore_writes(name, gcr, fctr, lcfg, ledsyn):
    rig = Rig(name, "00=FFFFFFFF 4A=FF 30=" + "FF" * 10)
    assert rig.burst(0x00, 4) == [0x33, gcr, 0x10, fctr]
    assert rig.burst(0x30, 10) == [7, lcfg, lcfg, lcfg, 255, 255, 255, 0x77, 0x77, 255]
    assert rig.read(0x4A) == ledsyn


@pytest.mark.parametrize(
    ("name", "steps"), [("wd3151", [0, 5, 10, 15] * 2), ("wd3153", [0, 5, 10, 15] + [25] * 4)]
)
def test_current_steps(name, steps):
    rig = Rig(name, "01=01 36=FF 30=04")
    for code, milliamps in enumerate(steps):
        rig.write(f"33={code:02X}")
        assert rig.chip.currents == (0, 0, milliamps)


@pytest.mark.parametrize(("name", "duty"), [("wd3151", 0.2), ("wd3153", curve(0.2))])
def test_only_the_wd3153_starts_on_a_log_curve(name, duty):
    assert Rig(name, f"01=01 {STEADY} 34=33").chip.currents[0] == near(5 * duty)


@pytest.mark.parametrize(
    "power_down", [lambda rig: rig.write("01=00"), lambda rig: rig.bus.hold_scl_low(0.13)]
)
def test_powering_down_loses_all_but_the_flags(rig, power_down):
    rig.chip.brown_out()
    rig.write(f"01=01 {STEADY} 77=C6")
    power_down(rig)
    assert (rig.chip.mode, rig.chip.address) == ("standby", 0x45)
    rig.write("01=01")
    assert (rig.chip.currents, rig.read(0x34), rig.read(0x02)) == ((0, 0, 0), 0, 0x10)


def test_a_pattern_cut_off_by_scl_raises_no_flag(rig):
    rig.write(f"01=21 {BREATH} 39=01 30=01")
    rig.bus.hold_scl_low(10)
    assert rig.read(0x02) == 0


def test_the_address_moves_at_once_and_returns_on_reset(rig):
    rig.write("77=50")
    assert rig.bus.scan() == [0x45]
    rig.write("77=D0")
    assert rig.bus.scan() == [0x50]
    rig.write("00=55")
    assert rig.bus.scan() == [0x45]


def test_a_chip_attached_elsewhere_is_enabled_and_can_fall_back_onto_another(rig):
    moved = Rig("wd3151", STEADY, address=0x46, bus=rig.bus)
    assert (moved.read(0x77), moved.chip.currents) == (0xC6, (5, 0, 0))
    moved.write("01=00")
    assert rig.read(0x01) == 0  # the chip in standby pulls the bit low
    rig.write(f"01=01 {STEADY}")
    assert rig.chip.currents == moved.chip.currents == (5, 0, 0)


@pytest.mark.parametrize("code", range(8))
def test_phase_times_double_with_each_code(rig, code):
    time = 0.13 * 2**code
    high = min(time, 4.16)
    rig.write(f"31=11 34=FF 37={code}{code}{code}{code} 30=01")
    times = (time / 2, time + high, 1.5 * time + high, 3 * time + high, 3.5 * time + high)
    assert rig.light(*times) == near([2.5, 5, 2.5, 0, 2.5])


@pytest.mark.parametrize(("code", "delay"), [(1, 0.13), (4, 1.04), (8, 16.64), (15, 16.64)])
def test_the_delay_is_dark_and_runs_once(rig, code, delay):
    rig.write(f"{BREATH} 39={code:X}0 30=01")
    assert rig.light(delay / 2, delay + 0.52, delay + 3.64) == near([0, 2.5, 2.5])


def test_a_counted_pattern_interrupts_after_its_last_dark_phase(rig):
    rig.write("01=81 33=11 36=FF 3D=32320F 30=04")
    assert rig.at(14 * 3.12 + 1.1) == (0, 0, 5)
    rig.at(46.799)
    assert rig.chip.intn is True
    assert rig.read(0x02) == 0
    rig.at(46.8)
    assert rig.chip.intn is False
    assert rig.chip.peek(0x02) == 0x80
    assert rig.read(0x02) == 0x80
    assert rig.chip.intn is True
    assert rig.read(0x02) == 0
    rig.write("36=80")
    assert (rig.at(47.5), rig.chip.warnings) == ((0, 0, 0), [])


def test_reading_the_flag_of_a_pattern_without_its_interrupt_warns(rig):
    rig.write(f"{BREATH} 39=01 30=01")
    rig.at(4)
    assert rig.chip.peek(0x02) == 0
    assert rig.chip.intn is True
    assert rig.chip.warnings == []
    rig.read(0x02)
    assert rig.warned("ISR", "LIE0")


@pytest.mark.parametrize("restart", ["30=00 30=01", "31=01 31=11"])
def test_an_engine_starts_when_the_second_of_md_and_le_rises(rig, restart):
    rig.write(f"{BREATH} 30=01")
    rig.at(1.2)
    rig.write("30=01 31=11 37=32")
    assert rig.chip.currents[0] == 5
    rig.write(restart)
    assert rig.light(1.2, 1.72) == near([0, 2.5])
    assert rig.chip.warnings == []


@pytest.mark.parametrize(("scales", "rise"), [(True, 0.208), (False, 1.04)])
def test_a_lower_peak_shortens_the_ramps(rig, scales, rise):
    assert rig.chip.peak_scales_ramps
    rig.chip.peak_scales_ramps = scales
    rig.write(f"{BREATH} 34=33 30=01")
    assert rig.light(rise / 2, rise, 2.5 * rise + 1.04) == near([0.5, 1, 0.5])


def test_a_new_peak_carries_on_from_the_same_point_of_the_phase(rig):
    rig.write(f"01=21 {BREATH} 39=02 30=01")
    assert rig.light(3.64) == near([2.5])
    rig.write("34=33")
    assert rig.light(3.64, 3.744, 4.264, 4.368) == near([0.5, 1, 1, 0.5])
    rig.at(4.991)
    assert rig.chip.intn
    rig.at(4.992)
    assert rig.chip.intn is False
    assert rig.chip.warnings == []


def test_changing_times_under_a_running_engine_warns(rig):
    rig.write(f"{BREATH} 30=01 3A=11")
    assert rig.chip.warnings == []
    rig.write("38=11")
    assert rig.warned("LED0T1", "0x38")


def test_fades_take_their_share_of_t1_and_t3(rig):
    rig.write("31=61 37=3040 30=01 34=FF")
    assert rig.light(0, 0.52, 1.04, 2) == near([0, 2.5, 5, 5])
    rig.write("34=CC")
    assert rig.light(2.208, 2.416, 3) == near([4.5, 4, 4])
    assert rig.chip.warnings == []


@pytest.mark.parametrize(("lcfg", "up", "down"), [("21", 0, 0), ("41", 5, 5)])
def test_each_direction_fades_only_if_enabled(rig, lcfg, up, down):
    rig.write(f"31={lcfg} 30=01 34=FF")
    assert rig.light(0, 1) == [up, 5]
    rig.write("34=00")
    assert rig.light(1, 2) == [down, 0]


def test_clearing_le_cuts_a_fade(rig):
    rig.write(f"{STEADY} 31=61 37=7070 34=00 30=00")
    assert rig.chip.currents == (0, 0, 0)


def test_overheating_darkens_the_outputs_until_they_cool(rig):
    rig.write(STEADY)
    for celsius, milliamps in [(134, 5), (135, 0), (121, 0), (119, 5)]:
        rig.chip.temperature = celsius
        assert rig.chip.currents[0] == milliamps


def overheat(rig):
    rig.chip.temperature = 135


def cool(rig):
    rig.chip.temperature = 119


@pytest.mark.parametrize(
    ("name", "hot"), [("wd3151", "standby"), ("wd3153", "active"), ("aw2013", "active")]
)
def test_only_the_wd3151_is_in_standby_from_135_degrees_until_under_120(name, hot):
    rig = Rig(name, f"01=01 {STEADY}", address=0x46)
    for celsius, mode, milliamps in [
        (134, "active", 5),
        (135, hot, 0),
        (120, hot, 0),
        (119, "active", 5),
    ]:
        rig.chip.temperature = celsius
        assert (rig.chip.mode, rig.chip.currents[0], rig.bus.scan()) == (mode, milliamps, [0x46])


@pytest.mark.parametrize(
    ("name", "keeps", "milliamps"),
    [("wd3151", False, 5), ("wd3151", True, 10), ("wd3153", False, 10), ("aw2013", False, 10)],
)
def test_a_write_to_a_hot_wd3151_is_a_write_in_standby(name, keeps, milliamps):
    rig = Rig(name, f"01=01 {STEADY}")
    rig.chip.keeps_standby_writes = keeps
    overheat(rig)
    rig.write("01=01 31=02")
    assert rig.chip.currents[0] == 0
    cool(rig)
    assert rig.chip.currents[0] == milliamps


@pytest.mark.parametrize(
    ("name", "light"), [("wd3151", [0, 2.5]), ("wd3153", [5, 2.5]), ("aw2013", [5, 2.5])]
)
def test_only_the_wd3151_starts_its_pattern_afresh_after_overheating(name, light):
    rig = Rig(name, f"01=01 03=10 {BREATH} 30=01")
    overheat(rig)
    rig.at(1.56)
    cool(rig)
    assert (rig.light(1.56, 2.08), rig.chip.warnings) == (near(light), [])


def test_a_counted_pattern_does_not_end_in_a_hot_wd3151():
    rig = Rig("wd3151", f"01=21 {BREATH} 39=01 30=01")
    overheat(rig)
    rig.at(10)
    assert rig.chip.intn


def test_clearing_chipen_in_a_hot_wd3151_loses_the_registers():
    rig = Rig("wd3151", f"01=01 {STEADY}")
    overheat(rig)
    rig.write("01=00")
    cool(rig)
    assert (rig.chip.mode, rig.read(0x34)) == ("standby", 0)


def test_cooling_is_not_taken_for_setting_le_with_fi():
    rig = Rig("wd3151", "01=01 31=21 30=01 34=FF")
    overheat(rig)
    cool(rig)
    assert (rig.chip.currents[0], rig.chip.warnings) == (5, [])


def test_syn_en_keeps_unequal_peaks_in_step(wd3153):
    wd3153.write(f"4A=04 {BREATH} 32=11 35=33 3A=3232 3D=3232 30=03")
    assert wd3153.at(312.52) == near((2.5, 0.5, 0))
    assert wd3153.chip.warnings == []


def test_unequal_times_under_syn_en_warn(wd3153):
    wd3153.write(f"4A=04 {BREATH} 32=11 35=FF 30=01")
    assert wd3153.chip.warnings == []
    wd3153.write("30=03")
    assert wd3153.warned("LEDSYN")


@pytest.mark.parametrize(("name", "idle"), [("wd3153", False), ("aw2013", False), ("wd3151", True)])
def test_power_on_pulls_intn_low_until_the_flags_are_read_except_on_the_wd3151(name, idle):
    rig = Rig(name)
    assert rig.chip.intn == idle
    rig.read(0x02)
    assert rig.chip.intn


@pytest.mark.parametrize(("gcr", "intn"), [("09", False), ("11", True)])
def test_overheating_raises_a_flag_that_outlasts_it(wd3153, gcr, intn):
    wd3153.write(f"01={gcr}")
    wd3153.chip.temperature = 140
    wd3153.chip.temperature = 25
    assert (wd3153.chip.intn, wd3153.read(0x02), wd3153.read(0x02)) == (intn, 0x04, 0)


def test_protections_can_be_turned_off(wd3153):
    wd3153.write(f"03=00 {STEADY}")
    wd3153.chip.temperature = 140
    wd3153.chip.supply = 2.1
    assert (wd3153.chip.currents[0], wd3153.read(0x02)) == (5, 0)


@pytest.mark.parametrize(("gcr", "intn"), [("11", False), ("09", True)])
def test_under_voltage_powers_down_for_good(wd3153, gcr, intn):
    wd3153.write(f"01={gcr} 03=18 {STEADY}")
    wd3153.chip.supply = 2.21
    assert wd3153.chip.currents[0] == 5
    wd3153.chip.supply = 2.19
    wd3153.chip.supply = 3.6
    assert (wd3153.chip.mode, wd3153.chip.currents[0]) == ("standby", 0)
    assert (wd3153.chip.intn, wd3153.read(0x02)) == (intn, 0x08)


def test_the_charge_light_breathes_every_five_seconds():
    rig = Rig("wd3153")
    rig.chip.chrg = True
    light = rig.light(*(tenth / 10 for tenth in range(100)))
    assert light[:50] == light[50:]
    assert (min(light), max(light)) == (0, 5)
    rig.chip.chrg = False
    assert rig.at(12) == (0, 0, 0)


def test_the_charge_light_overrides_the_outputs_unless_turned_off(wd3153):
    wd3153.write("32=02 35=FF 30=02")
    wd3153.chip.chrg = wd3153.chip.set_pin = True
    assert wd3153.chip.currents == (5, 0, 0)
    wd3153.write("03=14")
    assert (wd3153.chip.currents, wd3153.chip.warnings) == ((0, 10, 0), [])
    wd3153.write("01=00")
    assert wd3153.chip.currents == (5, 0, 0)
    assert wd3153.warned("CHIPEN", "CHRG")


@pytest.mark.parametrize(
    ("chrg", "writes"), [(True, "03=14 03=10 01=00"), (False, "03=14 01=00"), (True, "03=14 00=55")]
)
def test_powering_down_is_safe_unless_chrg_is_high_with_the_indicator_off(wd3153, chrg, writes):
    wd3153.chip.chrg = chrg
    wd3153.write(writes)
    assert (wd3153.at(2)[0], wd3153.chip.warnings) == (5 * chrg, [])


def test_scl_low_does_not_shut_a_wd3153_down_while_chrg_is_high(wd3153):
    wd3153.write("03=14 32=02 35=FF 30=02")
    wd3153.chip.chrg = True
    wd3153.bus.hold_scl_low(1)
    assert (wd3153.chip.mode, wd3153.chip.currents) == ("active", (0, 10, 0))


def test_setting_le_with_fi_and_a_level_warns(rig):
    rig.write("32=21 35=FF 30=02")
    assert rig.chip.currents == (0, 5, 0)
    assert rig.warned("LE1", "FI")


@pytest.mark.parametrize(
    "writes",
    ["31=21 30=01 34=FF 30=03", "31=41 34=FF 30=01", "31=31 34=FF 30=01", f"{STEADY} 31=21"],
)
def test_le_is_safe_when_no_fade_in_is_in_doubt(rig, writes):
    rig.write(writes)
    assert (rig.at(0.2)[0], rig.chip.warnings) == (5, [])


@pytest.mark.parametrize(("time", "write"), [(1, "37=32"), (4, "37=11")])
def test_a_time_rewritten_as_it_was_or_after_the_end_warns_at_the_next_wait(rig, time, write):
    rig.write(f"{BREATH} 39=01 30=01 37=32")
    rig.at(time)
    rig.write(write)
    assert rig.chip.warnings == []
    rig.at(5)
    assert rig.warned("LED0T0", "restarts")


def test_a_pwm_write_under_a_running_engine_gives_no_warning(rig):
    rig.write(f"{BREATH} 30=01")
    rig.at(1.1)
    rig.write("34=33")
    assert (rig.at(1.2), rig.chip.warnings) == (near((1, 0, 0)), [])


def test_waiting_under_syn_en_warns_if_an_idle_output_has_other_times(wd3153):
    wd3153.write("4A=04 32=11 35=FF 3A=3232 30=02")
    assert wd3153.chip.warnings == []
    wd3153.at(1)
    assert wd3153.warned("LEDSYN", "idle")


def test_a_repeating_delay_comes_before_every_cycle_and_not_after_the_last(rig):
    assert not rig.chip.delay_repeats
    rig.chip.delay_repeats = True
    rig.write(f"01=21 {BREATH} 39=42 30=01")
    assert rig.light(1, 1.56, 5.1, 5.72, 8.319) == near([0, 2.5, 0, 2.5, 0])
    assert rig.chip.intn
    rig.at(8.32)
    assert not rig.chip.intn
