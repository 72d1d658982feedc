"""``i2cled run --input``, and settings.toml."""

import pytest

BUTTON = "--seconds 5 --input D5=low@1 --input board.d5=HIGH@1500ms --input D5=0@3"


def printed(result):
    status, output, errors = result
    assert (status, errors) == (0, "")
    return output.partition("  R ")[0].split()


def test_a_button_is_pressed_and_let_go(sketch):
    text = """
import digitalio
button = digitalio.DigitalInOut(board.D5)
button.pull = digitalio.Pull.UP
for _ in range(5):
    print(int(button.value))
    time.sleep(0.6)
time.sleep(1)
print(int(button.value))
"""
    assert printed(sketch(text, BUTTON)) == ["1", "1", "0", "1", "1", "0"]


@pytest.mark.parametrize(
    "arguments, calls",
    [
        ("note", "1000:0 1500:1 3000:0"),
        ("note, Pin.IRQ_FALLING", "1000:0 3000:0"),
        ("trigger=Pin.IRQ_RISING, handler=note", "1500:1"),
        ("None", ""),
    ],
)
def test_an_irq_is_called_at_its_edges_even_after_the_last_line(sketch, arguments, calls):
    text = f"""
from machine import Pin
def note(pin):
    print("%d:%d" % (time.ticks_ms(), pin.value()))
button = Pin(3, Pin.IN, Pin.PULL_UP)
button.irq(print)
button.irq({arguments})
"""
    options = BUTTON.replace("D5", "3").replace("board.d5", "3") + " --input 3=low@4"
    assert printed(sketch(text, options)) == calls.split()


@pytest.mark.parametrize("edge, wakings", [(False, "1.0 1.3 3.0 3.3"), (True, "1.0 3.0")])
def test_a_pin_alarm_wakes_the_board(sketch, edge, wakings):
    text = f"""
import alarm
if alarm.wake_alarm:
    assert alarm.wake_alarm.pin == board.D5
    print(round(time.monotonic(), 1))
    time.sleep(0.3)
late = alarm.time.TimeAlarm(monotonic_time=99)
alarm.exit_and_deep_sleep_until_alarms(late, alarm.pin.PinAlarm(board.D5, False, {edge}, True))
"""
    assert printed(sketch(text, BUTTON.replace("5 ", "3.5 ", 1))) == wakings.split()


def test_analog_inputs_have_a_scale_of_3_3_volts(sketch):
    text = """
import analogio, machine
with analogio.AnalogIn(board.A0) as battery:
    print(battery.value, battery.reference_voltage, analogio.AnalogIn(board.A1).value)
    time.sleep(1)
    print(battery.value)
adc = machine.ADC(machine.Pin(26), atten=machine.ADC.ATTN_11DB)
print(adc.read_u16(), adc.read(), machine.ADC(26).read_uv(), machine.Pin(26).value())
"""
    options = "--seconds 2 --input A0=high@1 --input A0=1.65V --input 26=825mV"
    assert printed(sketch(text, options)) == [
        "32768",
        "3.3",
        "0",
        "65535",
        "16384",
        "1024",
        "825000",
        "0",
    ]


@pytest.mark.parametrize(
    "value, reason",
    [
        ("D5", "write it like D5=low@2"),
        ("D5=pressed", "write it like low, high"),
        ("A0=1.65", "write it like low, high, 1.65V"),
        ("A0=4.2V", "from 0 to 3.3 V"),
        ("D5=low@-1", "0 s or more"),
        ("D5=low@", "cannot read"),
        ("SDA=low", "belongs to the I2C bus"),
    ],
)
def test_a_bad_input_gets_one_line(sketch, value, reason):
    status, _, errors = sketch("", f"--input {value}")
    assert status == 2
    assert errors.startswith("i2cled: --input: ")
    assert reason in errors


def test_an_input_that_the_sketch_never_uses_gets_a_warning(sketch):
    assert "drives the pin D6, but the sketch has not used it" in sketch("", "--input D6=low")[2]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_getenv_reads_settings_toml(sketch, tmp_path, encoding):
    (tmp_path / "settings.toml").write_text('SSID = "caf\u00e9"\r\nPORT = 1883\r\n', encoding)
    text = (
        "from os import getenv\nprint(getenv('SSID'), getenv('PORT') + 1, getenv('NONE_SUCH', 7))"
    )
    assert printed(sketch(text)) == ["caf\u00e9", "1884", "7"]


@pytest.mark.parametrize(
    "content, reason", [(b"\nSSID = home", "line 2"), ("A = 1".encode("utf-16"), "not UTF-8")]
)
def test_a_bad_settings_toml_gets_one_line(sketch, tmp_path, content, reason):
    (tmp_path / "settings.toml").write_bytes(content)
    status, _, errors = sketch("")
    assert status == 2
    assert "settings.toml" in errors
    assert reason in errors


@pytest.mark.parametrize("volts, level", [("3V", "1"), ("1.7V", "1"), ("1.6V", "0")])
def test_a_pin_is_high_from_half_the_supply(sketch, volts, level):
    text = "import machine; print(machine.Pin(3).value())"
    assert printed(sketch(text, f"--input 3={volts}")) == [level]


def test_a_pin_alarm_for_a_rising_level(sketch):
    text = """
import alarm
alarm.light_sleep_until_alarms(alarm.pin.PinAlarm(board.D5, True, pull=True))
print(round(time.monotonic(), 1))
"""
    assert printed(sketch(text, "--input D5=high@1.5")) == ["1.5"]


def test_an_input_after_the_end_gets_a_warning(sketch):
    errors = sketch("import machine; machine.Pin(3)", "--seconds 2 --input 3=low@5")[2]
    assert "drives the pin 3 at 5 s, but the run ends at 2 s; give more --seconds" in errors


def test_getenv_gives_no_float_or_bool_but_get_setting_does(sketch, tmp_path):
    (tmp_path / "settings.toml").write_text("LEVEL = 0.5\nDEBUG = false")
    text = """
import os, supervisor
for key in ("LEVEL", "DEBUG", "NONE_SUCH"):
    print(repr(os.getenv(key)), supervisor.get_setting(key, 7))
"""
    assert printed(sketch(text)) == ["'0.5'", "0.5", "'false'", "False", "None", "7"]
