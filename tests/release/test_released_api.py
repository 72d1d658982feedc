"""What the releases have offered. These lists only grow: programs are written against them."""

import inspect
import pkgutil

import pytest

import ledcore
import ledsim
from ledcore.indicator import Indicator
from ledcore.pixels import Pixels
from ledcore.player import Player

from support.parts import PARTS, on
from support.register_maps import datasheet
from support.sketches import loaded

BLINK = "*, on_time=1, off_time=1, n=None, delay=0"
BREATHE = "*, fade_in_time=1, on_time=0.25, fade_out_time=1, off_time=0.5, n=None, delay=0"
CONSTRUCTOR = "i2c, address=None, *, order=None, max_current=10, reset=True, burst=True"

# A member's parameters, or None for a property.
EFFECTS = {
    "blink": "color=None, " + BLINK,
    "breathe": "color=None, " + BREATHE,
    "fade_to": "color, duration=1",
    "play": "steps, *, n=None",
}
DRIVER = EFFECTS | {"off": "", "restore": "*, force=False", "deinit": "", "__enter__": ""}
DRIVER |= {"__exit__": "*exception"}
DRIVER |= dict.fromkeys(["color", "brightness", "max_current", "running", "standby"])
DRIVER |= dict.fromkeys(["channels", "registers"])
CHANNEL = {"blink": BLINK, "breathe": BREATHE, "run": "pattern", "off": "", "deinit": ""}
CHANNEL |= {"fade_to": "duty_cycle, duration=1"}
CHANNEL |= dict.fromkeys(["duty_cycle", "running"])
PLAYER = EFFECTS | {"update": "", "wait": "", "stop": "", "on_chip": None, "running": None}
PIXELS = {"fill": "color", "show": "", "write": ""}
PIXELS |= dict.fromkeys(["auto_write", "brightness", "n", "bpp"])
PIXELS |= {"__len__": "", "__iter__": "", "__getitem__": "index", "__setitem__": "index, value"}
INDICATOR = {"show": "name, effect, *, priority=0, duration=None", "brightness": None}
INDICATOR |= {"notify": "steps, *, n=1, priority=None", "restore": "*, force=False"}
INDICATOR |= {"clear": "name=None", "update": "", "wait": "seconds=None", "state": None}

STATUS = {"status": None, "clear_status": ""}
CROSSFADE = {"crossfade": "color, *, fade_in_time, fade_out_time"}
RUN = {"run": "pattern, color=None"}
WD3151 = STATUS | CROSSFADE | {"address": None}
WD3153 = WD3151 | dict.fromkeys(["curve", "pwm_frequency", "charge_indicator"])
WD3153 |= dict.fromkeys(["thermal_protection", "thermal_interrupt"])
WD3153 |= dict.fromkeys(["undervoltage_protection", "undervoltage_interrupt"])
LP5817 = STATUS | {"curve": None, "shutdown": ""}
LP5814 = LP5817 | RUN | {"pause": "", "resume": ""}
OWN = {
    "wd3151": WD3151,
    "wd3153": WD3153,
    "bct3253": RUN | {"clkpwm": None},
    "aw2026": STATUS | CROSSFADE | RUN | {"curve": None, "pwm_frequency": None},
    "lp5814": LP5814,
    "lp5815": LP5814 | {"charge_indicator": None},
    "lp5816": LP5817,
    "lp5817": LP5817,
}
ORIGINALS = {"aw2013": "wd3151", "an30259a": "bct3253", "aw2015": "aw2026"}
released = on(*OWN, *ORIGINALS)
SECOND_NAMES = {
    "wdled": {"RST": "RSTR", "ENABLE": "CHIPEN"},
    "awled": {"IDR": "RSTIDR"},
    "bctled": {"LEDxON": "LEDxON"},
    "lpled": {"OUT_FADE_TIME": "LED_FADE_TIME"},
}

CALLABLES = {
    "ledcore.driver:Driver": CONSTRUCTOR,
    "ledcore:Timing": "color, delay, fade_in_time, on_time, fade_out_time, off_time, n",
    "ledcore.effects:heartbeat": "color",
    "ledcore.effects:flashes": "color, count, *, rest_first=False, on_time=0.25,"
    " off_time=0.25, pause=1",
    "ledcore.effects:cycle": "colors",
    "ledcore.effects:rainbow": "period=6",
    "ledcore.effects:morse": "text, color, *, dot_time=0.2",
    "ledcore.player:Player": "led, *, use_engine=True, tolerance=None",
    "ledcore.indicator:Indicator": "led, *, use_engine=True, tolerance=2, on_error=None",
    "ledcore.board_led:BoardLED": "led, *, active_low=False, gamma=2.2",
    "ledcore.effects:blink": "color, *, on_time=1, off_time=1, off_color=0",
    "ledcore.effects:breathe": "color, *, fade_in_time=1, on_time=0.25, fade_out_time=1,"
    " off_time=0.5, off_color=0",
    **{f"{vendor}.check:check": "led" for vendor in ("wdled", "bctled", "awled", "lpled")},
    "ledsim:Light.at": "self, seconds",
    "ledsim:Light.flashes": "self, output",
    "ledcore.pixels:Pixels": "*leds, bpp=3, brightness=None, auto_write=True",
    "awled.native:Pattern": "*, fade_in_time=1.04, on_time=0.26, fade_out_time=1.04,"
    " off_time=0.51, delay=0, pulses=1, gap_time=0.26, colors=None, n=None",
    "awled.native:Chain": "*patterns, loop=False",
    "bctled.native:Steady": "*, delay",
    "bctled.native:Slope": "*, minimum=0, middle=63/128, maximum=127/128,"
    " step_times=(0.008,) * 4, rise_total=1.5, fall_total=1.5, delay=0",
    "bctled.sync:in_step": "*leds",
    "lpled.native:Pattern": "levels, slope_times, *, pause_before=0, pause_after=0, n=None",
    "lpled.native:Engine": "*patterns, n=None",
    "lpled.wake:wake": "sda",
    "ledsim:Bus": "*, frequency=None",
    "ledsim:Transfer": "time, address, written, read",
}
BUS = {"attach": "name, address=None", "advance": "seconds", "hold_scl_low": "seconds"}
BUS |= {"fail": "after=0, *, delivered=0", "board": "seconds=None, inputs=()"}
BUS |= {"try_lock": "", "unlock": "", "deinit": "", "scan": "", "probe": "address"}
BUS |= dict.fromkeys(["writeto", "readfrom_into"], "address, buffer, *, start=0, end=None")
BUS["writeto_then_readfrom"] = (
    "address, out_buffer, in_buffer, *, out_start=0, out_end=None, in_start=0, in_end=None"
)
BUS |= dict.fromkeys(["time", "chips", "locked", "log", "sda", "voltage"])
CHIP = {"peek": "register", "brown_out": "", "record": "", "delay_repeats": None}
CHIP |= dict.fromkeys(["currents", "peak_currents", "name", "address", "pwm_frequency", "mode"])
CHIP |= dict.fromkeys(["warnings", "watchers", "supply", "acks_reset", "auto_increment"])
CHIP |= dict.fromkeys(["clock_rate", "keeps_standby_writes", "peak_scales_ramps", "defaults"])
PINS = {
    "wd3151": ["intn"],
    "aw2013": ["intn"],
    **{name: ["temperature"] for name in ("lp5814", "lp5816", "lp5817")},
    "an30259a": ["clkpwm_duty", "clkpwm_frequency", "clock_source"],
    "wd3153": ["intn", "chrg", "set_pin", "temperature"],
    "bct3253": ["clkpwm_duty", "clkpwm_frequency", "clock_source"],
    "lp5815": ["stat", "temperature"],
    "aw2026": ["reads_in_standby", "busy_during_delay"],
}


def assert_takes(function, released):
    """Every call that suited the `released` parameters suits `function`, with the same defaults."""
    before = inspect.signature(eval(f"lambda {released}: None")).parameters
    now = inspect.signature(function).parameters
    for position, (name, old) in enumerate(before.items()):
        assert (now[name].kind, now[name].default) == (old.kind, old.default), name
        assert old.kind == old.KEYWORD_ONLY or list(now)[position] == name
    added = [new for name, new in now.items() if name not in before]
    assert [new.name for new in added if new.default is new.empty] == []


def assert_has(thing, members):
    for name, parameters in members.items():
        member = getattr(thing, name)
        assert callable(member) == (parameters is not None), name
        if parameters is not None:
            assert_takes(member, parameters)


@released
def test_a_driver_and_what_is_made_from_it(rig, led, name):
    assert_takes(type(led), CONSTRUCTOR)
    assert_has(led, DRIVER | OWN[ORIGINALS.get(name, name)])
    assert_has(led.channels[0], CHANNEL)
    assert_has(Player(led), PLAYER)
    assert_has(Pixels(led), PIXELS)
    assert_has(Indicator(led), INDICATOR)
    assert_has(rig.bus, BUS)
    assert_has(rig.chip, CHIP | dict.fromkeys(PINS.get(name, [])))


@released
def test_every_register_field(led, name):
    kind = type(led.registers)
    for field, (_, mask) in datasheet(ORIGINALS.get(name, name)).items():
        assert getattr(kind, field).bit_mask == mask
    for second, first in SECOND_NAMES[PARTS[name].vendor].items():
        assert getattr(kind, second) is getattr(kind, first)


@pytest.mark.parametrize("path", CALLABLES)
def test_functions_and_classes(path):
    assert_takes(pkgutil.resolve_name(path), CALLABLES[path])


@pytest.mark.parametrize("name", ["wd3153", "aw2026", "lp5815"])
def test_values(led):
    assert led.status._fields == ("power_on", "overheated", "undervoltage", "finished")
    assert issubclass(ledcore.EffectError, ValueError)
    assert set(ledsim.PARTS) >= {*OWN, *ORIGINALS}
    assert isinstance(ledsim.Bus().attach("aw2026"), ledsim.Chip)


SETTINGS = {
    "wd3153": {"curve": ["linear", "log"], "pwm_frequency": [250, 500]},
    "bct3253": {"clkpwm": ["off", "pwm_in", "clock_in", "clock_out"]},
    "aw2026": {"curve": ["linear", "log10", "log60"], "pwm_frequency": [122, 244]},
    "lp5815": {"curve": ["linear", "exponential", ("linear", "exponential", "linear")]},
}


@pytest.mark.parametrize("name", SETTINGS)
def test_the_values_of_settings(led, name):
    for setting, values in SETTINGS[name].items():
        assert getattr(led, setting) == values[0]  # the default
        for value in values:
            setattr(led, setting, value)
            assert getattr(led, setting) == value


SIMULATED_BOARD = {
    "board": "I2C STEMMA_I2C board_id D5",
    "analogio": "AnalogIn",
    "busio": "I2C",
    "digitalio": "DigitalInOut Direction DriveMode Pull",
    "pwmio": "PWMOut",
    "micropython": "const native schedule alloc_emergency_exception_buf",
    "neopixel": "NeoPixel RGB GRB BGR RGBW GRBW",
    "alarm": "time.TimeAlarm pin.PinAlarm sleep_memory wake_alarm light_sleep_until_alarms"
    " exit_and_deep_sleep_until_alarms",
    "supervisor": "ticks_ms get_setting reload runtime Runtime RunReason",
    "microcontroller": "Pin delay_us reset",
    "machine": "Pin I2C SoftI2C Timer PWM.freq PWM.duty_u16 RTC.memory idle lightsleep deepsleep"
    " ADC reset soft_reset reset_cause PWRON_RESET DEEPSLEEP_RESET",
    "utime": "sleep sleep_ms sleep_us monotonic monotonic_ns time time_ns localtime gmtime"
    " ticks_ms ticks_us ticks_cpu ticks_add ticks_diff",
    "uasyncio": "sleep_ms wait_for_ms",
}


@pytest.mark.parametrize("module", SIMULATED_BOARD)
def test_the_simulated_boards_modules(module):
    with ledsim.Bus().board():
        members = SIMULATED_BOARD[module].split()
        found = {member: pkgutil.resolve_name(f"{module}:{member}") for member in members}
    assert {member for member in members if found[member] is None} <= {"wake_alarm"}


CHIP_FLAGS = "--chip --address --order --simulate"
BUS_FLAGS = CHIP_FLAGS + " --bus --no-burst --max-current --brightness"
LIGHT_FLAGS = BUS_FLAGS + " --plot --seconds"
LOOP_FLAGS = LIGHT_FLAGS + " -n --tolerance"
BLINK_FLAGS = LOOP_FLAGS + " --on-time --off-time --delay"
FLAGS = {
    "color red": LIGHT_FLAGS,
    "off": LIGHT_FLAGS,
    "blink red": BLINK_FLAGS,
    "breathe red": BLINK_FLAGS + " --fade-in-time --fade-out-time",
    "fade red": LIGHT_FLAGS + " --duration",
    "blink blue": LOOP_FLAGS + " --off-color",
    "breathe blue": LOOP_FLAGS + " --off-color",
    "play heartbeat red": LOOP_FLAGS,
    "play cycle red blue": LOOP_FLAGS,
    "play flashes red": LOOP_FLAGS + " --count",
    "play flashes red 2": LOOP_FLAGS,
    "play rainbow": LOOP_FLAGS + " --period",
    "play rainbow 3": LOOP_FLAGS,
    "play morse a red": LOOP_FLAGS + " --dot-time",
    "export SKETCH OUTPUT": BUS_FLAGS,
    "export SKETCH OUTPUT --indicator --mpy micropython": BUS_FLAGS,
    "export SKETCH HEADER --prefix rear": BUS_FLAGS,
    "run SKETCH --chip none": "",
    "demo": "",
    "--version": "",
    "run SKETCH": CHIP_FLAGS + " --plot --seconds --input",
    "scan": BUS_FLAGS,
    "status": BUS_FLAGS,
    "check": BUS_FLAGS,
}


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_takes_its_flags(cli, command, tmp_path):
    (tmp_path / "code.py").write_text("import machine; machine.Pin(1)\nLIGHTS = {'ok': 1}")
    values = {"--chip": "aw2026", "--address": "0x64", "--order": "GRB", "--simulate": ""}
    values |= {
        "--input": "1=low",
        "--no-burst": "",
        "--plot": f"{tmp_path}/light.svg",
        "--off-color": "red",
    }
    flags = " ".join(f"{flag} {values.get(flag, 1)}" for flag in FLAGS[command].split())
    command = command.replace("SKETCH", f"{tmp_path}/code.py")
    command = command.replace("HEADER", f"{tmp_path}/out.h")
    assert cli(f"{command.replace('OUTPUT', f'{tmp_path}/out.py')} {flags}")[::2] == (0, "")


@pytest.mark.parametrize(
    "variable", ["CHIP", "BUS", "ADDRESS", "ORDER", "MAX_CURRENT", "BRIGHTNESS"]
)
def test_a_command_reads_its_variables(cli, monkeypatch, variable):
    monkeypatch.setenv("I2CLED_CHIP", "aw2026")
    monkeypatch.setenv(f"I2CLED_{variable}", "nonsense")
    status, _, errors = cli("color red --simulate")
    assert status == 2
    assert "nonsense" in errors


def test_an_exported_module(cli, tmp_path):
    (tmp_path / "mine.py").write_text("LIGHTS = {'ok': 1}")
    cli(f"export {tmp_path}/mine.py {tmp_path}/lights.py --chip aw2026 --indicator")
    lights = loaded(tmp_path / "lights.py")
    assert_has(lights, {"OK": None, "STANDBY": None, "show": "i2c, light, force=False"})
    assert_takes(lights.Indicator, "i2c, *, on_error=None")
    members = {name: each for name, each in INDICATOR.items() if name != "brightness"}
    members["show"] = "name, light, *, priority=0, duration=None"
    members["notify"] = "light, *, priority=None"
    assert_has(lights.Indicator(ledsim.Bus()), members)
