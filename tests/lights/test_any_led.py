"""A player or an indicator whose LED is only a function."""

import subprocess
import sys
import time

import pytest

from ledcore import effects
from ledcore.indicator import Indicator
from ledcore.player import Player
from ledsim import Bus

from support.contract import BLUE, GREEN, ORANGE, RED, WHITE


class Pixel:
    """Keeps each color that it is given, with its time."""

    broken = False

    def __init__(self):
        self.seen = []

    def fill(self, color):
        if self.broken:
            raise LookupError("no pixel")
        self.seen.append((round(time.monotonic(), 3), color))

    @property
    def colors(self):
        return [color for _, color in self.seen]


@pytest.fixture
def pixel():
    with Bus().board():
        yield Pixel()


def test_the_status_light_is_drawn_and_only_changes_are_sent(pixel):
    light = Indicator(pixel.fill)
    light.brightness = 1
    assert light.update() is None
    assert light.restore() is False
    assert light.restore(force=True) is False
    assert pixel.seen == []
    light.clear()
    light.show("a", BLUE)
    light.show("b", BLUE)
    light.notify(effects.blink(RED, on_time=0.25, off_time=0.5), n=2)
    light.wait()
    assert pixel.seen == [(0, 0), (0, BLUE), (0, RED), (0.25, 0), (0.75, RED), (1, 0), (1.5, BLUE)]
    assert light.update() is None


@pytest.mark.parametrize(
    "brightness, shown", [(0.5, 0x804001), (0.001, 0x010101), (1e-9, 0x010101), (0, 0)]
)
def test_brightness_scales_and_a_lit_level_stays_lit(pixel, brightness, shown):
    light = Indicator(pixel.fill)
    light.show("a", 0xFF8001)
    light.brightness = brightness
    assert (light.brightness, pixel.colors) == (brightness, [0xFF8001, shown])
    for wrong in (1.1, -1, "1", float("nan")):
        with pytest.raises((TypeError, ValueError), match="brightness must be"):
            light.brightness = wrong
    assert light.brightness == brightness


@pytest.mark.parametrize("effect", [GREEN, effects.blink(GREEN)])
def test_what_it_raises_passes_through_and_the_next_call_tries_again(pixel, effect):
    light = Indicator(pixel.fill)
    pixel.broken = True
    with pytest.raises(LookupError, match="no pixel"):
        light.show("a", effect)
    pixel.broken = False
    light.update()
    assert pixel.colors == [GREEN]


def test_a_players_last_frame_is_tried_again_after_the_function_raised(pixel):
    player = Player(pixel.fill)
    player.play([(RED, 0, 1), (BLUE, 0, 1)], n=1)
    time.sleep(3)
    pixel.broken = True
    with pytest.raises(LookupError, match="no pixel"):
        player.update()
    pixel.broken = False
    assert (player.update(), pixel.colors) == (None, [RED, BLUE])


def test_a_state_keeps_its_place(pixel):
    light = Indicator(pixel.fill)
    for i in range(29):
        light.show("heat", effects.blink((255, i, 0)))
        light.wait(0.1)
    assert [seconds for seconds, color in pixel.seen if not color] == [1]
    assert pixel.colors[-1] == 0xFF1C00


def test_a_player_has_all_its_effects(pixel):
    player = Player(pixel.fill, tolerance=0.1)
    assert player.fade_to(0x000004, 1) == 1
    assert player.running is False
    player.wait()
    assert pixel.colors == [0, 1, 2, 3, 4]  # it counts as dark at first
    assert player.blink(n=1) == (0x000004, 0, 0, 1, 0, 1, 1)
    assert player.running is True
    assert player.on_chip is False
    player.wait()
    assert player.running is False
    assert pixel.seen[5:] == [(2, 0)]
    player.breathe(ORANGE)
    time.sleep(1.1)
    player.update()
    player.fade_to(BLUE)  # out of an effect, a fade starts dark
    player.stop()
    assert (pixel.colors[6:], player.update(), player.blink().color) == ([ORANGE, 0], None, WHITE)


@pytest.mark.parametrize("kind", [Player, Indicator])
@pytest.mark.parametrize("wrong", [Pixel, Pixel(), int, None, [print]])
def test_what_is_no_led_is_refused(kind, wrong):
    with pytest.raises(TypeError, match=r"led must be .* or a function that takes a color"):
        kind(wrong)


def test_a_driver_that_can_be_called_is_still_a_driver():
    from awled.aw2026 import AW2026

    bus = Bus()
    bus.attach("aw2026")
    player = Player(type("Callable", (AW2026,), {"__call__": print})(bus))
    player.blink()
    assert player.on_chip


def test_no_driver_engine_or_planner_is_imported():
    code = """
import sys
from ledcore import effects, indicator, player
light = indicator.Indicator(abs)
light.show(1, effects.breathe(9)), light.show(1, effects.breathe(8)), light.notify([(1, 0, 1)])
one = player.Player(abs)
one.blink(), one.fade_to(1), one.play(effects.rainbow())
print(*sys.modules)
"""
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "ledcore._draw" in loaded
    late = (
        "ledcore.driver",
        "ledcore._engine",
        "ledcore._plan",
        "ledcore._fit",
        "ledcore._light_chip",
    )
    assert [module for module in loaded if module.startswith(late)] == []


def test_a_function_that_raised_is_sent_the_old_color_again(pixel):
    light = Indicator(pixel.fill)
    light.show("old", BLUE)
    pixel.broken = True
    with pytest.raises(LookupError, match="no pixel"):
        light.show("new", RED)  # nobody knows how much of it the pixel took
    pixel.broken = False
    light.clear("new")
    assert pixel.colors == [BLUE, BLUE]
