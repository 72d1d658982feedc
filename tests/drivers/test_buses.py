"""The same light through every kind of bus, and from two threads."""

import pytest
from adafruit_tca9548a import TCA9548A

from ledsim import Bus
from ledsim._board.machine_i2c import MachineI2C

from support.contract import BLUE, ORANGE, RED
from support.fakes import DevI2C, Multiplexer, NativeI2CDevice
from support.meddling import in_threads
from support.parts import on
from support.rig import Rig


@pytest.fixture(params=["blinka", "multiplexer", "machine", "native"])
def through(request, monkeypatch):
    def wrap(bus):
        if request.param == "blinka":
            return DevI2C(bus).i2c()
        if request.param == "multiplexer":
            return TCA9548A(Multiplexer(Bus(), bus))[1]
        if request.param == "machine":
            return MachineI2C(bus)
        monkeypatch.setattr("adafruit_bus_device.i2c_device.I2CDevice", NativeI2CDevice)
        return bus

    return wrap


def test_the_contract_holds_on_each_bus(rig, through):
    led = rig.led = rig.part.driver(through(rig.bus))
    led.color = ORANGE
    led.standby = True
    led.standby = False
    rig.assert_steady(ORANGE)
    rig.chip.brown_out()
    assert led.restore()
    rig.assert_steady(ORANGE)
    if rig.part.breathes:
        rig.assert_pulses(led.breathe(BLUE))
    assert led.running == rig.part.breathes
    setattr(led.registers, rig.part.spare_field, 7)
    assert getattr(led.registers, rig.part.spare_field) == 7


def test_an_empty_address_is_a_value_error_on_each_bus(rig, through):
    with pytest.raises(ValueError, match="No I2C device"):
        rig.part.driver(through(Bus()))


@on("aw2026")
def test_a_byte_that_machine_i2c_could_not_deliver_is_an_error(rig):
    i2c = MachineI2C(rig.bus)
    led = rig.part.driver(i2c)
    i2c.writeto = lambda address, data, stop: len(data) - 1
    with pytest.raises(OSError, match="5"):
        led.color = RED


@on("aw2026")
def test_a_register_number_that_machine_i2c_could_not_deliver_is_an_error(rig):
    i2c = MachineI2C(rig.bus)
    led = rig.part.driver(i2c)
    stops = []
    i2c.writeto = lambda address, data, stop=True: stops.append(stop) or 0
    for read in (led.restore, lambda: led.registers.IMAX):
        with pytest.raises(OSError, match="5"):
            read()
        assert stops[-1], "the bus must not be left with SCL low"


def behind_a_multiplexer(name):
    rigs = Rig(name, build=False), Rig(name, build=False)
    multiplexer = TCA9548A(Multiplexer(*(rig.bus for rig in rigs)))
    for port, rig in enumerate(rigs):
        rig.led = rig.part.driver(multiplexer[port], max_current=5 + 5 * port)
    return rigs


def test_two_chips_at_one_address_stay_apart(name):
    first, second = behind_a_multiplexer(name)
    first.led.color = RED
    with first.silence():
        second.led.color = BLUE
        if second.part.breathes:
            second.assert_pulses(second.led.blink())
        second.led.deinit()
    first.assert_steady(RED)
    second.assert_steady(0)


def test_colour_changes_from_two_threads_never_cross(name):
    rigs = behind_a_multiplexer(name)
    seen = set()
    for index, rig in enumerate(rigs):
        rig.chip.watchers.append(
            lambda index=index, chip=rig.chip: seen.update(
                (index, output) for output, current in enumerate(chip.currents) if current
            )
        )

    def change(led, shift):
        for level in range(256):
            led.color = level << shift

    in_threads(change, (rigs[0].led, 16), (rigs[1].led, 0))
    assert seen == {(0, 0), (1, 2)}
    rigs[0].assert_steady(RED)
    rigs[1].assert_steady(BLUE)


def test_a_colour_survives_another_driver_cutting_in_at_the_lock(name):
    """The worst moment for a thread switch, made to happen every time."""
    first, second = Rig(name), Rig(name)
    try_lock = first.i2c.try_lock

    def interrupted():
        second.led.color = BLUE
        second.led.restore()  # fills adafruit_register's shared buffer
        return try_lock()

    first.led.standby = True
    first.i2c.try_lock = interrupted
    first.led.color = ORANGE
    first.led.color = RED
    first.assert_steady(RED)
    second.assert_steady(BLUE)
