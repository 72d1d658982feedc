"""MicroPython's ``machine``. A pin that nothing drives reads its pull."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NoReturn

from ledsim._board.machine_i2c import MachineI2C
from ledsim._board.mcu import current, whole
from ledsim._board.wires import Wire

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = range(1, 6)

_SHORTEST_PERIOD = 1e-4  # so that a timer with a period of 0 lets time pass


class Pin:
    IN, OUT, OPEN_DRAIN = range(3)
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8

    def __init__(self, id: object, mode: int = -1, pull: int | None = -1, **options: int) -> None:
        self._id = id
        self._wire = current().wire(id)
        self._mode = self.IN if self._wire.driven is None else self.OUT
        self._set = bool(self._wire.driven)
        self.init(mode, pull, **options)

    def init(
        self, mode: int = -1, pull: int | None = -1, *, value: object = None, **options: int
    ) -> None:
        if mode != -1:
            self._mode = mode
        if pull != -1:
            self._wire.pulled_up = pull == self.PULL_UP
        self.value(self._set if value is None else value)

    def value(self, level: object = None, /) -> int | None:
        if level is None:
            current().turn()
            return int(self._wire.level)
        self._set = bool(level)
        floats = self._mode == self.IN or (self._mode == self.OPEN_DRAIN and self._set)
        self._wire.drive(None if floats else self._set)
        return None

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    def toggle(self) -> None:
        self.value(not self._set)

    def irq(
        self,
        handler: Callable[[Pin], object] | None = None,
        trigger: int = IRQ_FALLING | IRQ_RISING,
        **options: object,
    ) -> None:
        """Call `handler` at the edges that the inputs will make, in place of any earlier one."""
        timers = current().timers
        for time, level in self._wire.edges():
            timers.stop((self._wire, time))
            if handler and trigger & (self.IRQ_RISING if level else self.IRQ_FALLING):
                timers.start((self._wire, time), time, math.inf, lambda: handler(self))

    __call__, high, low = value, on, off


def _wire_of(pin: object) -> Wire:
    return pin._wire if isinstance(pin, Pin) else current().wire(pin)


class ADC:
    """Whatever its attenuation, the full scale is 3.3 V."""

    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)

    def __init__(self, id: object, **options: int) -> None:
        self._wire = _wire_of(id)

    def atten(self, attenuation: int) -> None:
        """This changes nothing."""

    def read_u16(self) -> int:
        current().turn()
        return self._wire.reading

    def read(self) -> int:
        return self.read_u16() >> 4

    def read_uv(self) -> int:
        current().turn()
        return round(self._wire.volts * 1e6)


class I2C(MachineI2C):
    """On whichever pins, it is the simulated bus."""

    def __init__(
        self, *arguments: object, scl: object = None, sda: object = None, **options: object
    ) -> None:
        super().__init__(current().bus)
        current().bus_pins |= {pin._wire.name for pin in (scl, sda) if isinstance(pin, Pin)}
        if isinstance(sda, Pin):
            current().sda_id = sda._id


class SoftI2C(I2C):
    def __init__(self, scl: object = None, sda: object = None, **options: object) -> None:
        super().__init__(scl=scl, sda=sda)


class PWM:
    def __init__(self, dest: object, freq: int = 1000, **options: int) -> None:
        self._wire = _wire_of(dest)
        self._freq, self._duty_u16, self._invert = freq, 0, False
        self.init(**options)

    def init(
        self, *, freq: int | None = None, duty_u16: int | None = None, invert: int | None = None
    ) -> None:
        self._invert = self._invert if invert is None else bool(invert)
        self.freq(freq)
        self.duty_u16(self._duty_u16 if duty_u16 is None else duty_u16)

    def freq(self, value: int | None = None, /) -> int | None:
        if value is None:
            return self._freq
        self._freq = whole(value)
        return None

    def duty_u16(self, value: int | None = None, /) -> int | None:
        if value is None:
            return self._duty_u16
        self._duty_u16 = min(max(whole(value), 0), 0xFFFF)
        duty = self._duty_u16 / 0xFFFF
        self._wire.put_out(1 - duty if self._invert else duty)
        return None

    def deinit(self) -> None:
        self._duty_u16 = 0
        self._wire.release()


class Timer:
    """Timers with the same id are the same timer, except that each with -1 is its own."""

    ONE_SHOT, PERIODIC = range(2)

    def __init__(
        self,
        id: int = -1,
        *,
        callback: Callable[[Timer], object] | None = None,
        **options: Any,
    ) -> None:
        self._key = self if id == -1 else id
        if callback:
            self.init(callback=callback, **options)

    def init(
        self,
        *,
        mode: float = PERIODIC,
        freq: float = -1,
        period: int = -1,
        callback: Callable[[Timer], object] | None = None,
        hard: float = False,
    ) -> None:
        self.deinit()
        if callback and (freq > 0 or period >= 0):
            seconds = max(1 / freq if freq > 0 else whole(period) / 1000, _SHORTEST_PERIOD)
            again = seconds if mode == self.PERIODIC else math.inf
            board = current()
            board.timers.start(self._key, board.bus.time + seconds, again, lambda: callback(self))

    def deinit(self) -> None:
        current().timers.stop(self._key)


class RTC:
    def memory(self, data: bytes | str | None = None, /) -> bytes | None:
        """Bytes that outlast deep sleep."""
        if data is None:
            return current().rtc_memory
        current().rtc_memory = data.encode() if isinstance(data, str) else bytes(data)
        return None


def idle() -> None:
    current().sleep(0.001)


def lightsleep(time_ms: int | None = None) -> None:
    current().sleep(math.inf if time_ms is None else whole(time_ms) / 1000)


def deepsleep(time_ms: int | None = None) -> NoReturn:
    current().deep_sleep(math.inf if time_ms is None else whole(time_ms) / 1000)
    raise current().restart(slept=True)


def reset() -> NoReturn:
    raise current().restart(slept=False)


soft_reset = reset


def reset_cause() -> int:
    return DEEPSLEEP_RESET if current().slept else PWRON_RESET
