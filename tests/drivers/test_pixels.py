"""Pixels, alone and under the real adafruit_led_animation."""

import importlib
import sys

import adafruit_led_animation
import pytest

from ledcore.pixels import Pixels

from support.contract import BLUE, GREEN, ORANGE, RED
from support.rig import Rig


@pytest.fixture
def rigs():
    return [Rig(name) for name in ("wd3151", "wd3153", "bct3253", "aw2026", "lp5815")]


@pytest.fixture
def pixels(rigs):
    return Pixels(*(rig.led for rig in rigs))


@pytest.fixture
def animate(rigs, pixels, monkeypatch):
    """Run an animation in virtual time, and return the mA of every chip in each frame."""

    def run(kind, frames, *arguments, **options):
        module = importlib.import_module(f"adafruit_led_animation.animation.{kind.lower()}")
        importlib.import_module("adafruit_led_animation.pulse_generator")
        now = [0]
        for name, loaded in list(sys.modules.items()):
            if name.startswith(adafruit_led_animation.__name__) and hasattr(loaded, "monotonic_ms"):
                monkeypatch.setattr(loaded, "monotonic_ms", lambda: now[0])
        animation, film = getattr(module, kind)(pixels, *arguments, **options), []
        for _ in range(frames):
            animation.animate()
            film.append([tuple(round(ma, 1) for ma in rig.chip.currents) for rig in rigs])
            now[0] += 100
        return film

    return run


def test_indices_slices_and_tuples(rigs, pixels):
    pixels.fill(BLUE)
    pixels[0] = ORANGE
    pixels[-1] = (0, 255, 0)
    pixels[1:4:2] = [RED, 0]
    assert len(pixels) == pixels.n == 5
    assert pixels[0] == (255, 128, 0)
    assert pixels[3:] == list(pixels)[3:] == [(0, 0, 0), (0, 255, 0)]
    for rig, color in zip(rigs, (ORANGE, RED, BLUE, 0, GREEN), strict=True):
        rig.assert_steady(color)


def test_without_auto_write_nothing_happens_until_show(rigs, pixels):
    pixels.auto_write = False
    with rigs[0].silence():
        pixels.fill(RED)
        pixels.brightness = 0.5
    assert pixels.brightness == 0.5
    pixels.show()
    assert [rig.chip.currents[0] for rig in rigs] == pytest.approx([5] * 5, abs=0.03)
    pixels.brightness = 1
    pixels.show()
    assert [rig.chip.currents[0] for rig in rigs] == [10] * 5


def test_a_bad_assignment_changes_nothing(rigs, pixels):
    with rigs[0].silence():
        with pytest.raises(IndexError):
            pixels[5] = RED
        with pytest.raises(ValueError, match="number of colors"):
            pixels[:2] = [RED]
        with pytest.raises(ValueError, match="color"):
            pixels[:2] = [RED, -1]
    assert pixels[0] == (0, 0, 0)
    with pytest.raises(ValueError, match="at least one"):
        Pixels()
    with pytest.raises(TypeError, match="driver"):
        Pixels([rigs[0].led])


def test_solid_blink_and_colorcycle(animate):
    red, blue, dark = [(10, 0, 0)] * 5, [(0, 0, 10)] * 5, [(0, 0, 0)] * 5
    assert animate("Solid", 1, RED) == [red]
    assert animate("Blink", 4, 0.2, BLUE) == [blue, blue, dark, dark]
    assert animate("ColorCycle", 3, 0.1, [RED, BLUE]) == [red, blue, red]


def test_pulse(animate):
    film = animate("Pulse", 11, 0.1, GREEN, period=1)
    for chip in range(5):
        greens = [frame[chip][1] for frame in film]
        assert greens == pytest.approx([0, 2, 4, 6, 8, 10, 8, 6, 4, 2, 0], abs=0.11)


def test_rainbow(animate):
    film = animate("Rainbow", 30, 0.1, period=3)
    leading = [frame[0].index(max(frame[0])) for frame in film]
    assert [leading[0], leading[10], leading[20]] == [0, 1, 2]


def test_comet_and_chase_travel_along_the_chips(animate):
    comet = animate("Comet", 6, 0.1, RED, tail_length=2)
    heads = [frame.index(max(frame)) for frame in comet if max(frame)[0] > 5]
    assert heads == sorted(set(heads))
    assert len(heads) >= 4
    chase = animate("Chase", 5, 0.1, BLUE, size=1, spacing=4)
    assert sorted(frame.index((0, 0, 10)) for frame in chase) == [0, 1, 2, 3, 4]


def test_write_is_show_and_brightness_is_clamped(rigs):
    pixels = Pixels(*(rig.led for rig in rigs), brightness=0.5, auto_write=False)
    pixels.fill(RED)
    pixels.write()
    assert [rig.chip.currents[0] for rig in rigs] == pytest.approx([5] * 5, abs=0.03)
    for change, expected in ((0.55, 10), (-1.05, 0)):
        pixels.brightness += change
        pixels.write()
        assert (pixels.brightness, rigs[0].chip.currents[0]) == (expected / 10, expected)


def test_the_drivers_keep_their_own_brightness_by_default(rig, led):
    led.brightness = 0.2
    Pixels(led).fill(RED)
    assert rig.chip.currents[0] == pytest.approx(2)


def test_a_fourth_number_is_ignored_with_three_to_a_pixel(rig, led):
    white = (200,) * (rig.part.outputs - 3)
    led.channels[-1].duty_cycle = 200 * 257
    pixels = Pixels(led)
    pixels[0] = (255, 128, 0, 77)
    assert (pixels.bpp, pixels[0]) == (3, (255, 128, 0))
    rig.assert_steady(ORANGE, *white)


def test_a_fourth_number_is_white_with_a_bpp_of_four(rig, led):
    pixels = Pixels(led, bpp=4)
    pixels.fill((255, 128, 0, 77))
    assert (pixels.bpp, pixels[0]) == (4, (255, 128, 0, 77))
    rig.assert_steady(ORANGE, 77)
    assert Pixels(led, bpp=4)[0] == (255, 128, 0, 77 * (rig.part.outputs == 4))
    with rig.silence():
        with pytest.raises(ValueError, match="white of a color"):
            pixels[0] = (0, 0, 0, 256)
        with pytest.raises(ValueError, match="bpp must be 3 or 4"):
            Pixels(led, bpp=5)
    pixels[0] = BLUE
    assert pixels[0] == (0, 0, 255, 0)
    rig.assert_steady(BLUE)
