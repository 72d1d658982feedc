import pytest

from bctled.native import Slope, Steady
from bctled.sync import in_step
from lpled.native import Pattern

from support.contract import BLUE, RED, WHITE
from support.parts import on

pytestmark = on("bct3253")


def test_a_slope_passes_its_three_duties_at_its_four_speeds(rig, led):
    slope = Slope(
        minimum=32 / 128,
        middle=47 / 128,
        maximum=95 / 128,
        step_times=(0.04, 0.008, 0.012, 0.02),
        rise_total=2,
        fall_total=1.5,
        delay=0.375,
    )
    led.run(slope, BLUE)
    assert led.color == BLUE
    assert led.running is True
    corners = [(0.37, 0), (0.38, 32), (0.98, 47), (1.36, 95), (2.37, 95), (2.952, 47), (3.26, 32)]
    for time, duty in [*corners, (3.87, 32), (4.48, 47)]:
        rig.bus.advance(time - rig.bus.time)
        assert rig.chip.currents == pytest.approx((0, 0, 10 * duty / 128), abs=0.08)


def test_a_delayed_steady_light(rig, led):
    led.channels[0].duty_cycle = 65535
    led.channels[1].run(Steady(delay=3.5))
    rig.bus.advance(3.49)
    rig.assert_levels(255, 0, 0)
    rig.bus.advance(0.02)
    rig.assert_steady(0xFFFF00)
    assert not led.running
    led.color = BLUE
    rig.assert_steady(BLUE)


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda: Slope(minimum=0.1), r"minimum.*nearest: 0\.125"),
        (lambda: Slope(middle=0.5), r"middle.*nearest: 0\.492"),
        (lambda: Slope(minimum=0.5, middle=55 / 128), "minimum < middle"),
        (lambda: Slope(minimum=120 / 128), "to leave a slope"),
        (lambda: Slope(minimum=56 / 128, maximum=63 / 128), "to leave a slope"),
        (lambda: Slope(maximum=55 / 128), "middle <= maximum"),
        (lambda: Slope(step_times=(0.005,) * 4), r"step_times.*nearest: 0\.004"),
        (lambda: Slope(step_times=(0.004,)), "step_times"),
        (lambda: Slope(rise_total=0), r"rise_total.*nearest: 0\.5"),
        (lambda: Slope(fall_total=9), r"fall_total.*nearest: 7\.5"),
        (lambda: Steady(delay=2.2), r"delay.*nearest: 2\)"),
        (lambda: Steady(delay=float("nan")), "delay"),
    ],
)
def test_a_record_names_the_nearest_value(name, make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_another_vendors_record_is_refused(rig, led):
    with rig.silence(), pytest.raises(TypeError, match=r"bctled\.native"):
        led.run(Pattern((0, 9, 9, 0, 0), (1, 1, 1, 1)))


def test_external_pwm_dims_the_light_and_lasts(rig, led):
    led.color = WHITE
    rig.chip.clkpwm_duty = 0.25
    assert (led.clkpwm, rig.chip.currents[0]) == ("off", 10)
    led.clkpwm = "pwm_in"
    assert rig.chip.currents[0] == 2.5
    led.standby = True
    led.standby = False
    assert rig.chip.currents[0] == 2.5


def test_an_external_clock_times_the_slopes(rig, led):
    rig.chip.clkpwm_frequency = 1.2e6  # half the chip's own
    led.clkpwm = "clock_in"
    led.blink(RED, on_time=1, off_time=1)
    rig.assert_plays([(RED, 0.012, 1.988), (0, 0.012, 1.988)])


def test_four_chips_breathe_in_step(rig, led):
    chips, leds = [rig.chip], [led]
    for address, rate in ((0x31, 1.05), (0x32, 0.96), (0x33, 1.02)):
        chips.append(rig.bus.attach("bct3253", address))
        chips[-1].clock_rate, chips[-1].clock_source = rate, rig.chip
        leds.append(rig.part.driver(rig.i2c, address))
    with pytest.raises(ValueError, match="0x30 has no effect"):
        in_step(*leds)
    for each in leds:
        each.breathe(RED)
        rig.bus.advance(0.3)
    in_step(*leds)
    reds = set()
    for _ in range(40):
        rig.bus.advance(100.37)
        assert len({chip.currents for chip in chips}) == 1
        reds.add(rig.chip.currents[0])
    assert len(reds) > 10
    assert not any(chip.warnings for chip in chips)


def test_standby_stops_the_clock_output(rig, led):
    follower = rig.bus.attach("bct3253", 0x31)
    follower.clock_source = rig.chip
    other = rig.part.driver(rig.i2c, 0x31)
    led.clkpwm, other.clkpwm = "clock_out", "clock_in"
    other.blink(RED)
    rig.bus.advance(0.5)
    led.standby = True
    rig.bus.advance(1)
    assert follower.currents[0] > 9.9
    led.standby = False
    rig.bus.advance(1)
    assert follower.currents[0] == 0


def test_a_failed_in_step_can_be_repeated(rig, led):
    follower = rig.bus.attach("bct3253", 0x31)
    follower.clock_source = rig.chip
    other = rig.part.driver(rig.i2c, 0x31)
    timing = led.breathe(RED)
    other.breathe(RED)
    rig.bus.log.clear()
    in_step(led, other)
    for index in range(len(rig.bus.log)):
        rig.bus.fail(index)
        with pytest.raises(OSError, match="Input/output"):
            in_step(led, other)
        rig.bus.advance(0.3)
        in_step(led, other)
        rig.assert_pulses(timing)
        assert follower.currents == rig.chip.currents
    assert follower.warnings == []


@pytest.mark.parametrize("floor", range(0, 120, 8))
def test_a_slope_bottoms_out_at_the_floor_asked(rig, led, floor):
    for options in ({}, {"middle": max(floor + 7, 15) / 128}):
        led.run(Slope(minimum=floor / 128, **options), RED)
        reds = rig.film(3, 200).expected[::3]
        assert (min(reds), max(reds)) == pytest.approx((10 * floor / 128, 10 * 127 / 128))


def test_a_slope_takes_its_default_middle_spelled_out(rig, led):
    led.run(Slope(minimum=80 / 128, middle=63 / 128), RED)
    reds = rig.film().expected[::3]
    assert min(reds) == pytest.approx(10 * 80 / 128, abs=0.1)
    assert max(reds) == pytest.approx(10 * 127 / 128, abs=0.1)
