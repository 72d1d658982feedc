"""The modules that a sketch expects of its board, over a simulated bus."""

from __future__ import annotations

from collections.abc import Callable
from types import ModuleType, SimpleNamespace
from typing import Any

from ._bus import Bus


class DeepSleep(BaseException):
    """The sketch has slept, and starts again from the top."""


class MachineI2C:
    """MicroPython's ``machine.I2C``: no lock, and no start or end."""

    def __init__(self, bus: Bus) -> None:
        self._bus = bus

    def scan(self) -> list[int]:
        return sorted(chip.address for chip in self._bus.chips if chip.mode != "shutdown")

    def writeto(self, address: int, data: bytes, stop: bool = True, /) -> int:
        self._transfer(address, data, bytearray())
        return len(data)

    def readfrom_into(self, address: int, buffer: bytearray, stop: bool = True, /) -> None:
        self._transfer(address, b"", buffer)

    def readfrom_mem_into(self, address: int, register: int, buffer: bytearray, /) -> None:
        self._transfer(address, bytes([register]), buffer)

    def _transfer(self, address: int, data: bytes, buffer: bytearray) -> None:
        self._bus.try_lock()
        try:
            self._bus.writeto_then_readfrom(address, data, buffer)
        finally:
            self._bus.unlock()


class _LoosePin:
    """A pin with nothing wired to it."""

    value = False

    def __init__(self, *arguments: object, **options: object) -> None:
        pass

    switch_to_output = switch_to_input = deinit = __exit__ = __init__

    def __enter__(self) -> _LoosePin:
        return self


def _module(name: str, **members: object) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(members)
    return module


def _names(*names: str) -> SimpleNamespace:
    return SimpleNamespace(**{name: name for name in names})


def _pin_name(name: str) -> str:
    if not name.isupper():
        raise AttributeError(f"the simulated board has no {name!r}")
    return name


def modules(
    bus: Bus, sleep: Callable[[float], None], ticks_ms: Callable[[], int]
) -> dict[str, ModuleType]:
    """Stand-ins by name. Every I2C bus is `bus`, and any other pin is loose."""

    def i2c(*pins: object, **options: object) -> Bus:
        return bus

    def machine_i2c(*pins: object, **options: object) -> MachineI2C:
        return MachineI2C(bus)

    def light_sleep(*alarms: Any) -> object:
        first = min(alarms, key=lambda each: each.monotonic_time, default=None)
        sleep(max(0, first.monotonic_time - bus.time) if first else 1e9)
        vars(alarm)["wake_alarm"] = first
        return first

    def deep_sleep(*alarms: Any) -> None:
        light_sleep(*alarms)
        raise DeepSleep

    alarm = _module(
        "alarm",
        time=SimpleNamespace(TimeAlarm=SimpleNamespace),
        wake_alarm=None,
        light_sleep_until_alarms=light_sleep,
        exit_and_deep_sleep_until_alarms=deep_sleep,
    )
    digitalio = _module(
        "digitalio",
        DigitalInOut=lambda pin: bus.sda if pin == "SDA" else _LoosePin(),
        Direction=_names("INPUT", "OUTPUT"),
        DriveMode=_names("PUSH_PULL", "OPEN_DRAIN"),
        Pull=_names("UP", "DOWN"),
    )
    made = (
        alarm,
        digitalio,
        _module("board", I2C=i2c, STEMMA_I2C=i2c, __getattr__=_pin_name),
        _module("busio", I2C=i2c),
        _module("machine", I2C=machine_i2c, SoftI2C=machine_i2c, Pin=_LoosePin),
        _module("pwmio", PWMOut=_LoosePin),
        _module("supervisor", ticks_ms=ticks_ms),
    )
    return {module.__name__: module for module in made}
