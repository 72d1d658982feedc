"""i2cled export: what it reads, what it refuses, and what it says."""

import ast
import shlex

import pytest

HEAD = "import time\nfrom ledcore import effects\n"
HEAD += "from ledcore.player import Player; from ledcore.indicator import Indicator\n"
GOOD = "# Lights for the caf\u00e9\n" + HEAD + 'LIGHTS = {"ok": effects.breathe(0xFF00)}\n'


@pytest.fixture
def export(cli, tmp_path):
    def run(text, options="--chip aw2026", source="mine.py", output="lights.py"):
        (tmp_path / source).write_bytes(text if isinstance(text, bytes) else text.encode())
        files = shlex.join([str(tmp_path / source), str(tmp_path / output)])
        return cli(f"export {files} {options}")

    return run


@pytest.mark.parametrize(
    "chip, light, reason",
    [
        ("aw2026", "effects.morse('SOS', 255)", "this chip plays up to 4 equal pulses"),
        ("bct3253", "lambda led: led.blink(n=3)", "this chip has no counter"),
        ("aw2026", "lambda led: (led.blink(), time.sleep(0.001))", "it sleeps"),
        ("aw2026", "lambda led: Player(led).blink(on_time=99)", "does not hold it by itself"),
        ("lp5817", "lambda led: Indicator(led).show(1, effects.blink(1))", "does not hold it"),
        ("aw2026", "lambda led: Indicator(led).wait(1)", "it waits"),
        ("aw2026", "lambda led: [p := Player(led), p.blink(n=1), p.wait()]", "it waits"),
        ("aw2026", "lambda led: [led.blink() for _ in range(999)]", "keeps on writing"),
        ("aw2026", "lambda led: (led.blink(), all(iter(lambda: led.running, 0)))", "keeps on ask"),
        ("aw2026", "lambda led: led.running", "must set a light"),
        ("aw2026", "lambda: 0", "TypeError"),
        ("aw2026", "lambda led: led.blink(on_time=-1)", "ValueError: on_time must be"),
        ("aw2026", "0x1000000", "color must be"),
        ("aw2026", "'red'", "color must be"),
        ("aw2026", "None", "color must be"),
        ("aw2026", "[]", "steps must be"),
        ("wd3153", "lambda led: (led.blink(), setattr(led, 'address', 0x46))", "moves the chip"),
        ("lp5815", "lambda led: led.shutdown()", "no write can wake it"),
        (
            "lp5815",
            "lambda led: __import__('lpled.wake').wake.wake(__import__('board').SDA)",
            "drives a pin",
        ),
    ],
)
def test_a_light_is_refused_by_name_before_anything_is_written(
    export, tmp_path, chip, light, reason
):
    text = HEAD + f"LIGHTS = {{\n'ok': 1,\n'Bad': {light},\n}}"
    status, printed, errors = export(text, f"--chip {chip}")
    assert status == 2
    assert printed == ""
    assert not (tmp_path / "lights.py").exists()
    assert errors.startswith("i2cled: mine.py, line 6: the light 'Bad': ")
    assert reason in errors
    assert errors.count("\n") == 1


@pytest.mark.parametrize(
    "name",
    ["'low battery'", "'2nd'", "''", "'_x'", "'OK'", "'standby'", "5", "'caf\u00e9'", "'a\\n'"],
)
def test_a_name_must_make_a_constant_of_its_own(export, name):
    status, _, errors = export(f"LIGHTS = {{\n'ok': 1,\n{name}: 2}}")
    assert status == 2
    assert errors.startswith(f"i2cled: mine.py, line 3: the name {name} ")


@pytest.mark.parametrize(
    "text, message",
    [
        ("LIGHTS = {\n'ok': GREEN}", "mine.py, line 2: NameError: name 'GREEN' is not defined"),
        ("\nLIGHTS = {\u201cok\u201d: 1}", "mine.py, line 2: SyntaxError: invalid character"),
        (HEAD + "x = effects.flashes(1, 0)", "mine.py, line 4: ValueError: count must be"),
        ("def f(led):\n led.colour()\nLIGHTS = {'a': f}", "mine.py, line 2: the light 'a': Attr"),
        ("import beside", "beside.py, line 2: ZeroDivisionError"),
        ("\nraise SystemExit(0)", "mine.py, line 2: SystemExit"),
        ("import time\nwhile True:\n time.sleep(1)", "mine.py, line 3: a file of lights cannot"),
        ("while True:\n pass", "mine.py, line 1: this loop does not end"),
        ("lights = {'ok': 1}", "mine.py must set LIGHTS to a dict"),
        ("LIGHTS = [1]", "mine.py must set LIGHTS to a dict"),
        ("", "mine.py must set LIGHTS to a dict"),
        (GOOD.encode("utf-16-le"), "mine.py is not plain text; save it as UTF-8"),
    ],
)
def test_an_error_in_the_file_gets_its_line_and_no_traceback(export, tmp_path, text, message):
    (tmp_path / "beside.py").write_text("\n1 / 0")
    status, _, errors = export(text)
    assert status == 2
    assert errors.startswith("i2cled: " + message)
    assert errors.count("\n") == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252", "mac-roman"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_the_file_may_be_saved_in_any_way(export, tmp_path, encoding, newline):
    export(GOOD)
    plain = (tmp_path / "lights.py").read_bytes()
    assert export(GOOD.replace("\n", newline).encode(encoding))[::2] == (0, "")
    assert (tmp_path / "lights.py").read_bytes() == plain


def test_it_overwrites_only_what_it_wrote(export, tmp_path):
    (tmp_path / "link.py").symlink_to(tmp_path / "mine.py")
    (tmp_path / "code.py").write_text("# This uses what was\n# Made by i2cled export")
    (tmp_path / "folder.py").mkdir()
    for output, reason in {
        "mine.py": "is the file of lights itself",
        "link.py": "is the file of lights itself",
        "code.py": "did not write",
        "folder.py": "cannot write",
        "lights.txt": "must end in .py, or in .h",
        "none/lights.py": "there is no folder",
    }.items():
        status, _, errors = export(GOOD, output=output)
        assert status == 2, output
        assert reason in errors, output
    assert (tmp_path / "mine.py").read_text() == GOOD
    assert [export(GOOD, output="lights.h")[0] for _ in range(2)] == [0, 0]
    kept = (tmp_path / "lights.h").read_bytes()
    assert export("LIGHTS = {'a': -1}", output="lights.h")[0] == 2
    assert (tmp_path / "lights.h").read_bytes() == kept


@pytest.mark.parametrize(
    "options, reason",
    [
        ("", "name the chip"),
        ("--chip wd3153 --address 0x46", "recorded writes cannot move it to 0x46"),
        ("--chip aw2026 --max-current 99", "max_current must be"),
        ("--chip aw2026 --order RGX", "order must be"),
    ],
)
def test_its_options_are_checked(export, options, reason):
    status, _, errors = export(GOOD, options)
    assert status == 2
    assert reason in errors
    assert "mine.py" not in errors


def test_the_docstring_has_a_command_that_makes_the_same_file(export, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("I2CLED_BRIGHTNESS", "33.3333333%")
    export(GOOD, "--chip bct3253 --address 0x31 --order grb --max-current 5,2.55,1 --no-burst")
    monkeypatch.delenv("I2CLED_BRIGHTNESS")
    monkeypatch.chdir(tmp_path)
    first = (tmp_path / "lights.py").read_text()
    docstring = ast.get_docstring(ast.parse(first))
    assert "BCT3253 at 0x31, wired GRB, 5/2.55/1 mA, brightness 33%" in docstring
    assert cli(docstring.partition("\n    i2cled ")[2].splitlines()[0])[0] == 0
    assert (tmp_path / "lights.py").read_text() == first


@pytest.mark.parametrize("output", ["lights.py", "lights.h"])
def test_a_files_name_stays_text(export, tmp_path, output):
    assert export(GOOD, source='a"""\nboom() *\\N??\u00e9.py', output=output)[0] == 0
    lines = (tmp_path / output).read_text().splitlines()
    assert [line for line in lines if "boom" in line] == [lines[4]]
    assert not set(lines[4][3:]) & set('"\\*?(')


@pytest.mark.parametrize(
    "light, words",
    [
        ("0", "A: steady #000000\n"),
        ("__import__('numpy').array([255, 128, 0])", "A: steady #FF8000\n"),
        ("__import__('numpy').uint32(255)", "A: steady #0000FF\n"),
        ("lambda led: led.blink(255, n=3)", "lit for 1 s every 2 s, 3 times\n"),
        ("lambda led: led.breathe(255, on_time=8, off_time=8, n=168)", "168 times\n"),
        (
            "lambda led: [led.channels[0].blink(n=2), led.channels[2].blink(off_time=2)]",
            "every 2 s, 2 times\n  B  pulses to 10 mA, lit for 1 s every 3 s\n",
        ),
        ("lambda led: led.off()", "A: dark\n"),
        ("lambda led: led.fade_to(0xFF)", "B  moves between 0 mA and 10 mA, and is at 10 mA after"),
        (
            "lambda led: led.blink(0xFF, n=1)",
            "A: takes 2 s\n  B  pulses to 10 mA, lit for 1 s, once",
        ),
        (
            "lambda led: [setattr(led, 'color', 0x330000), led.channels[1].blink(off_time=2)]",
            "A: lasts for ever\n  R  steady at 2 mA\n  G  pulses to 10 mA, lit for 1 s every 3 s\n",
        ),
    ],
)
def test_it_says_what_a_light_really_does(export, light, words):
    assert words in export(f"LIGHTS = {{'a': {light}}}", "--chip lp5815")[1]
