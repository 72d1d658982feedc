"""The register classes, against the datasheets' maps (most significant bit first)."""

import pytest
from adafruit_register.i2c_bits import RWBits

from support.contract import RED
from support.parts import distinct, on
from support.register_maps import datasheet


@distinct()
def test_every_field_is_where_the_datasheet_has_it(led, name):
    kind = type(led.registers)
    fields = {n: getattr(kind, n) for n in dir(kind) if isinstance(getattr(kind, n), RWBits)}
    for second_name in ("RST", "ENABLE", "IDR", "OUT_FADE_TIME", "LEDxON"):
        fields.pop(second_name, None)
    assert {n: (f.address, f.bit_mask) for n, f in fields.items()} == datasheet(name)


@pytest.mark.parametrize(
    "name, field, value, expected",
    [
        ("wd3153", "LCFG0_IMAX", 1, 5),
        ("bct3253", "LED1CC", 100, 5),
        ("aw2026", "IMAX", 1, 5),
        ("lp5815", "OUT0_DC", 50, 5),
    ],
)
def test_a_field_reads_back_and_changes_the_light(rig, led, field, value, expected):
    led.color = RED
    setattr(led.registers, field, value)
    assert getattr(led.registers, field) == value
    assert rig.chip.currents[0] == pytest.approx(expected)


@distinct()
def test_too_wide_a_value_is_refused(rig, led, name):
    for field, (_, mask) in datasheet(name).items():
        for value in (1 << mask.bit_count(), -1):
            with rig.silence(), pytest.raises(ValueError, match="whole number from 0 to"):
                setattr(led.registers, field, value)


@on("lp5815")
def test_commands_are_not_read_and_flags_not_written(rig, led):
    rig.chip.brown_out()
    led.registers.CHIP_EN = 1
    assert led.registers.POR == 1
    rig.bus.log.clear()
    led.registers.POR_CLR = 1
    assert (len(rig.bus.log), led.registers.POR) == (1, 0)
    with pytest.raises(AttributeError, match="TSD is read-only"):
        led.registers.TSD = 0
    with pytest.raises(TypeError, match="OUT1_DC"):
        led.registers.OUT1_DC = 1.5


@pytest.mark.parametrize(
    "name, flags", [("wd3151", "ISR"), ("wd3153", "ISR"), ("aw2026", "STATUS")]
)
def test_each_reader_of_a_clear_on_read_register_sees_its_flags(rig, led, flags):
    led.clear_status()
    getattr(led.registers, flags)
    rig.chip.brown_out()
    assert not led.running
    assert [getattr(led.registers, flags) for _ in range(2)] == [0x10, 0]
    assert led.status.power_on


def test_a_misspelt_field_is_an_error(rig, led):
    with rig.silence(), pytest.raises(AttributeError, match="PWM_1"):
        led.registers.PWM_1 = 7
    assert not hasattr(led.registers, "PWM_1")
