import pytest

from support.contract import BLUE, ORANGE, RED
from support.parts import on
from support.rig import Rig

both = on("wd3151", "wd3153")


@both
def test_intn_falls_when_each_channels_count_ends(rig, led):
    led.clear_status()
    first = sum(led.channels[0].blink(n=1)[2:6])
    led.channels[2].blink(n=3)
    rig.bus.advance(first - 0.01)
    assert rig.chip.intn
    rig.bus.advance(0.02)
    assert not rig.chip.intn
    assert led.running  # reads and clears ISR
    assert rig.chip.intn
    assert led.status.finished == (True, False, False)
    led.clear_status()
    assert not led.channels[0].running
    rig.bus.advance(2 * first)
    assert led.registers.ISR & 0x80
    assert not led.running
    assert led.status.finished == (False, False, True)


@both
def test_the_power_on_flag_stays_until_cleared(rig, led):
    led.clear_status()
    assert not led.status.power_on
    rig.chip.brown_out()
    led.breathe()
    assert led.status.power_on
    assert led.status.power_on
    assert led.status.overheated is (False if rig.part.name == "wd3153" else None)


@both
def test_a_moved_chip_keeps_its_address_through_everything(rig, led):
    timing = led.breathe(ORANGE)
    led.address = 0x50
    assert (led.address, rig.chip.address, led.registers.DA) == (0x50, 0x50, 0x50)
    rig.assert_pulses(timing)
    led.standby = True
    rig.assert_steady(0)
    led.standby = False
    rig.chip.brown_out()
    assert led.restore()
    rig.assert_pulses(timing)
    led = rig.build()
    assert rig.chip.address == 0x50
    rig.assert_steady(0)
    led.deinit()
    led.address = 0x45
    assert (rig.chip.address, rig.chip.mode) == (0x45, "standby")


@both
def test_a_chip_can_be_moved_from_standby(rig, led):
    led.color = RED
    led.standby = True
    led.address = 0x46
    rig.assert_steady(0)
    led.standby = False
    assert rig.chip.address == 0x46
    rig.assert_steady(RED)


@both
def test_a_failure_while_fetching_it_back_can_be_repeated(name):
    for index in range(12):
        for delivered in (0, None):
            rig = Rig(name, address=0x46)
            rig.led.color = BLUE
            rig.chip.brown_out()
            rig.bus.fail(index, delivered=delivered)
            try:
                rig.led.restore()
            except OSError:
                assert rig.led.restore()
            assert rig.chip.address == 0x46
            rig.assert_steady(BLUE)


@both
def test_a_neighbour_at_home_is_left_alone(name):
    rig = Rig(name, address=0x46)
    neighbour = rig.bus.attach(name)
    rig.part.driver(rig.i2c).color = RED
    with pytest.raises(ValueError, match="0x45 is taken"):
        rig.led.address = 0x45
    with rig.silence(), pytest.raises(ValueError, match="address"):
        rig.led.address = 0x8A
    rig.chip.supply = 0
    with pytest.raises(OSError, match="0x46"):
        rig.led.restore()
    assert (neighbour.address, neighbour.currents[0]) == (0x45, 10)


@on("wd3153")
def test_curve_and_frequency_apply_at_once_and_last(rig, led):
    assert (led.curve, led.pwm_frequency, rig.chip.pwm_frequency) == ("linear", 250, 250)
    led.color = 0x808080
    led.curve, led.pwm_frequency = "log", 500
    for mishap in (lambda: None, lambda: setattr(led, "standby", True), rig.chip.brown_out):
        mishap()
        led.standby = False
        led.restore()
        assert (led.curve, led.pwm_frequency, rig.chip.pwm_frequency) == ("log", 500, 500)
        assert 0 < rig.chip.currents[0] < 2.5
    with rig.silence(), pytest.raises(ValueError, match="pwm_frequency must be 250 or 500"):
        led.pwm_frequency = 300


@on("wd3153")
def test_a_setting_does_not_restart_an_effect(rig, led):
    timing = led.breathe(ORANGE)
    rig.bus.advance(0.4)
    led.pwm_frequency = 500
    rig.assert_pulses(timing, since=0)


@on("wd3153")
def test_the_charge_indicator(rig, led):
    rig.chip.chrg = rig.chip.set_pin = True
    assert not led.charge_indicator
    rig.assert_steady(0)
    led.charge_indicator = True
    assert rig.chip.currents == (5, 0, 0)
    led.charge_indicator = False
    rig.assert_steady(0)
    led.standby = True
    assert rig.chip.currents == (5, 0, 0)


@on("wd3153")
def test_thermal_protection_its_flag_and_its_interrupt(rig, led):
    led.color = RED
    led.thermal_interrupt = True
    led.clear_status()
    assert led.thermal_protection
    rig.chip.temperature = 140
    assert rig.chip.currents[0] == 0
    assert rig.chip.intn is False
    assert led.status.overheated is True
    assert led.status.undervoltage is False
    rig.chip.temperature = 25
    led.thermal_protection = False
    rig.chip.temperature = 140
    rig.assert_steady(RED)


@on("wd3153")
def test_undervoltage_protection_its_flag_and_its_interrupt(rig, led):
    led.color = RED
    rig.chip.supply = 2.1
    rig.assert_steady(RED)
    rig.chip.supply = 3.6
    led.undervoltage_protection = led.undervoltage_interrupt = True
    led.clear_status()
    rig.chip.supply = 2.1
    assert rig.chip.currents[0] == 0
    assert rig.chip.intn is False
    rig.chip.supply = 3.6
    assert led.restore()
    assert led.status.overheated is False
    assert led.status.undervoltage is True
    rig.assert_steady(RED)


@on("wd3151")
def test_there_are_no_native_records(led):
    with pytest.raises(TypeError, match="no native patterns"):
        led.channels[0].run(None)


def lose_power(rig):
    rig.chip.brown_out()


def hold_scl_low(rig):
    rig.bus.hold_scl_low(0.2)


def unplug(rig):
    rig.chip.supply = 0


@both
@pytest.mark.parametrize("mishap", [lose_power, hold_scl_low, unplug])
@pytest.mark.parametrize("reset", [True, False])
def test_another_drivers_chip_is_never_fetched(name, mishap, reset):
    rig = Rig(name, max_current=15)
    rig.led.address = 0x46
    rig.led.color = RED
    neighbour = rig.bus.attach(name)
    other = rig.part.driver(rig.i2c, max_current=5, reset=reset)
    if reset:
        other.standby = True
    mishap(rig)
    for force in (False, True):
        with rig.no_writes(), pytest.raises(OSError, match=r"0x46.*another driver's"):
            rig.led.restore(force=force)
    assert (neighbour.address, neighbour.currents) == (0x45, (0, 0, 0))


@both
def test_a_chip_that_was_moved_elsewhere_is_never_fetched(name):
    rig = Rig(name, address=0x46)
    neighbour = rig.bus.attach(name, 0x47)
    rig.part.driver(rig.i2c, 0x47)
    rig.led.color = RED
    rig.chip.brown_out()
    assert rig.led.restore()  # the neighbor is where it belongs, so this must be ours
    rig.assert_steady(RED)
    hold_scl_low(rig)
    with rig.no_writes(), pytest.raises(OSError, match="another driver's"):
        rig.led.restore()
    assert neighbour.address == 0x45


@both
def test_a_lone_chip_is_fetched_whatever_other_buses_and_earlier_drivers_have(name):
    elsewhere, rig = Rig(name), Rig(name)
    rig.build().address = 0x46
    rig.led.color = elsewhere.led.color = RED
    rig.chip.brown_out()
    assert rig.led.restore()
    rig.assert_steady(RED)


@both
@pytest.mark.parametrize("delivered, address", [(0, 0x45), (None, 0x46)])
def test_a_driver_follows_its_chip_if_only_the_acknowledgement_is_lost(
    rig, led, delivered, address
):
    rig.bus.fail(3, delivered=delivered)  # after two probes of the new address, and one read
    with pytest.raises(OSError, match="Input/output"):
        led.address = 0x46
    assert rig.chip.address == led.address == address
    led.color = RED
    rig.assert_steady(RED)
