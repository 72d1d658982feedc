"""CircuitPython's ``pwmio``. An output only remembers what it was set to."""

from __future__ import annotations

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
        self.duty_cycle = duty_cycle
        self.frequency = frequency

    def deinit(self) -> None:
        self.duty_cycle = 0

    def __enter__(self) -> PWMOut:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()
