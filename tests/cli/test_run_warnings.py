"""``i2cled run`` shows a dim light as dim, and warns of the commonest mistakes."""

import pytest

from support.sketches import START

LIGHT = """
import alarm, machine
from ledcore import effects
from ledcore.indicator import Indicator
from ledcore.player import Player
light, player = Indicator(led), Player(led)
FLASH, DRAWN = effects.blink(0xFF0000), effects.morse("SOS", 0xFF)
def deep_sleep():
    wake_up = alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 3)
    alarm.exit_and_deep_sleep_until_alarms(wake_up)
"""
WAIT, SLEEP = "wait() in place of time.sleep()", "sleep only when update() returns None"


@pytest.mark.parametrize(
    "lines, row",
    [
        ("led.color = 0x010000", "." * 59),
        ("led.brightness = 0.005; led.blink(0xFF0000, on_time=4)", "." * 59),
        ("led.color = 0x800000", "+" * 59),
        ("led = AW2026(board.I2C(), max_current=(20, 1, 1)); led.color = 0x7F0000", "=" * 59),
    ],
)
def test_full_is_the_drivers_max_current(sketch, lines, row):
    assert row in sketch(lines)[1].splitlines()[0]


def test_a_low_max_current_is_full_too(cli, tmp_path):
    (tmp_path / "code.py").write_text(
        START.replace("())", "(), max_current=1)") + "led.color = 255"
    )
    assert "@" * 59 in cli(f"run {tmp_path} --chip aw2026")[1]


@pytest.mark.parametrize(
    "lines, cure",
    [
        ("light.show('a', 0xFF); light.notify(FLASH); time.sleep(10)", WAIT),
        ("light.notify(DRAWN); time.sleep(10)", WAIT),
        ("light.show('a', 0xFF, duration=1); time.sleep(10)", WAIT),
        ("while True:\n light.show('a', DRAWN); time.sleep(0.1)", WAIT),
        ("player.play(DRAWN)", WAIT),
        ("player.play(DRAWN)\nwhile True:\n player.update(); time.sleep(1)", WAIT),
        ("Indicator(abs).show('a', FLASH); time.sleep(10)", WAIT),
        ("light.show('a', DRAWN); deep_sleep()", SLEEP),
        ("player.play(DRAWN); machine.deepsleep()", SLEEP),
    ],
)
def test_a_mistake_gets_one_warning_that_names_the_cure(sketch, lines, cure):
    status, _, errors = sketch(LIGHT + lines, "--seconds 10")
    assert status == 0
    assert errors.count("\n") == 1
    assert errors.startswith("warning: code.py: ")
    assert cure in errors


@pytest.mark.parametrize(
    "lines",
    [
        "light.show('a', DRAWN); light.notify(FLASH); light.wait(10)",
        "light.show('a', FLASH); time.sleep(10)",
        "light.show('a', 1); light.notify(FLASH)\nwhile True:\n time.sleep(1); light.update()",
        "light.show('hidden', 1, duration=1); light.show('top', 2); time.sleep(10)",
        "light.notify(FLASH); light.wait(); deep_sleep()",
        "light.notify(FLASH); deep_sleep()",
        "light.show('a', DRAWN); led.standby = True; deep_sleep()",
        "light.show('a', DRAWN); machine.Timer(period=20, callback=lambda timer: light.update())",
        "player.blink(n=2); time.sleep(10)",
        "player.play(DRAWN, n=1); player.wait(); deep_sleep()",
        "player.play(DRAWN); led.off(); time.sleep(10)",
        "player.blink(on_time=20); time.sleep(10)",
    ],
)
def test_a_sound_sketch_gets_none(sketch, lines):
    assert sketch(LIGHT + lines, "--seconds 10")[::2] == (0, "")


def test_a_byte_order_mark_gets_a_warning_in_each_file_that_runs(cli, tmp_path):
    for file, text in {"code.py": "import used", "used.py": "", "unused.py": ""}.items():
        (tmp_path / file).write_text(text, encoding="utf-8-sig")
    status, _, errors = cli(f"run {tmp_path} --chip aw2026")
    warned = [line.split()[1] for line in errors.splitlines() if "byte-order mark" in line]
    assert (status, warned) == (0, ["code.py", "used.py"])
