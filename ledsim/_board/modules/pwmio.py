"""CircuitPython's ``pwmio``."""

from __future__ import annotations

from ledsim._board.mcu import current
from ledsim._board.modules.microcontroller import Pin


class PWMOut:
    def __init__(
        self,
        pin: Pin,
        *,
        duty_cycle: int = 0,
        frequency: int = 500,
        variable_frequency: bool = False,
    ) -> None:
        self._wire = current().wire(getattr(pin, "name", pin))
        self._wire.in_use = True
        self.duty_cycle = duty_cycle
        self.frequency = frequency

    @property
    def duty_cycle(self) -> int:
        return self._duty_cycle

    @duty_cycle.setter
    def duty_cycle(self, value: int) -> None:
        if not 0 <= value <= 0xFFFF:
            raise ValueError("duty_cycle must be 0-65535")
        self._duty_cycle = value
        self._wire.put_out(value / 0xFFFF)

    def deinit(self) -> None:
        self.duty_cycle = 0
        self._wire.release()

    def __enter__(self) -> PWMOut:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
