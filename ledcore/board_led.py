"""The LED that a board already has, for an `Indicator` or a `Player`.

It imports no pin or pixel library, and tells what it is given by its members.
"""

from micropython import const

from ledcore._args import invalid, number
from ledcore._light_function import FunctionLight

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import TypeGuard

    from ledcore._types import Output, Strip

_FULL_DUTY = const(0xFFFF)


class BoardLED:
    """Pixels, one LED on a pin, or an RGB LED on three pins. Every effect on it is drawn.

    .. code-block:: python

        light = Indicator(BoardLED(neopixel.NeoPixel(board.NEOPIXEL, 1)))
        light = Indicator(BoardLED(machine.Pin("LED", machine.Pin.OUT)))

    :param led: a ``NeoPixel`` or a ``DotStar``; a PWM or digital output; or three such outputs,
        for red, green and blue
    :param active_low: whether the LED lights when its pin is low
    :param gamma: the power that levels are raised to, so that fades look even; 1 is linear
    """

    def __init__(
        self,
        led: "Strip | Output | Sequence[Output]",
        *,
        active_low: bool = False,
        gamma: float = 2.2,
    ) -> None:
        self._gamma = number("gamma", gamma, 1e30, "a finite number above 0")
        if not self._gamma:
            raise invalid("gamma", "a finite number above 0", gamma)
        self._target: _Pixels | _Pins
        if _is_strip(led):
            if active_low:
                raise invalid("active_low", "False for pixels", active_low)
            self._target = _Pixels(led)
        elif _is_output(led):
            self._target = _Pins((led,), active_low)
        elif isinstance(led, (tuple, list)) and len(led) == 3 and all(map(_is_output, led)):
            self._target = _Pins(tuple(led), active_low)
        else:
            allowed = "pixels, a PWM or digital output, or three such outputs"
            raise invalid("led", allowed, led, TypeError)

    def _as_light(self) -> "_BoardLight":
        return _BoardLight(self._target, self._gamma)


def _is_strip(led: object) -> "TypeGuard[Strip]":
    can_send = hasattr(led, "show") or hasattr(led, "write")
    return hasattr(led, "fill") and can_send and not isinstance(led, type)


def _is_output(led: object) -> "TypeGuard[Output]":
    is_pwm = hasattr(led, "duty_u16") or hasattr(led, "duty_cycle")
    is_digital = hasattr(led, "direction") or callable(getattr(led, "value", None))
    return (is_pwm or is_digital) and not isinstance(led, type)


class _Pixels:
    """Adafruit's pixels or MicroPython's."""

    TOP = 255

    def __init__(self, strip: "Strip") -> None:
        self._strip = strip
        # MicroPython's need their fourth number. A DotStar's is no white, but a brightness.
        has_white = getattr(strip, "bpp", 3) == 4 and "P" not in getattr(strip, "byteorder", "")
        self._white = (0,) if has_white else ()

    def write(self, levels: "tuple[int, ...]") -> None:
        strip = self._strip
        strip.fill(levels + self._white)
        if hasattr(strip, "show"):
            if not getattr(strip, "auto_write", False):
                strip.show()
        elif hasattr(strip, "write"):
            strip.write()


class _Pins:
    """One PWM or digital output, or three."""

    TOP = _FULL_DUTY

    def __init__(self, pins: "tuple[Output, ...]", active_low: bool) -> None:
        self._pins = pins
        self._active_low = bool(active_low)

    def write(self, levels: "tuple[int, ...]") -> None:
        for pin, level in zip(self._pins, levels if len(self._pins) == 3 else (max(levels),)):
            duty = _FULL_DUTY - level if self._active_low else level
            is_high = (level > 0) != self._active_low
            if hasattr(pin, "duty_u16"):
                pin.duty_u16(duty)
            elif hasattr(pin, "duty_cycle"):
                pin.duty_cycle = duty
            elif hasattr(pin, "direction"):
                pin.value = is_high  # type: ignore[method-assign]  # only a Pin's is a method
            else:
                pin.value(is_high)


class _BoardLight(FunctionLight):
    """Its function takes the three levels, after gamma and brightness."""

    def __init__(self, target: "_Pixels | _Pins", gamma: float) -> None:
        super().__init__(target.write)
        self._top = target.TOP
        self._gamma = gamma

    def restore(self, force: bool) -> bool:
        if not force or self._color is None:
            return False
        self._sent, self._changed = None, True
        self.send()
        return True

    def _dimmed(self, color: int) -> "tuple[int, ...]":
        return self._scaled(color >> 16), self._scaled(color >> 8), self._scaled(color)

    def _scaled(self, bits: int) -> int:
        level = bits & 0xFF
        if not (level and self._brightness):
            return 0
        # Gamma comes first, so that a dimmed fade keeps its steps. A lit level stays lit.
        return round(pow(level / 255, self._gamma) * self._brightness * self._top) or 1
