"""The bus's SDA line as a pin that the host can drive by hand."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing_extensions import Self


class SdaPin:
    """Acts as a ``digitalio.DigitalInOut`` on a line with a pull-up."""

    def __init__(self, on_fall: Callable[[], None]) -> None:
        self._on_fall = on_fall
        self._output = False
        self._high = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    @property
    def value(self) -> bool:
        """The level of the line. Only an output can set it."""
        return self._high

    @value.setter
    def value(self, high: bool) -> None:
        if not self._output:
            raise AttributeError("Cannot set value when direction is input.")
        fell = self._high and not high
        self._high = bool(high)
        if fell:
            self._on_fall()

    def switch_to_output(self, value: bool = False, drive_mode: object = None) -> None:
        """Drive the line. The drive mode makes no difference."""
        self._output = True
        self.value = value

    def switch_to_input(self, pull: object = None) -> None:
        """Let go of the line, which the bus's pull-up takes high."""
        self._output = False
        self._high = True

    def deinit(self) -> None:
        """Let go of the line. The pin can be used again."""
        self.switch_to_input()
