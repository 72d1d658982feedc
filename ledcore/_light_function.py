"""Any LED at all, as a light: a function that takes 0xRRGGBB. Everything is drawn."""

from micropython import const

from ledcore._light import Light

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledcore._light import Effect
    from ledcore._rules import Turn
    from ledcore._types import Asked

_FULL_GAIN = const(1 << 14)


class FunctionLight(Light):
    """Calls its function for the first light, and then whenever the color changes."""

    def __init__(self, function: "Callable[..., object]") -> None:
        super().__init__()
        self._function = function
        self._color: int | None = None
        self._brightness = 1.0
        self._changed = False  # whether `send` has yet to see the color or the brightness
        self._sent: object = None  # what the function last took without raising

    def color(self) -> "int | None":
        return self._color

    def brightness(self) -> float:
        return self._brightness

    def dim(self, brightness: float) -> None:
        self._brightness, self._changed = brightness, True

    def set(self, color: int) -> None:
        self._begin(None, 0, 0)
        self._take_frame(color, True)

    def settle(self) -> int:
        looping = self.timeline and self.effect and self.effect.origin is None
        return 0 if looping else self._color or 0

    def holds(self) -> bool:
        return self.timeline is not None

    def send(self, mend: bool = False) -> None:
        if self._changed and self._color is not None:
            dimmed = self._dimmed(self._color)
            if dimmed != self._sent:
                self._sent = None  # in case it raises
                self._function(dimmed)
            self._sent, self._changed = dimmed, False

    def _take_frame(self, frame: int, first: bool) -> None:
        self._color, self._changed = frame, True

    def _dimmed(self, color: int) -> object:
        """What the function is given for a color."""
        dimmed, gain = 0, round(self._brightness * _FULL_GAIN) or int(self._brightness > 0)
        for shift in (16, 8, 0):
            product = ((color >> shift) & 0xFF) * gain
            if product:  # a lit level stays lit
                dimmed |= max((product + _FULL_GAIN // 2) // _FULL_GAIN, 1) << shift
        return dimmed

    # There is no chip to sleep, to lose its settings or to take an effect.

    def doubt(self) -> None:
        pass

    def share(self, turn: "Turn") -> "Turn":
        return turn

    def wakes(self) -> int:
        return 0

    def restore(self, force: bool) -> bool:
        return False

    def was_cut(self) -> bool:
        return False

    def unsettled(self) -> bool:
        return False

    def values(self, steps: "list[Asked]") -> "list[Asked]":
        return steps

    def plan(self, effect: "Effect") -> None:
        pass

    def plan_pulse(self, effect: "Effect", seconds: "Sequence[float]") -> None:
        pass

    def fade(self, effect: "Effect", seconds: float) -> None:
        pass

    def hand_over(self, effect: "Effect") -> bool:
        return False

    def disturbs(self, counted: bool) -> bool:
        return False
