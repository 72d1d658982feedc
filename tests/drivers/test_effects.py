import pytest

from ledcore import effects
from ledcore.effects import cycle, flashes, heartbeat, morse, rainbow

from support.contract import BLUE, GREEN, RED, period

# ITU-R M.1677-1
ITU = """A .- B -... C -.-. D -.. E . F ..-. G --. H .... I .. J .--- K -.- L .-.. M -- N -. O ---
P .--. Q --.- R .-. S ... T - U ..- V ...- W .-- X -..- Y -.-- Z --.. 1 .---- 2 ..--- 3 ...--
4 ....- 5 ..... 6 -.... 7 --... 8 ---.. 9 ----. 0 -----"""


def tape(steps):
    return "".join(("#" if color else " ") * round(hold / 0.2) for color, _, hold in steps)


def test_every_morse_letter_and_digit():
    words = ITU.split()
    assert len(words) == 72
    for character, code in zip(words[::2], words[1::2], strict=True):
        expected = " ".join("#" if mark == "." else "###" for mark in code) + " " * 7
        assert tape(morse(character, RED)) == tape(morse(character.lower(), RED)) == expected


def test_morse_is_timed_1_3_7():
    assert tape(morse(" at  e", RED)) == "# ###   ###       #       "
    assert period(morse("E", RED, dot_time=1)) == 8


def test_the_shapes_of_the_presets():
    first, _, second, _ = heartbeat((255, 0, 0))
    assert first == second
    assert [color for color, _, _ in flashes(BLUE, 3)] == [BLUE, 0] * 3
    assert flashes(BLUE, 3)[-1][2] > 2 * flashes(BLUE, 3)[1][2]
    assert [color for color, _, _ in cycle([RED, (0, 255, 0)])] == [RED, 0, GREEN, 0]
    assert rainbow() == [(RED, 2, 0), (GREEN, 2, 0), (BLUE, 2, 0)]
    assert period(rainbow(9)) == 9


@pytest.mark.parametrize(
    "make, naming",
    [
        (lambda: morse("SOS!", RED), "'!'"),
        (lambda: morse("straße", RED), "'ß'"),
        (lambda: morse("²", RED), "'²'"),
        (lambda: morse(" ", RED), "text"),
        (lambda: morse(5, RED), "text"),
        (lambda: morse("A", -1), "color"),
        (lambda: morse("A", RED, dot_time=0), "dot_time"),
        (lambda: heartbeat("red"), "color"),
        (lambda: flashes(RED, 0), "count"),
        (lambda: flashes(RED, 1, on_time=-1), "on_time"),
        (lambda: flashes(RED, 1, off_time="1"), "off_time"),
        (lambda: flashes(RED, 1, pause=-1), "pause"),
        (lambda: flashes(RED, 1.5), "count"),
        (lambda: cycle([]), "colors"),
        (lambda: cycle(RED), "colors"),
        (lambda: cycle([RED, None]), r"colors\[1\]"),
        (lambda: rainbow(0), "period"),
        (lambda: rainbow(float("nan")), "period"),
    ],
)
def test_bad_input_is_named(make, naming):
    with pytest.raises((ValueError, TypeError), match=naming):
        make()


def test_a_blink_and_a_breath_have_the_drivers_times_and_an_off_colour():
    assert effects.blink(0xFF0000) == [(0xFF0000, 0, 1), (0, 0, 1)]
    assert effects.breathe((0, 0, 255)) == [(255, 1, 0.25), (0, 1, 0.5)]
    assert effects.blink(1, on_time=0.1, off_time=2, off_color=(1, 2, 3))[1] == (0x010203, 0, 2)
    times = {"fade_in_time": 2, "on_time": 0, "fade_out_time": 3, "off_time": 4}
    assert effects.breathe(255, **times, off_color=32) == [(255, 2, 0), (32, 3, 4)]


@pytest.mark.parametrize(
    "options, naming",
    [
        ({"off_color": -1}, "off_color"),
        ({"on_time": "1"}, "on_time"),
        ({"on_time": 0, "off_time": 0}, "period"),
        ({"delay": 1}, "delay"),
    ],
)
def test_their_arguments_are_checked(options, naming):
    with pytest.raises((ValueError, TypeError), match=naming):
        effects.blink(1, **options)


def test_flashes_take_their_times():
    times = {"on_time": 0.125, "off_time": 0.5, "pause": 2}
    flash, gap = (RED, 0, 0.125), (0, 0, 0.5)
    assert flashes(RED, 2, **times) == [flash, gap, flash, (0, 0, 2.5)]
    assert flashes(RED, 2, rest_first=True, **times) == [(0, 0, 2), flash, gap, flash, gap]
