"""Under MicroPython: whole programs, on a bus and a clock that cost next to nothing."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Board:
    """It stands for ``busio.I2C``, for a pixel and for the ``time`` module."""

    now = answer = 0

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def writeto(self, address: int, data: bytes, start: int = 0, end: int = 0) -> None:
        pass

    def writeto_then_readfrom(self, address: int, out: bytes, into: "Any", **span: int) -> None:
        into[span["in_start"]] = self.answer

    def fill(self, color: "tuple[int, ...]") -> None:
        pass

    def write(self) -> None:
        pass

    def sleep(self, seconds: float) -> None:
        pass

    def ticks_ms(self) -> int:
        return self.now


def steady(subject: str) -> "Any":
    if subject == "function":
        return abs
    if subject == "pixel":
        from ledcore.board_led import BoardLED

        return BoardLED(board)
    driver = getattr(__import__(subject, None, None, ("",)), subject.split(".")[1].upper())
    board.answer = driver._ID or 1  # to every read; this also has the enable bit set
    led = driver(board)
    led.color = 0xFF8000
    return led


def breathing(subject: str) -> object:
    led = steady(subject)
    led.breathe()
    return led


def status_light(subject: str) -> object:
    """The README's, through all that it shows."""
    led = steady(subject)
    from ledcore import effects
    from ledcore.indicator import Indicator

    light = Indicator(led)
    light.notify(effects.blink(0xFFFFFF, on_time=0.25, off_time=0.25), n=3)
    light.show("wifi", effects.breathe(0x0000FF))
    light.show("battery", effects.flashes(0xFF0000, 2), priority=1, duration=5)
    for board.now in range(0, 8000, 100):
        light.update()
    return light


def exported(subject: str) -> None:
    """Each of the four lights of a module that ``i2cled export`` has written."""
    lights = __import__(subject)
    for light in (lights.OK, lights.WIFI, lights.BATTERY, lights.MESSAGE):
        lights.show(board, light)


def exported_status_light(subject: str) -> object:
    """`status_light`, from a module that was exported with ``--indicator``."""
    lights = __import__(subject)
    light = lights.Indicator(board)
    light.notify(lights.MESSAGE)
    light.show("wifi", lights.WIFI)
    light.show("battery", lights.BATTERY, priority=1, duration=5)
    for board.now in range(0, 8000, 100):
        light.update()
    return light


def main(subject: str, dummies: str, program: str) -> None:
    """Print the heap that a program keeps."""
    for dummy in range(int(dummies)):
        hasattr(board, "dummy_%d" % dummy)
    gc.collect()
    before = allocated()
    kept = [globals()[program](subject)]
    gc.collect()
    print(allocated() - before)
    kept.clear()


board = Board()
allocated: "Any" = getattr(gc, "mem_alloc")  # noqa: B009
modules: "Any" = sys.modules
modules["time"] = board
