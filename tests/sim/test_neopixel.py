"""The simulated ``neopixel`` gives the light of Adafruit's own."""

import sys
from types import SimpleNamespace

import pytest

from ledsim import Bus
from ledsim._board.sketch import RecordedBoard
from ledsim._board.stand_ins import standing_in
from ledsim._recording import Recording

from support.pixels import adafruits


@pytest.mark.parametrize("order", ["RGB", "RGBW"])
@pytest.mark.parametrize("auto_write", [True, False])
def test_the_same_lines_give_the_same_first_pixel(order, auto_write):
    sent, options = [bytes(4)], {"pixel_order": order, "auto_write": auto_write}
    theirs = adafruits("neopixel", sent).NeoPixel("pin", 3, brightness=0.5, **options)
    recording = Recording(Bus(), None, 1)
    with standing_in(RecordedBoard(recording)):
        import board
        import neopixel

        ours = neopixel.NeoPixel(board.D1, 3, brightness=0.5, **options)
        ours.show()
        for line in (
            "pixels.fill(0xFF8001)",
            "pixels.show()",
            "pixels[0] = (9, 9, 9)",
            "pixels.brightness = 2",
            "pixels.write()",
            "pixels[::-1] = [1, 2, (3, 4, 5, 6)[: pixels.bpp]]",
            "pixels[-3] = pixels[1]",
            "pixels.deinit()",
        ):
            for pixels in (ours, theirs):
                exec(line, {"pixels": pixels})
            _, levels = recording.pins["D1"][-1]
            assert [round(255 * level) for level in levels] == list(sent[-1][: len(order)]), line
            assert list(map(list, ours)) == list(theirs[:]), line


def test_a_program_may_derive_a_class_from_it():
    with Bus().board():
        import board
        import neopixel

        class Ring(neopixel.NeoPixel):
            def __init__(self):
                super().__init__(board.D1, 12)

        assert len(Ring()) == 12
    assert "neopixel" not in sys.modules


def test_a_tests_own_stand_in_is_left_in_place(monkeypatch):
    monkeypatch.setitem(sys.modules, "neopixel", SimpleNamespace(NeoPixel="mine"))
    with Bus().board():
        import neopixel
    assert neopixel.NeoPixel == "mine"
