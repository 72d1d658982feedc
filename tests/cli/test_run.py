"""``i2cled run`` on ordinary sketches: the simulated board behaves as a real one's manual says."""

import asyncio
import re
import shutil
import subprocess
import sys
import tracemalloc

import pytest

from ledsim._board.stand_ins import MODULES
from tools.sources import ROOT

from support.sketches import START, peaks

SKETCHES = {
    "buttons and pins": """
import digitalio
button, lamp = digitalio.DigitalInOut(board.D5), digitalio.DigitalInOut(board.LED)
button.direction, button.pull = digitalio.Direction.INPUT, digitalio.Pull.UP
assert button.value is True and board.D5 == board.D5 != board.D6
button.switch_to_input(pull=digitalio.Pull.DOWN)
assert button.value is False
lamp.direction = digitalio.Direction.OUTPUT
lamp.value = not lamp.value
assert lamp.value is True and lamp.direction == digitalio.Direction.OUTPUT
try:
    button.value = True
    raise SystemExit("an input was set")
except AttributeError:
    pass
""",
    "machine pins": """
from machine import Pin
lamp, button = Pin("LED", Pin.OUT), Pin(3, Pin.IN, Pin.PULL_UP)
button.irq(print, Pin.IRQ_FALLING)
assert (lamp.value(), button.value(), button()) == (0, 1, 1)
lamp.on()
assert Pin("LED").value() == 1
lamp.toggle()
assert (lamp(), Pin(4, Pin.OUT, value=1)(), Pin(5, Pin.IN, Pin.PULL_DOWN)()) == (0, 1, 0)
""",
    "machine.I2C": """
from machine import I2C, Pin
i2c = I2C(0, scl=Pin(5), sda=Pin(4), freq=400000)
assert (i2c.scan(), i2c.readfrom_mem(0x64, 0, 1)) == ([0x64], b"\\x31")
i2c.writeto_mem(0x64, 0x13, b"\\x07")
assert (i2c.writeto(0x64, b"\\x13", False), i2c.readfrom(0x64, 1)) == (1, b"\\x07")
""",
    "machine.PWM": """
from machine import PWM, Pin
pwm = PWM(Pin(2), freq=500, duty_u16=7)
assert (pwm.freq(), pwm.duty_u16()) == (500, 7)
pwm.freq(50), pwm.duty_u16(0)
assert (pwm.freq(), pwm.duty_u16()) == (50, 0)
""",
    "machine.Timer": """
from machine import Timer
start, calls = time.ticks_ms(), []
def note(timer):
    calls.append((timer, time.ticks_diff(time.ticks_ms(), start)))
often, once = Timer(freq=10, callback=note), Timer(0, period=20, callback=note)
once = Timer(0)
once.init(mode=Timer.ONE_SHOT, period=150, callback=note)
time.sleep_ms(350)
often.deinit()
time.sleep_ms(300)
assert calls == [(often, 100), (once, 150), (often, 200), (often, 300)], calls
assert time.ticks_diff(time.ticks_ms(), start) == 650
""",
    "a timer that ends a wait": """
import asyncio, machine
start, rung = time.monotonic(), []
machine.Timer(mode=machine.Timer.ONE_SHOT, period=300, callback=rung.append)
while not rung:
    pass
assert abs(time.monotonic() - start - 0.3) < 0.001
async def main():
    event = asyncio.Event()
    machine.Timer(period=200, callback=lambda timer: event.set())
    await event.wait()
asyncio.run(main())
assert abs(time.monotonic() - start - 0.5) < 0.002
""",
    "ticks": """
import utime, supervisor
start = time.ticks_ms(), time.ticks_us(), supervisor.ticks_ms(), time.time()
time.sleep_ms(100), utime.sleep_us(5000)
assert time.ticks_diff(time.ticks_ms(), start[0]) == 105 == supervisor.ticks_ms() - start[2]
assert time.ticks_diff(start[1], time.ticks_us()) == -105000
assert time.ticks_diff(time.ticks_add(start[0], -50), start[0]) == -50
assert abs(time.time() - start[3] - 0.105) < 0.001
assert time.localtime() == time.localtime(time.time()) and time.gmtime(0).tm_year == 1970
was = time.mktime(time.localtime())
time.sleep(1)
assert time.mktime(time.localtime()) == was + 1
assert supervisor.runtime.serial_connected and not supervisor.runtime.serial_bytes_available
""",
    "asyncio": """
import uasyncio as asyncio
start = time.monotonic()
asyncio.run(asyncio.sleep_ms(250))
assert abs(time.monotonic() - start - 0.25) < 1e-6
""",
    "light sleep": """
import alarm
from alarm.pin import PinAlarm
timer = alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 0.5)
assert alarm.light_sleep_until_alarms(PinAlarm(board.D5, False, pull=True), timer) is timer
assert alarm.wake_alarm is timer and 0.5 <= time.monotonic() < 0.52
""",
    "scheduled callbacks": """
import micropython
calls = []
for number in (1, 2):
    micropython.schedule(calls.append, number)
assert calls == []
time.sleep(0.1)
assert calls == [1, 2]
def again(_):
    micropython.schedule(again, None)
again(None)
time.sleep(0.1)
""",
    "a pin alarm on a pin that was let go": """
import alarm, digitalio
digitalio.DigitalInOut(board.D5).deinit()
alarm.pin.PinAlarm(board.D5, False)
""",
    "timer callbacks that sleep": """
from machine import Timer
calls = []
def slow(timer):
    calls.append("in"), time.sleep(0.2), calls.append("out")
for period in (100, 150):
    Timer(mode=Timer.ONE_SHOT, period=period, callback=slow)
time.sleep(1)
assert calls == ["in", "out", "in", "out"], calls
""",
    "a reset": """
import alarm, machine
alarm.sleep_memory[0] += 1
if alarm.sleep_memory[0] == 1:
    alarm.exit_and_deep_sleep_until_alarms(alarm.time.TimeAlarm(monotonic_time=0.1))
if alarm.sleep_memory[0] == 2:
    machine.reset()
assert alarm.wake_alarm is None and machine.reset_cause() != machine.DEEPSLEEP_RESET
""",
    "pwmio and Adafruit's libraries": """
import busio, pwmio
from adafruit_rgbled import RGBLED
assert pwmio.PWMOut(board.D5, duty_cycle=7).duty_cycle == 7
assert isinstance(busio.I2C(board.SCL, board.SDA, frequency=400000), type(board.STEMMA_I2C()))
RGBLED(*led.channels).color = 0x0000FF
""",
}
INSTALL = "; install it, or put a stand-in for it in the sketch's lib folder"
BUILT_IN = ", which real boards have built in; put a stand-in for it in the sketch's lib folder"
ONLY = "; only the LED chip is simulated, which is the AW2026 at 0x64"
SLEEPS = {
    "alarm": (
        "alarm.sleep_memory[0] += 1; count = alarm.sleep_memory[0]; woke = bool(alarm.wake_alarm)",
        "alarm.exit_and_deep_sleep_until_alarms("
        "alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 0.8))",
    ),
    "machine": (
        "rtc = machine.RTC(); rtc.memory(rtc.memory() + b'.'); count = len(rtc.memory())\n"
        "woke = machine.reset_cause() == machine.DEEPSLEEP_RESET",
        "machine.deepsleep(800)",
    ),
}


@pytest.mark.parametrize("text", SKETCHES.values(), ids=SKETCHES)
def test_what_sketches_commonly_use(sketch, text):
    status, output, errors = sketch(text + "led.color = 0x00FF00")
    assert (status, errors, peaks(output)[1]) == (0, "", 10)


@pytest.mark.parametrize(
    "ending, red",
    [("", 10), ("time.sleep(9)", 10), ("machine.deepsleep()", 0), ("machine.reset()", 0)],
)
def test_a_timer_runs_until_deep_sleep_or_a_reset(sketch, ending, red):
    status, output, errors = sketch(
        "import machine\n"
        "if not machine.RTC().memory():\n"
        "  machine.RTC().memory(b'started')\n"
        "  machine.Timer(period=1000, callback=lambda timer: led.blink(0xFF0000))\n"
        f"  {ending}"
    )
    assert (status, errors, peaks(output)[0]) == (0, "", red)


@pytest.mark.parametrize("module", SLEEPS)
def test_deep_sleep_keeps_its_own_memory_and_no_modules(sketch, tmp_path, module):
    (tmp_path / "lib/helpers").mkdir(parents=True)
    for file in ("sibling.py", "lib/helpers/inner.py"):
        (tmp_path / file).write_text("starts = 0")
    remember, sleep = SLEEPS[module]
    lines = [f"import {module}, sibling, helpers.inner as inner", remember]
    lines += [
        "sibling.starts += 1; inner.starts += 1",
        "print(count, woke, sibling.starts, inner.starts)",
    ]
    output = sketch("\n".join([*lines, sleep]))[1]
    assert output.startswith("1 False 1 1\n2 True 1 1\n3 True 1 1\n  R")
    assert "sibling" not in sys.modules


@pytest.mark.parametrize(
    "ending",
    [
        "while True: pass",
        "import signal; signal.pause()",
        "import waiting",
        "import machine; machine.deepsleep()",
        "import alarm; alarm.light_sleep_until_alarms(alarm.pin.PinAlarm(board.D5, False))",
        "import asyncio; asyncio.run(asyncio.Event().wait())",
        "import asyncio\nasync def spin():\n  while True: await asyncio.sleep(0)\n"
        "async def main():\n  asyncio.create_task(spin()); await asyncio.sleep(99)\n"
        "asyncio.run(main())",
        "with led:\n  while True: time.sleep(1)",
    ],
)
def test_a_sketch_that_never_ends_is_ended_quietly(tmp_path, ending):
    (tmp_path / "waiting.py").write_text("while True: pass")
    (tmp_path / "code.py").write_text(START + "led.color = 0xFF0000\n" + ending)
    command = [sys.executable, "-m", "ledcli", "run", tmp_path, "--chip=aw2026", "--seconds=2"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    assert "@" * 59 in done.stdout


def test_memory_does_not_grow_with_the_looks_at_the_clock(sketch):
    def peak(seconds):
        tracemalloc.start()
        sketch("while True:\n  time.monotonic()\n  led.color = 0xFF", f"--seconds {seconds}")
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    peak(0.1)  # which imports all that is needed
    assert peak(4) < 1.2 * peak(1)


@pytest.mark.parametrize(
    "line, missing",
    [
        ("import neopixel_strip", "module neopixel_strip" + INSTALL),
        ("import keypad", "module keypad" + BUILT_IN),
        ("import wifi", "module wifi" + BUILT_IN),
        ("from machine import UART", "machine.UART"),
        ("import busio; busio.SPI(board.SCK)", "busio.SPI"),
        ("import machine; machine.I2C(0).readfrom_mem(0x77, 0, 1)", "device at 0x77" + ONLY),
        (
            "from adafruit_bus_device.i2c_device import I2CDevice; I2CDevice(board.I2C(), 0x1e)",
            "device at 0x1E" + ONLY,
        ),
        ("board.SPI()", "board.SPI"),
        ("import gc; gc.mem_free()", "gc.mem_free"),
        ("import machine; machine.Pin.DRIVE_0", "machine.Pin.DRIVE_0"),
        ("import machine; machine.RTC().datetime()", "machine.RTC.datetime"),
    ],
)
def test_what_the_board_lacks_gets_one_line(sketch, line, missing):
    status, _, errors = sketch(line)
    assert (status, errors) == (
        1,
        f"i2cled: code.py, line 4: the simulated board has no {missing}\n",
    )


def test_the_manual_lists_what_the_board_has():
    page = (ROOT / "docs/reference/simulator.md").read_text()
    for name, module in MODULES.items():
        assert f"`{name}" in page
        for member, value in vars(module).items() if module.__name__.startswith("ledsim") else ():
            if member[0] != "_" and getattr(value, "__module__", "") == module.__name__:
                assert re.search(rf"`[\w.]*\b{member}\b", page), member


@pytest.mark.parametrize(
    "encoding, message",
    [
        ("utf-16", "code.py is saved as UTF-16.*UTF-8"),
        ("utf-16-be", "code.py is saved as UTF-16.*UTF-8"),
        ("utf-32", "code.py is saved as UTF-32.*UTF-8"),
        ("cp1252", "line 4 of code.py is not UTF-8"),
    ],
)
def test_a_file_in_another_encoding_is_named_as_that(cli, tmp_path, encoding, message):
    (tmp_path / "code.py").write_text(START + "# 25 °C", encoding=encoding)
    status, _, errors = cli(f"run {tmp_path} --chip aw2026")
    assert status == 2
    assert re.fullmatch(f"i2cled: {message}.*\n", errors)


def test_a_folder_needs_a_sketch(cli, tmp_path):
    assert "holds no code.py or main.py" in cli(f"run {tmp_path} --chip aw2026")[2]
    (tmp_path / "main.py").write_text(START + "led.color = 0xFF")
    assert peaks(cli(f"run {tmp_path} --chip aw2026")[1]) == [0, 0, 10]


def test_a_wrong_chip_is_one_line(sketch):
    for options in ("--chip lp5815", "--chip wd3153 --address 0x64"):
        status, _, errors = sketch("", options)
        assert status == 2
        assert re.fullmatch("i2cled: .*AW2026 at 0x64.*give --chip aw2026", errors.splitlines()[-1])
        assert len(errors.splitlines()) <= 2
    assert sketch("", "--chip aw2015")[::2] == (0, "")


def test_a_wrong_chip_at_the_right_address_gets_a_warning(cli):
    errors = cli(f"run {ROOT}/examples/wd3153_simpletest.py --chip wd3151")[2]
    assert "warning: the sketch uses the WD3153 driver, but --chip is wd3151" in errors


@pytest.mark.parametrize("ending, expected", [("1 / 0", 1), ("raise SystemExit(3)", 3)])
def test_an_error_keeps_the_light_drawn_so_far(sketch, ending, expected):
    status, output, _ = sketch("led.color = 0xFF0000\ntime.sleep(1)\nled.off()\n" + ending)
    assert status == expected
    assert re.search(r"  R .@{29}._{29} ", output)


def test_setting_a_member_that_is_not_there_gets_a_warning(sketch):
    text = """
for _ in range(3):
    led.colour = 0xFF0000
led.channels[0].duty = 5
led.clkpwm = "off"
class Named(AW2026):
    def rename(self):
        self.name = "mine"
Named(board.I2C()).rename()
led.curve, led.color = "log10", 1
"""
    status, _, errors = sketch(text)
    found = re.findall(r"code.py, line (\d+): .* no '(\w+)'.* nearest member is '(\w+)'", errors)
    assert (status, len(errors.splitlines())) == (0, 3)
    assert found[:2] == [("6", "colour", "color"), ("7", "duty", "duty_cycle")]


def test_a_line_is_the_sketchs_own_even_with_the_command_installed_in_its_folder(tmp_path):
    shutil.copytree(ROOT / "ledsim", tmp_path / ".venv/ledsim")
    (tmp_path / "code.py").write_text("import board\nboard.SPI()")
    command = [sys.executable, "-m", "ledcli", "run", tmp_path, "--chip=aw2026"]
    done = subprocess.run(command, cwd=tmp_path / ".venv", capture_output=True, text=True)
    assert done.stderr == "i2cled: code.py, line 2: the simulated board has no board.SPI\n"


@pytest.mark.parametrize(
    "line, error",
    [
        ("TimeAlarm(monotonic_time=0)", "ValueError: Time is in the past."),
        ("TimeAlarm(epoch_time=int(time.time()) - 2)", "ValueError: Time is in the past."),
        (
            "alarm.light_sleep_until_alarms(*[TimeAlarm(monotonic_time=1)] * 2)",
            "Only one alarm.time",
        ),
        ("digitalio.DigitalInOut(board.D5); alarm.pin.PinAlarm(board.D5, False)", "D5 in use"),
        ("analogio.AnalogIn(board.A0); alarm.pin.PinAlarm(board.A0, False)", "A0 in use"),
        ("pwmio.PWMOut(board.D5); alarm.pin.PinAlarm(board.D5, False)", "D5 in use"),
        ("pwmio.PWMOut(board.D5).duty_cycle = 65536", "duty_cycle must be 0-65535"),
        ("alarm.sleep_memory[0:3] = b'ab'", "ValueError: Slice and value different lengths."),
        ("alarm.sleep_memory[0:3] = (1, 2, 3)", "array/bytes required"),
        ("time.sleep_ms(50.0)", "TypeError: can't convert float to int"),
        ("time.sleep_us(50.0)", "can't convert float"),
        ("time.ticks_add(0, 50.0)", "can't convert float"),
        ("asyncio.sleep_ms(50.0)", "can't convert float"),
        ("machine.lightsleep(50.0)", "can't convert float"),
        ("machine.deepsleep(50.0)", "can't convert float"),
        ("machine.PWM(machine.Pin(1)).duty_u16(0.5)", "can't convert float"),
    ],
)
def test_what_fails_on_a_board_fails_here(sketch, line, error):
    imports = "import alarm, analogio, asyncio, digitalio, machine, pwmio\n"
    status, _, errors = sketch(imports + "from alarm.time import TimeAlarm\n" + line)
    assert status == 1
    assert error in errors.splitlines()[-1]


def test_each_different_error_of_a_callback_is_printed_once_and_the_sketch_goes_on(sketch):
    status, output, errors = sketch("""
import functools, machine, micropython
machine.Timer(period=100, callback=lambda timer: 1 / 0)
machine.Timer(period=100, callback=functools.partial(next))
micropython.schedule(functools.partial(getattr, board), "SPI")
time.sleep(1)
led.color = 0xFF
""")
    assert (status, peaks(output)) == (1, [0, 0, 10])
    assert errors.count("ZeroDivisionError") == errors.count("TypeError") == 1
    assert errors.count("i2cled: code.py: the simulated board has no board.SPI\n") == 1


def test_asyncio_runs_where_the_usual_loop_has_no_selector(sketch, monkeypatch):
    class AsOnWindows(asyncio.DefaultEventLoopPolicy):
        def new_event_loop(self):
            raise AssertionError("this loop would wait on the real clock")

    monkeypatch.setattr(asyncio.events, "_event_loop_policy", AsOnWindows())
    status, output, errors = sketch("import asyncio; asyncio.run(asyncio.sleep(1)); led.color = 1")
    assert (status, errors) == (0, "")
    assert re.search(r"  B _{30}\.{30}", output)


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_sketch_may_print_what_a_pipe_cannot_encode(tmp_path, encoding):
    (tmp_path / "code.py").write_text("print('caf\u00e9 \u2713')", "utf-8")
    command = [sys.executable, "-m", "ledcli", "run", tmp_path]
    output = subprocess.check_output(command, cwd=ROOT, env={"PYTHONIOENCODING": encoding})
    assert output.startswith("caf\u00e9 \u2713".encode(encoding, "backslashreplace"))


def test_a_module_that_is_there_only_as_mpy_is_named_as_that(sketch, tmp_path):
    (tmp_path / "exported.mpy").touch()
    assert "cannot run .mpy files; put exported.py there" in sketch("import exported")[2]
