"""CircuitPython's ``microcontroller``."""

from typing import NamedTuple, NoReturn

from ledsim._board.mcu import current


class Pin(NamedTuple):
    name: str

    def __repr__(self) -> str:
        return f"board.{self.name}"


def delay_us(delay: int) -> None:
    current().sleep(delay / 1e6)


def reset() -> NoReturn:
    raise current().restart(slept=False)
