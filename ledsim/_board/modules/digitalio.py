"""CircuitPython's ``digitalio``. A pin that nothing drives reads its pull."""

from __future__ import annotations

from enum import Enum

from ledsim._board.mcu import current
from ledsim._board.modules.microcontroller import Pin

Direction = Enum("Direction", ["INPUT", "OUTPUT"])
DriveMode = Enum("DriveMode", ["PUSH_PULL", "OPEN_DRAIN"])
Pull = Enum("Pull", ["UP", "DOWN"])


class DigitalInOut:
    def __init__(self, pin: Pin) -> None:
        if not isinstance(pin, Pin):
            raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
        self._wire = current().wire(pin.name)
        self.drive_mode = DriveMode.PUSH_PULL
        self.switch_to_input()
        self._wire.in_use = True

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._wire.drive(None)
        self.pull = pull

    def switch_to_output(
        self, value: bool = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        self.drive_mode = drive_mode
        self._wire.drive(bool(value))

    @property
    def direction(self) -> Direction:
        return Direction.INPUT if self._wire.driven is None else Direction.OUTPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if Direction(direction) is Direction.INPUT:
            self.switch_to_input()
        else:
            self.switch_to_output()

    @property
    def value(self) -> bool:
        current().turn()
        return self._wire.level

    @value.setter
    def value(self, value: bool) -> None:
        if self.direction is Direction.INPUT:
            raise AttributeError("Cannot set value when direction is input.")
        self._wire.drive(bool(value))

    @property
    def pull(self) -> Pull | None:
        self._need_input()
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self._need_input()
        self._pull = pull
        self._wire.pulled_up = pull is Pull.UP

    def deinit(self) -> None:
        self.switch_to_input()
        self._wire.release()

    def __enter__(self) -> DigitalInOut:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _need_input(self) -> None:
        if self.direction is Direction.OUTPUT:
            raise AttributeError("Pull not used when direction is output.")
