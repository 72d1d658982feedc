"""Drivers as a NeoPixel strip, so that ``adafruit_led_animation`` runs on them."""

from micropython import const

from ledcore._check import invalid, number, to_color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ledcore._check import Color
    from ledcore.driver import Driver


def _to_tuple(color: int) -> "tuple[int, int, int]":
    return color >> 16, color >> 8 & 0xFF, color & 0xFF


class Pixels:
    """One pixel for each driver.

    .. code-block:: python

        pixels = Pixels(left, right)
        pixels[0] = 0xFF0000

    :param auto_write: False holds changes back until `show`
    """

    def __init__(self, *leds: "Driver", auto_write: bool = True) -> None:
        if not leds:
            raise invalid("leds", "at least one driver", leds)
        for led in leds:
            if not hasattr(led, "color"):
                raise invalid("each of leds", "a driver", led, TypeError)
        self.auto_write = auto_write
        self._leds = leds
        self._pixels = [_to_tuple(led.color or 0) for led in leds]
        self._brightness: float | None = None  # set while it waits for `show`

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self._leds)

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0. Setting it sets that of every driver."""
        return self._leds[0].brightness if self._brightness is None else self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = float(number("brightness", value, 1, "from 0.0 to 1.0"))
        self._changed()

    def __len__(self) -> int:
        return len(self._leds)

    def __iter__(self) -> "Iterator[tuple[int, int, int]]":
        return iter(self._pixels)

    def __getitem__(self, index: "int | slice") -> "Any":
        return self._pixels[index]

    def __setitem__(self, index: "int | slice", value: "Any") -> None:
        if isinstance(index, slice):
            places = range(len(self))[index]
            colors = [to_color(color) for color in value]
            if len(colors) != len(places):
                raise invalid("the number of colours", "%d" % len(places), len(colors))
            for place, color in zip(places, colors):
                self._pixels[place] = _to_tuple(color)
        else:
            self._pixels[index] = _to_tuple(to_color(value))
        self._changed()

    def fill(self, color: "Color") -> None:
        """Set every pixel."""
        self[:] = [color] * len(self)

    def show(self) -> None:
        """Send every pixel, and any new brightness."""
        brightness = self._brightness
        for led, pixel in zip(self._leds, self._pixels):
            # Dim before the colour and brighten after it, so that nothing flashes between.
            if brightness is not None and brightness < led.brightness:
                led.brightness = brightness
            led.color = pixel
            if brightness is not None and brightness > led.brightness:
                led.brightness = brightness
        self._brightness = None

    def _changed(self) -> None:
        if self.auto_write:
            self.show()
