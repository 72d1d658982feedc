"""``neopixel``: MicroPython's on a ``machine.Pin``, and CircuitPython's on any other."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ledsim._board.mcu import current, whole
from ledsim._board.modules import machine, microcontroller

RGB, GRB, BGR, RGBW, GRBW = "RGB", "GRB", "BGR", "RGBW", "GRBW"

_Color = int | Sequence[float]


class NeoPixel:
    """What the two forms share. The order of the colors is taken to be right."""

    def __new__(cls, *arguments: object, **options: object) -> NeoPixel:
        given = (*arguments, *options.values())
        is_machines = any(isinstance(each, machine.Pin) for each in given)
        form = _MicroPythonPixel if is_machines else _CircuitPythonPixel
        bases = (form,) if cls is NeoPixel else (cls, form)  # a program's subclass comes first
        return super().__new__(type(cls.__name__, bases, {"__module__": cls.__module__}))

    def _set_up(self, pin: object, n: int, bpp: int) -> None:
        self.n, self.bpp = n, bpp
        self._wire = current().wire(pin)
        self._pixels: list[tuple[int, ...]] = [(0,) * bpp] * n

    def __len__(self) -> int:
        return self.n

    def _send(self, brightness: float) -> None:
        for first in self._pixels[:1]:
            self._wire.feed_pixel(tuple(int(level * brightness) / 255 for level in first))


class _MicroPythonPixel(NeoPixel):
    def __init__(self, pin: machine.Pin, n: int, bpp: int = 3, timing: object = 1) -> None:
        self._set_up(pin._wire.name, n, bpp)

    def __getitem__(self, index: int) -> tuple[int, ...]:
        return self._pixels[whole(index)]

    def __setitem__(self, index: int, color: Sequence[int]) -> None:
        self._pixels[whole(index)] = tuple(whole(color[i]) & 0xFF for i in range(self.bpp))

    def fill(self, color: Sequence[int]) -> None:
        for index in range(self.n):
            self[index] = color

    def write(self) -> None:
        self._send(1)


class _CircuitPythonPixel(NeoPixel):
    def __init__(
        self,
        pin: microcontroller.Pin,
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: Sequence[str] | Sequence[int] | None = None,
    ) -> None:
        if not isinstance(pin, microcontroller.Pin):
            raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
        order = pixel_order or (GRB if bpp == 3 else GRBW)
        self.byteorder = "".join(each if isinstance(each, str) else RGBW[each] for each in order)
        self._set_up(pin.name, n, len(order))
        self._wire.in_use = True
        self.auto_write = False
        self.brightness = brightness
        self.auto_write = auto_write

    @property
    def brightness(self) -> float:
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = min(max(value, 0.0), 1.0)
        self._changed()

    def __getitem__(self, index: int | slice) -> tuple[int, ...] | tuple[tuple[int, ...], ...]:
        return tuple(self._pixels[index]) if isinstance(index, slice) else self._pixels[index]

    def __setitem__(self, index: int | slice, value: Any) -> None:
        if isinstance(index, slice):
            self._set_each(range(self.n)[index], value)
        else:
            self._set_each([index], [value])

    def fill(self, color: _Color) -> None:
        self._set_each(range(self.n), [color] * self.n)

    def show(self) -> None:
        self._send(self._brightness)

    write = show

    def deinit(self) -> None:
        self.fill(0)
        self.show()
        self._wire.release()

    def __enter__(self) -> NeoPixel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _set_each(self, places: Iterable[int], colors: Iterable[_Color]) -> None:
        for place, color in zip(places, colors, strict=True):
            self._pixels[place] = self._levels(color)
        self._changed()

    def _levels(self, color: _Color) -> tuple[int, ...]:
        if isinstance(color, int):
            color = (color >> 16, color >> 8, color)
        if len(color) not in (3, 4):
            raise ValueError("color length must be 3-4")
        levels = [int(level) & 0xFF for level in color]
        if self.bpp == 4 and len(levels) == 3 and len(set(levels)) == 1:
            levels = [0, 0, 0, levels[0]]  # a gray goes to the white LED
        return tuple([*levels, 0][: self.bpp])

    def _changed(self) -> None:
        if self.auto_write:
            self.show()
