"""The limits on the supply and on the bus's pull-ups."""

import math

import pytest

from ledsim import PARTS, Bus

from support.raw_chip import Rig

# The highest supply and the highest bus voltage.
LIMITS = {
    "wd3151": (5.5, 3.3),
    "aw2013": (3.3, 3.3),
    "wd3153": (5.5, 5.5),
    **dict.fromkeys(("bct3253", "an30259a"), (7, 4.6)),
    **dict.fromkeys(("aw2026", "aw2015"), (5.5, 3.3)),
    **dict.fromkeys(("lp5814", "lp5815", "lp5816", "lp5817"), (5.5, 5.5)),
}


@pytest.fixture(params=PARTS)
def rig(request):
    return Rig(request.param)


def use(rig):
    rig.bus.scan()
    rig.bus.advance(1)
    return rig.chip.warnings


def test_the_defaults_are_safe(rig):
    supply = 3.3 if rig.chip.name == "aw2013" else 3.6
    assert (rig.chip.supply, rig.bus.voltage, use(rig)) == (supply, 3.3, [])


def test_each_part_warns_above_its_own_supply(rig):
    rig.chip.supply = LIMITS[rig.chip.name][0]
    assert use(rig) == []
    rig.chip.supply += 0.01
    rig.chip.supply += 0.01
    assert rig.warned("Supply", rig.chip.name)


def test_each_part_warns_above_its_own_bus_voltage(rig):
    supply, rig.bus.voltage = LIMITS[rig.chip.name]
    rig.chip.supply = supply
    assert use(rig) == []
    rig.bus.voltage += 0.01
    assert rig.warned("Bus voltage", rig.chip.name)


def test_attaching_to_a_5_volt_bus_warns_once():
    bus = Bus()
    bus.voltage = 5
    rig = Rig("wd3151", bus=bus)
    assert len(rig.chip.warnings) == 1
    use(rig)
    assert rig.warned("Bus voltage", "3.3 V")


def test_lowering_the_supply_is_not_blamed_on_the_bus(rig):
    for volts in (2.5, 0, 2.5):
        rig.chip.supply = volts
        assert use(rig) == []


@pytest.mark.parametrize("act", [lambda bus: bus.probe(0x45), lambda bus: bus.advance(1)])
def test_a_wd3153_s_pins_may_be_only_300_millivolts_above_its_supply(act):
    rig = Rig("wd3153")
    rig.bus.voltage = 3.9
    assert use(rig) == []
    rig.bus.voltage = 3.91
    act(rig.bus)
    assert rig.warned("Bus voltage", "0.3 V", "VCC")


@pytest.mark.parametrize("volts", [0, -1, math.nan, math.inf, None, "3.3", True])
def test_an_impossible_bus_voltage_is_refused(volts):
    bus = Bus()
    with pytest.raises(ValueError, match="voltage"):
        bus.voltage = volts
    assert bus.voltage == 3.3
