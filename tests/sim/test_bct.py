"""The BCT3253 model."""

import pytest

from support.raw_chip import Rig, near

# 12.8 mA, so that a duty of n/128 is n/10 mA: lit for 0.5 s, dark for 0.5 s.
BLINK = "03=80 06=11 0B=00 0C=00"


def test_reset_values_and_reserved_bits():
    rig = Rig("bct3253", "81=" + "FF" * 21)
    assert rig.burst(0x80, 22) == [0, 0x77] + [0xFF] * 19 + [0]
    rig.write("00=01")
    assert rig.burst(0x80, 21) == [0, 0, 0x40, 0, 0, 0] + [0x88] * 3 + [0xF8, 0, 0x88, 0x88] * 3
    assert rig.chip.pwm_frequency == pytest.approx(1 / 53.3e-6, rel=1e-3)


def test_four_chips_share_a_bus():
    first = Rig("bct3253")
    rigs = [first] + [Rig("bct3253", address=0x31 + n, bus=first.bus) for n in range(3)]
    rigs[2].write("03=0A 01=01")
    assert [rig.chip.currents[0] for rig in rigs] == [0, 0, 1, 0]


@pytest.mark.parametrize(
    ("sel", "top"), [("00", 12.75), ("40", 25.5), ("80", 31.875), ("C0", 63.75)]
)
def test_one_range_serves_all_outputs(sel, top):
    rig = Rig("bct3253", f"82={sel}FF3301 01=07")
    assert rig.chip.currents == near((top, top / 5, top / 255))


def test_a_write_burst_without_bit_7_warns():
    rig = Rig("bct3253", "83=010203")
    assert rig.chip.warnings == []
    rig.write("03=0405")
    assert rig.warned("0x03", "bit 7")


def test_a_read_burst_without_bit_7_warns():
    rig = Rig("bct3253")
    rig.burst(0x06, 2)
    assert rig.warned("0x06", "bit 7")


def test_a_bare_read_starts_at_the_last_sub_address():
    rig, data = Rig("bct3253", "83=010203"), bytearray(3)
    rig.bus.readfrom_into(0x30, data)
    assert data == b"\1\2\3"


@pytest.mark.parametrize(("sel", "delay"), [("43", 7.5), ("44", 1.875)])
def test_the_delay_holds_back_a_steady_output(sel, delay):
    rig = Rig("bct3253", f"02={sel} 05=0A 12=F0 01=04")
    assert rig.light(delay - 0.001, delay, 100, output=2) == [0, 1, 1]


def test_ramps_too_long_for_their_totals_are_cut_short():
    rig = Rig("bct3253", "03=80 06=11 0B=FF 0C=FF 01=11")
    assert rig.light(0.06, 0.499, 0.5, 0.999, 1) == near([0.1, 0.8, 12.7, 11.9, 0])


@pytest.mark.parametrize(
    ("duties", "low", "high"),
    [
        ("F000", 0, 127),
        ("7301", 8, 63),
        ("F305", 31, 127),
        ("3701", 8, 31),
        ("F303", 31, 127),
        ("F302", 16, 127),
    ],
)
def test_duty_codes_and_their_order(duties, low, high):
    rig = Rig("bct3253", f"{BLINK} 89={duties} 01=11")
    assert rig.light(0.4, 0.9) == near([high / 10, low / 10])


def test_current_and_other_outputs_leave_a_slope_running():
    rig = Rig("bct3253", f"{BLINK} 01=11")
    rig.at(0.3)
    rig.write("03=40 04=0A 01=13")
    assert rig.at(0.3) == near((6.35, 1, 0))
    assert rig.at(0.6) == (0, 1, 0)
    assert rig.chip.warnings == []


def test_new_totals_apply_within_the_present_cycle():
    rig = Rig("bct3253", f"{BLINK} 01=11")
    rig.at(7.2)
    rig.write("06=22")
    assert rig.light(7.9, 8.1, 9.1) == near([12.7, 0, 12.7])


def test_clearing_md_holds_the_output_on():
    rig = Rig("bct3253", f"{BLINK} 01=11")
    rig.at(0.7)
    rig.write("01=01")
    assert (rig.chip.currents[0], rig.chip.warnings) == (12.8, [])


@pytest.mark.parametrize("totals", ["10", "01", "00"])
def test_a_total_of_zero_warns_only_on_a_running_slope(totals):
    rig = Rig("bct3253", f"03=80 06={totals} 01=01 01=10")
    assert (rig.chip.mode, rig.chip.warnings) == ("standby", [])
    rig.write("01=11")
    assert 0 <= rig.at(1)[0] <= 12.8
    assert rig.warned("LED1SLP")


@pytest.mark.parametrize(("sel", "share"), [("68", 0.25), ("78", 0.25), ("48", 1), ("70", 1)])
def test_external_pwm_gates_steady_and_sloping_outputs(sel, share):
    rig = Rig("bct3253", f"{BLINK} 02={sel} 04=0A 01=13")
    rig.chip.clkpwm_duty = 0.25
    assert rig.at(0.2) == near((12.7 * share, share, 0))
    assert rig.chip.peak_currents == (12.8, 1, 0)


def test_an_external_clock_sets_the_speed_and_none_stands_still():
    rig = Rig("bct3253", f"{BLINK} 02=60 01=11")
    assert rig.light(0.2, 10) == [0, 0]
    rig.chip.clkpwm_frequency = 1.2e6
    assert rig.light(10.9, 11.1, 12.1) == near([12.7, 0, 12.7])
    rig.chip.clkpwm_frequency = None
    assert rig.light(13.1, 14.1) == near([12.7, 12.7])


def test_chips_that_share_a_clock_stay_in_step_while_it_is_sent():
    source = Rig("bct3253", "03=80 02=70")
    sink = Rig("bct3253", "03=80 02=60", address=0x31, bus=source.bus)
    sink.chip.clock_source = source.chip
    source.chip.clock_rate, sink.chip.clock_rate = 1.05, 0.9
    source.write("01=11")
    sink.write("01=11")
    lit = source.at(8001 / 1.05)
    assert sink.chip.currents == lit == near((3.1, 0, 0))
    source.write("02=40")
    assert sink.at(7621) == lit != source.chip.currents


def test_the_pin_refuses_what_cannot_be_on_it():
    chip = Rig("bct3253").chip
    for attribute, value in [
        ("clkpwm_duty", 1.1),
        ("clkpwm_frequency", -1),
        ("clock_source", chip),
        ("clock_source", Rig("aw2026").chip),
    ]:
        with pytest.raises(ValueError, match=attribute):
            setattr(chip, attribute, value)


@pytest.mark.parametrize(("repeats", "starts"), [(False, (1, 2, 3)), (True, (1, 3, 5))])
def test_the_delay_runs_once_unless_it_repeats(repeats, starts):
    rig = Rig("bct3253")
    rig.chip.delay_repeats = repeats
    with rig.chip.record() as light:
        rig.write(f"{BLINK} 0A=20 04=0A 0E=20 01=13")
        rig.at(starts[-1] + 1)
    assert [round(on, 2) for on, _ in light.flashes(0)] == list(starts)
    assert light.flashes(1) == [(1, starts[-1] + 1)]
