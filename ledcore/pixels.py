"""Drivers as a NeoPixel strip, so that NeoPixel sketches and ``adafruit_led_animation`` run."""

from micropython import const

from ledcore._args import invalid, number, plain, to_color

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import overload

    from ledcore._types import Color
    from ledcore.driver import Driver

    Pixel = tuple[int, ...]


def _clamped(brightness: object) -> float:
    value = plain(brightness)
    if isinstance(value, (int, float)) and (value < 0 or value > 1):
        return float(value > 1)
    return float(number("brightness", value, 1, "a number"))


def _white(led: "Driver") -> "int | None":
    """The number of a driver's W output, if it has one."""
    for i in range(len(led._levels)):
        if not led._colored >> i & 1:
            return i
    return None


class Pixels:
    """One pixel for each driver.

    .. code-block:: python

        pixels = Pixels(left, right)
        pixels[0] = 0xFF0000

    :param bpp: 4 drives W from a color's fourth number, on a part that has W; 3 ignores that number
    :param brightness: for every driver; None leaves their own
    :param auto_write: False holds changes back until `show`
    """

    def __init__(
        self,
        *leds: "Driver",
        bpp: int = 3,
        brightness: "float | None" = None,
        auto_write: bool = True,
    ) -> None:
        if not leds:
            raise invalid("leds", "at least one driver", leds)
        for led in leds:
            if not hasattr(led, "color"):
                raise invalid("each of leds", "a driver", led, TypeError)
        if bpp not in (3, 4):
            raise invalid("bpp", "3 or 4", bpp)
        self.auto_write = auto_write
        self._leds = leds
        self._bpp = int(bpp)
        self._whites = [_white(led) if bpp == 4 else None for led in leds]
        self._pixels = [self._to_pixel(led.color or 0) for led in leds]
        for i, white in enumerate(self._whites):
            if white is not None:
                self._pixels[i] = self._pixels[i][:3] + (leds[i]._levels[white],)
        self._brightness: float | None = None  # set while it waits for `show`
        if brightness is not None:
            for led in leds:
                led.brightness = _clamped(brightness)

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self._leds)

    @property
    def bpp(self) -> int:
        """How many numbers a pixel has: 3, or 4 with white."""
        return self._bpp

    @property
    def brightness(self) -> float:
        """The brightness of every driver. A value outside 0.0 to 1.0 is taken as the nearer end."""
        return self._leds[0].brightness if self._brightness is None else self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = _clamped(value)
        self._changed()

    def __len__(self) -> int:
        return len(self._leds)

    def __iter__(self) -> "Iterator[Pixel]":
        return iter(self._pixels)

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, index: int) -> "Pixel": ...
        @overload
        def __getitem__(self, index: slice) -> "list[Pixel]": ...

    def __getitem__(self, index: "int | slice") -> "Pixel | list[Pixel]":
        return self._pixels[index]

    def __setitem__(self, index: "int | slice", value: "Color | Iterable[Color]") -> None:
        if isinstance(index, slice):
            places = range(len(self))[index]
            # One too many is enough to refuse them, and an iterator may be endless.
            numbered = zip(range(len(places) + 1), plain(value))
            pixels = [self._to_pixel(color) for _, color in numbered]
            if len(pixels) != len(places):
                found = "more" if len(pixels) > len(places) else len(pixels)
                raise ValueError("the number of colors must be %d, not %s" % (len(places), found))
            for place, pixel in zip(places, pixels):
                self._pixels[place] = pixel
        else:
            self._pixels[index] = self._to_pixel(value)
        self._changed()

    def fill(self, color: "Color") -> None:
        """Set every pixel."""
        self[:] = [color] * len(self)

    def show(self) -> None:
        """Send every pixel, and any new brightness."""
        brightness = self._brightness
        for led, pixel, white in zip(self._leds, self._pixels, self._whites):
            # Dim before the color and brighten after it, so that nothing flashes between.
            if brightness is not None and brightness < led.brightness:
                led.brightness = brightness
            led.color = pixel[:3]
            if white is not None:
                led._set(1 << white, pixel[3])
            if brightness is not None and brightness > led.brightness:
                led.brightness = brightness
        self._brightness = None

    def write(self) -> None:
        """`show`, under the name that MicroPython's sketches use."""
        self.show()

    def _to_pixel(self, color: object) -> "Pixel":
        given, white = plain(color), 0
        if isinstance(given, (tuple, list, bytes, bytearray)) and len(given) == 4:
            white = round(number("the white of a color", given[3], 255, "from 0 to 255"))
            given = given[:3]
        rgb = to_color(given)
        return (rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF, white)[: self._bpp]

    def _changed(self) -> None:
        if self.auto_write:
            self.show()
