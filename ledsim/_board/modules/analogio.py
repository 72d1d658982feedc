"""CircuitPython's ``analogio``."""

from __future__ import annotations

from ledsim._board.inputs import FULL_SCALE
from ledsim._board.mcu import current
from ledsim._board.modules.microcontroller import Pin


class AnalogIn:
    reference_voltage = FULL_SCALE

    def __init__(self, pin: Pin) -> None:
        self._wire = current().wire(pin.name)
        self._wire.in_use = True

    @property
    def value(self) -> int:
        current().turn()
        return self._wire.reading

    def deinit(self) -> None:
        self._wire.release()

    def __enter__(self) -> AnalogIn:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
