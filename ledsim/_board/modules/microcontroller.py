"""CircuitPython's ``microcontroller``."""

from typing import NamedTuple, NoReturn

from ledsim._board.mcu import current, whole


class Pin(NamedTuple):
    name: str

    def __repr__(self) -> str:
        return f"board.{self.name}"


def delay_us(delay: int) -> None:
    current().sleep(whole(delay) / 1e6)


def reset() -> NoReturn:
    raise current().restart(slept=False)
