"""The command's hardware path: Blinka's real I2C layer over a fake /dev/i2c-1."""

import re
import time

import adafruit_ticks
import pytest

from ledcore import Timing

from support.contract import BLUE, ORANGE, RED
from support.fakes import DevI2C
from support.parts import having, on


@pytest.fixture
def device(rig, monkeypatch):
    """Time is the bus's, and the chip is the command's to change."""
    rig.chip.watchers.clear()
    monkeypatch.setattr(time, "sleep", rig.bus.advance)
    monkeypatch.setattr(time, "monotonic", lambda: rig.bus.time)
    monkeypatch.setattr(adafruit_ticks, "ticks_ms", lambda: round(rig.bus.time * 1000))
    return DevI2C(rig.bus).plug_in(monkeypatch)


@pytest.fixture
def run(cli, device, name):
    return lambda line: cli(f"{line} --chip {name}")


@pytest.mark.parametrize("bus", ["", "--bus 1", "--bus /dev/i2c-1 --no-burst"])
def test_a_colour_stays_and_off_ends_it(rig, run, bus):
    assert run(f"color ff8000 {bus}")[::2] == (0, "")
    rig.assert_steady(ORANGE)
    assert run(f"off {bus}")[0] == 0
    rig.assert_steady(0)


@having("breathes")
def test_an_effect_runs_on_as_printed(rig, run):
    output = run("breathe blue --fade-in-time 2")[1]
    assert rig.bus.time < 0.02
    printed = re.search(r"in (\S+) s, on (\S+) s, fade out (\S+) s, off (\S+) s", output)
    rig.assert_pulses(Timing(BLUE, 0, *map(float, printed.groups()), None))


def test_a_fade_starts_from_the_last_commands_colour(rig, run, monkeypatch):
    run("color red")
    reds = []
    monkeypatch.setattr(
        time, "sleep", lambda s: (rig.bus.advance(s), reds.append(rig.chip.currents))
    )
    run("fade blue --duration 2")
    for _ in range(110):
        time.sleep(0.02)
    assert any(light[:3] == pytest.approx((5, 0, 5), abs=0.15) for light in reds)
    rig.assert_steady(BLUE)


@having("counts_to")
def test_a_fade_after_a_finished_count_starts_dark(rig, run):
    run("blink red -n 1")
    rig.bus.advance(9)
    run("fade blue")
    rig.assert_levels(0, 0, 0)


@on("bct3253", "lp5817")
def test_the_host_draws_until_the_end(rig, run):
    status, output, _ = run("blink red -n 3")
    assert status == 0
    assert "host draws it" in output
    assert rig.bus.time == pytest.approx(6, abs=0.02)
    rig.assert_steady(0)


@on("lp5817")
def test_the_host_draws_until_ctrl_c(rig, run, monkeypatch):
    def sleep(seconds):
        if rig.chip.currents[0]:
            raise KeyboardInterrupt

    monkeypatch.setattr(time, "sleep", sleep)
    assert run("blink red")[::2] == (130, "")
    rig.assert_steady(0)


@having("fades")
def test_a_mistake_leaves_the_light_alone(rig, led, run):
    led.color = RED
    with rig.no_writes():
        for line in ("blink blue --on-time 0 --off-time 0", "color blue --max-current 99"):
            assert run(line)[0] == 2


@on("aw2026")
def test_each_failure_says_what_to_do(rig, device, cli, monkeypatch):
    def fails(options, message):
        status, _, errors = cli(f"color red {options}")
        assert status == 2
        assert re.fullmatch(f"i2cled: .*{message}.*\n", errors)

    fails("--chip aw2026 --bus 7", "no /dev/i2c-7; enable I2C")
    fails("--chip lp5815", "no LP5815 answers at 0x2D; check its power")
    fails("--chip wd3153 --address 0x64", "0x64 is no WD3153 .*0x31.*0x33")
    rig.bus.fail(4)
    fails("--chip aw2026", "transfer failed .*check the wiring")
    device.claimed.add(0x64)
    fails("--chip aw2026", "kernel driver holds 0x64.*unbind")
    device.permitted = False
    fails("--chip aw2026", "permission to open /dev/i2c-1; join the i2c group")
    fails("--chip aw2026 --bus 1", "permission to open /dev/i2c-1")
    monkeypatch.delattr("board.I2C")
    fails("--chip aw2026", "no default I2C bus.*--simulate")


@on("aw2026")
def test_scan_lists_what_may_be_there(rig, device, cli):
    for name, address in (("wd3153", 0x50), ("bct3253", 0x32), ("lp5816", None), ("lp5815", None)):
        rig.bus.attach(name, address)
    device.claimed.add(0x2D)
    with rig.no_writes():
        lines = cli("scan --address 0x50")[1].splitlines()
    expected = (
        "0x2C.*LP5814 or LP5816",
        "0x2D.*kernel",
        "0x32.*BCT3253",
        "0x50.*WD3153",
        "0x64.*AW2026",
        "0x34.*LP581x.*no other device",
    )
    assert all(re.match(*pair) for pair in zip(expected, lines, strict=True))
    device.claimed.clear()
    rig.bus.chips.clear()
    assert cli("scan")[1].startswith("Nothing answers")


@having("breathes")
def test_scan_and_status_do_not_disturb_an_effect(rig, led, run):
    timing = led.breathe(ORANGE)
    since = rig.bus.time
    rig.bus.advance(0.7)
    with rig.no_writes():
        assert run("scan")[0] == 0
        output = run("status")[1]
    assert "running: yes" in output
    assert f" {rig.part.pattern_field}=1" in output
    rig.assert_pulses(timing, since=since)


LP_TIMES = ["one breath at full peak", "one breath at half peak", "three plays", "two runs"]
LP_TIMES += ["the pauses come once", "jumps take no time"]


def differences(output):
    return [row.split("|")[1].strip() for row in output.splitlines() if "DIFFERS" in row]


def test_check_agrees_with_the_model_at_the_lowest_current(rig, run):
    means = []
    rig.chip.watchers.append(lambda: means.extend(rig.chip.currents))
    status, output, _ = run("check")
    rig.chip.warnings.clear()  # leaning on the unknown is its purpose
    assert (status, differences(output)) == (0, [])
    assert output.count("agrees") >= 4
    assert max(means) <= max(rig.part.step, 0.1)
    assert rig.chip.mode == "standby"


@pytest.mark.parametrize(
    "name, attribute, value, expected",
    [
        ("aw2026", "acks_reset", False, ["reset is acknowledged"]),
        ("bct3253", "acks_reset", False, ["reset is acknowledged"]),
        ("bct3253", "auto_increment", False, ["burst writes work", "burst reads work"]),
        ("wd3151", "auto_increment", False, ["burst writes work", "burst reads work"]),
        ("aw2026", "keeps_standby_writes", True, ["writes in standby are kept"]),
        ("lp5817", "keeps_standby_writes", False, ["writes in standby are kept"]),
        ("wd3153", "peak_scales_ramps", False, ["one breath at half peak"]),
        ("aw2026", "peak_scales_ramps", True, ["one breath at half peak"]),
        ("lp5815", "clock_rate", 1.3, LP_TIMES),
        ("lp5815", "clock_rate", 0.1, LP_TIMES),
        ("aw2026", "reads_in_standby", False, ["standby can be read"]),
        ("aw2026", "busy_during_delay", False, ["busy during the delay"]),
        ("aw2026", "delay_repeats", True, ["the delay runs once"]),
        ("wd3153", "delay_repeats", True, ["the delay runs once"]),
        ("wd3151", "clock_rate", 1.08, []),
        ("bct3253", "defaults", {0x06: 0x77}, ["reset value of 0x06"]),
    ],
)
def test_check_finds_where_a_chip_disagrees(rig, run, attribute, value, expected):
    if attribute == "defaults":
        value = rig.chip.defaults | value
    setattr(rig.chip, attribute, value)
    assert differences(run("check")[1]) == expected
    rig.chip.warnings.clear()


def row(output, finding):
    """What this chip and the simulator gave, and the verdict."""
    line = next(line for line in output.splitlines() if finding in line)
    return [cell.strip() for cell in line.split("|")[2:5]]


@on("aw2026")
def test_check_times_a_delay_that_repeats_while_the_flag_is_low(rig, run):
    rig.chip.delay_repeats, rig.chip.busy_during_delay = True, False
    found, assumed, verdict = row(run("check")[1], "the delay runs once")
    assert float(found[:-2]) == pytest.approx(3 * (1.04 + 0.26), abs=0.011)
    assert (assumed, verdict) == ("1.82 s", "DIFFERS")
    rig.chip.warnings.clear()


@on("aw2026")
def test_check_tells_a_shortest_hold_of_4_ms_from_one_of_40(rig, run):
    def hurry():  # a pattern with 0 in PAT1_T1 has no time but that hold
        rig.chip.clock_rate = 1 if rig.chip.peek(0x30) else 10

    rig.chip.watchers.append(hurry)
    output = run("check")[1]
    assert differences(output) == ["50 of the shortest hold"]
    assert float(row(output, "shortest hold")[0][:-2]) == pytest.approx(50 * 0.004, abs=0.011)
    rig.chip.warnings.clear()


@pytest.mark.parametrize(
    "name, start, found",
    [("aw2026", 0x09, "no start"), ("lp5815", 0x10, "no start"), ("wd3151", 0x30, "no end")],
)
def test_check_agrees_with_no_time_of_a_pattern_that_never_starts(
    rig, run, device, start, found, monkeypatch
):
    write = device.write
    monkeypatch.setattr(device, "write", lambda data: data[:1] == bytes([start]) or write(data))
    rows = [line for line in run("check")[1].splitlines() if " s " in line]
    assert [(found in line, "DIFFERS" in line) for line in rows] == [(True, True)] * len(rows) != []
    rig.chip.warnings.clear()


@on("wd3151")
@pytest.mark.parametrize("rate, differing", [(0.9, 0), (1.1, 0), (0.6, 3)])
def test_check_allows_for_a_slow_host(rig, run, rate, differing, monkeypatch):
    transfer = rig.bus.writeto_then_readfrom

    def slowly(*arguments):
        rig.bus.advance(0.08)
        transfer(*arguments)
        rig.bus.advance(0.08)

    monkeypatch.setattr(rig.bus, "writeto_then_readfrom", slowly)
    rig.chip.clock_rate = rate
    assert len(differences(run("check")[1])) == differing
    rig.chip.warnings.clear()


@pytest.mark.parametrize("line", ["color red", "blink red", "play morse SOS red", "fade red"])
def test_seconds_is_this_light_for_that_long_and_then_off(rig, run, line):
    with rig.chip.record() as light:
        assert run(f"{line} --seconds 2.5")[0] == 0
    assert rig.bus.time == pytest.approx(2.5, abs=0.02)
    assert light.flashes(0)[-1][1] > 2.3
    rig.assert_steady(0)
