"""The board's own LED: Adafruit's real pixel libraries, and the simulated board's pins."""

import time

import pytest

from ledcore import effects
from ledcore.board_led import BoardLED
from ledcore.indicator import Indicator
from ledcore.player import Player

from support.contract import BLUE, ORANGE, RED, WHITE
from support.pixels import adafruits

pytestmark = pytest.mark.usefixtures("outer_board")
HALF = 56  # (128 / 255) ** 2.2 of 255
HALF_DUTY = 14386  # and of 65535


@pytest.fixture
def sent():
    return []


@pytest.fixture
def pixel(sent):
    """A NeoPixel, which sends green, red and blue."""
    return adafruits("neopixel", sent).NeoPixel("pin", 1)


@pytest.mark.parametrize("auto_write", [True, False])
@pytest.mark.parametrize(
    "bpp, color, wire",
    [(3, ORANGE, (HALF, 255, 0)), (4, ORANGE, (HALF, 255, 0, 0)), (4, WHITE, (255, 255, 255, 0))],
)
def test_every_neopixel_gets_the_color_once(sent, auto_write, bpp, color, wire):
    pixels = adafruits("neopixel", sent).NeoPixel("pin", 2, bpp=bpp, auto_write=auto_write)
    light = Indicator(BoardLED(pixels))
    light.brightness = 1
    assert light.update() is None
    assert sent == []
    light.show("a", color)
    light.show("b", color)
    assert sent == [bytes(wire) * 2]


@pytest.mark.parametrize("auto_write", [True, False])
def test_a_dotstar_keeps_its_full_brightness(sent, auto_write):
    pixels = adafruits("adafruit_dotstar", sent).DotStar("clock", "data", 1, auto_write=auto_write)
    Indicator(BoardLED(pixels)).show("a", ORANGE)
    assert [frame[4:8] for frame in sent] == [bytes((0xFF, 0, HALF, 255))]


@pytest.mark.parametrize(
    "gamma, brightness, wire",
    [
        (1, 1, (128, 255, 1)),
        (2.2, 0.2, (11, 51, 1)),
        (2.2, 1e-9, (1, 1, 1)),
        (1e9, 1, (1, 255, 1)),
        (2.2, 0, (0, 0, 0)),
    ],
)
def test_gamma_comes_before_brightness_and_a_lit_level_stays_lit(
    pixel, sent, gamma, brightness, wire
):
    light = Indicator(BoardLED(pixel, gamma=gamma))
    light.show("a", 0xFF8001)
    light.brightness = brightness
    assert sent[-1] == bytes(wire)


@pytest.mark.parametrize("brightness, levels", [(0.2, 35), (0.1, 25)])
def test_a_dim_breath_is_smooth(pixel, sent, brightness, levels):
    light = Indicator(BoardLED(pixel))
    light.brightness = brightness
    light.show("a", effects.breathe(BLUE))
    light.wait(1.1)
    blues = [blue for _, _, blue in sent]
    assert blues == sorted(set(blues))
    assert len(blues) >= levels
    assert blues[-1] == round(255 * brightness)


def outputs(kind, count):
    """Some of the board's outputs, and a function that reads their levels."""
    import board
    import digitalio
    import machine
    import pwmio

    pins = [getattr(board, f"D{i}") for i in range(count)]
    if kind == "PWMOut":
        made = [pwmio.PWMOut(pin) for pin in pins]
        return made, lambda: [each.duty_cycle for each in made]
    if kind == "PWM":
        made = [machine.PWM(machine.Pin(i)) for i in range(count)]
        return made, lambda: [each.duty_u16() for each in made]
    if kind == "Pin":
        made = [machine.Pin(i, machine.Pin.OUT) for i in range(count)]
        return made, lambda: [each.value() for each in made]
    made = [digitalio.DigitalInOut(pin) for pin in pins]
    for each in made:
        each.switch_to_output()
    return made, lambda: [each.value for each in made]


@pytest.mark.parametrize("active_low", [False, True])
@pytest.mark.parametrize("kind", ["PWMOut", "PWM", "DigitalInOut", "Pin"])
@pytest.mark.parametrize(
    "color, duties",
    [(0x018002, [HALF_DUTY]), (1, [1]), (0, [0]), (ORANGE, [65535, HALF_DUTY, 0])],
)
def test_one_output_shows_the_highest_level_and_three_the_color(kind, active_low, color, duties):
    made, read = outputs(kind, len(duties))
    Indicator(BoardLED(made if made[1:] else made[0], active_low=active_low)).show("a", color)
    full = 65535 if "PWM" in kind else 1
    levels = [min(duty, full) for duty in duties]
    assert read() == [full - level if active_low else level for level in levels]


def test_a_player_draws_on_it(pixel, sent):
    player = Player(BoardLED(pixel))
    player.blink(RED, n=2)
    player.wait()
    assert [red for _, red, _ in sent] == [255, 0, 255, 0]
    assert time.monotonic() == pytest.approx(4)


def test_a_forced_restore_sends_the_light_again(pixel, sent):
    light = Indicator(BoardLED(pixel))
    assert light.restore(force=True) is False
    light.show("a", RED)
    assert light.restore() is False
    assert light.restore(force=True) is True
    assert sent == [b"\0\xff\0"] * 2


def test_what_is_no_led_is_refused(pixel):
    import analogio
    import board
    import machine

    (pin, *_), _ = outputs("Pin", 1)
    wrong = [None, abs, board.LED, machine.Pin, type(pixel), analogio.AnalogIn(board.A0)]
    for led in (*wrong, [pin] * 2, [pin] * 4, [pin, pin, None], [pixel] * 3):
        with pytest.raises(
            TypeError, match="led must be pixels, a PWM or digital output, or three"
        ):
            BoardLED(led)


@pytest.mark.parametrize(
    "option, value",
    [("active_low", True), *(("gamma", each) for each in (0, -1, float("nan"), float("inf")))],
)
def test_a_bad_option_is_named(pixel, option, value):
    with pytest.raises(ValueError, match=f"^{option} must be"):
        BoardLED(pixel, **{option: value})


@pytest.mark.parametrize("kind", [Indicator, Player])
def test_bare_pixels_and_outputs_are_pointed_to_it(pixel, kind):
    bare = [
        pixel,
        BoardLED,
        *(outputs(each, 1)[0][0] for each in ("PWMOut", "PWM", "DigitalInOut")),
    ]
    for led in bare:
        with pytest.raises(TypeError, match=r"inside a ledcore\.board_led\.BoardLED"):
            kind(led)
