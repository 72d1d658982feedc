"""What the chips' own features have in common. Each vendor's ``_features`` lists them."""

from collections import namedtuple

from micropython import const

from ledcore._check import invalid, to_color
from ledcore._native import code_of
from ledcore._settle import settle

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ledcore._check import Color
    from ledcore._engine import Program

#: A chip's flags, None where it has no such flag. ``finished`` has one entry for each output.
Status = namedtuple("Status", ("power_on", "overheated", "undervoltage", "finished"))


class Setting:
    """A choice among (value, bits) pairs. The driver keeps the bits and resends them."""

    def __init__(self, name: str, *choices: "tuple[Any, int]") -> None:
        self._name = name
        self._choices = choices
        self._mask = 0
        for _, bits in choices:
            self._mask |= bits

    def __get__(self, features: "Any", owner: object = None) -> "Any":
        held = features.led._options & self._mask
        return next(value for value, bits in self._choices if bits == held)

    def __set__(self, features: "Features", value: object) -> None:
        features.change(self._mask, self.bits(value))

    def bits(self, value: object) -> int:
        for choice, bits in self._choices:
            if value == choice:
                return bits
        raise invalid(self._name, " or ".join(repr(c) for c, _ in self._choices), value)


def switch(name: str, bit: int) -> Setting:
    """A setting that is True or False."""
    return Setting(name, (False, 0), (True, bit))


class Features:
    apply: "Any"  # (): send the options to a chip that is awake, leaving its effects running

    def __init__(self, led: "Any") -> None:
        self.led = led
        # Finding the names here spares every driver the memory to hold them.
        self._names = {
            getattr(type(led), name, None): name for name in dir(type(self)) if name[0] != "_"
        }

    def get(self, feature: object) -> "Any":
        return getattr(self, self._names[feature])

    def set(self, feature: object, value: object) -> None:
        setattr(self, self._names[feature], value)

    @property
    def engine(self) -> "Any":
        return self.led._part("engine")

    def change(self, mask: int, bits: int) -> None:
        self.led._options = self.led._options & ~mask | bits
        if settle(self.led):
            self.apply()

    def clear_status(self) -> None:
        """For flags that clear when read: drop the copy that ``status`` shows."""
        self.engine.poll()
        self.engine.flags &= ~0xFF00

    def compile(self, pattern: "Any", color: "Color | None", channel: "int | None") -> "Program":
        """The program for a native record."""
        vendor = self.led._VENDOR
        if not hasattr(type(self.led), "run"):
            raise TypeError("this chip has no native patterns")
        if getattr(pattern, "_VENDOR", None) != vendor:
            raise invalid("pattern", "a record from %s.native" % vendor, pattern, TypeError)
        program = self.engine.program(color, 0, channel)
        pattern._fill(program, self.engine)
        return program

    def run(self, pattern: "Any", color: "Color | None" = None) -> None:
        self.engine.start(self.compile(pattern, color, None))

    def crossfade(self, color: "Color", *, fade_in_time: float, fade_out_time: float) -> None:
        fader = self.led._part("_fader")
        rise = code_of("fade_in_time", fade_in_time, fader.TIMES)
        fall = code_of("fade_out_time", fade_out_time, fader.TIMES)
        fader.start(to_color(color), rise, fall)
