"""What ``--indicator`` adds after the library's rules. It is copied as module.py is."""

import time
from collections.abc import Callable

from micropython import const

from ledcli._export.templates.module import _ADDRESS, _checked, show
from ledcore._rules import _TICKS, Restoring, Rules, State, Turn
from ledcore._types import Bus

# With no state, the chip is awake and dark.
_DARK = (None, b"")

_ENABLE = const(0x01)  # the register that shows a loss of power
_ENABLE_BITS = const(0x01)  # none of them is set after that; 0 if the address cannot be read
_ASLEEP: tuple[object, ...] = ()  # the lights that clear those bits themselves

try:
    from supervisor import ticks_ms
except ImportError:
    ticks_ms = getattr(time, "ticks_ms", lambda: time.monotonic_ns() // 1000000)

_turn = Turn()
_NO_STATE = State(None, _DARK, 0, None)


class Indicator(Rules):
    """Shows the most important of a program's states, and notifications over them.

    :param i2c: a busio.I2C or a machine.I2C
    :param on_error: a function that is given the first error of each run of failures, in place
        of its being raised
    """

    def __init__(self, i2c: Bus, *, on_error: Callable[[Exception], object] | None = None) -> None:
        if not hasattr(i2c, "writeto"):
            raise TypeError("i2c must be a busio.I2C or a machine.I2C, not %r" % (i2c,))
        super().__init__(_turn, on_error)
        self._i2c = i2c
        self._lost = False  # whether the chip may lack the light that it was last given

    def show(
        self,
        name: object,
        light: tuple[None, bytes],
        *,
        priority: float = 0,
        duration: float | None = None,
    ) -> None:
        """Set a state to a steady or endless light. Repeating the call only renews ``duration``."""
        if name is None:
            raise ValueError("name must be anything but None")
        if _checked(light)[0]:
            raise ValueError("show() takes a steady or endless light; use notify() for this one")
        span = None if duration is None else self._to_ms("duration", duration)
        state = self._find(name)
        is_repeat = state and state.look is light and state.priority == priority
        if not (state and is_repeat and state.span == span):
            state = State(name, light, priority, span)
        self._serve(Rules._add, state)

    def notify(self, light: tuple[float, bytes], *, priority: float | None = None) -> None:
        """Play a counted light over the states, in place of any earlier notification."""
        if not _checked(light)[0]:
            raise ValueError("notify() takes a light that repeats n times; use show() for this one")
        span = self._to_ms("the light's length", light[0])
        rank = float("inf") if priority is None else priority
        self._serve(Rules._announce, State(None, light, rank, span))

    def _ticks(self) -> int:
        return int(ticks_ms()) % _TICKS

    def _to_ms(self, name: str, seconds: float) -> int:
        is_number = isinstance(seconds, (int, float))
        if not (is_number and 0 <= seconds <= 1000000):  # more would overflow a small board's int
            kind = ValueError if is_number else TypeError
            raise kind("%s must be from 0 to 1000000 seconds, not %r" % (name, seconds))
        return round(seconds * 1000) or int(seconds > 0)

    def _restore(self, request: Restoring) -> None:
        force, answer = request
        if force or self._lost or not self._shown:
            self._lost = self._in_use
        elif _ENABLE_BITS and self._shown.look not in _ASLEEP:
            self._lost = True  # until the chip has answered
            self._lost = not _read(self._i2c, _ENABLE) & _ENABLE_BITS
        answer[0] = self._lost

    def _refresh(self, unsure: bool) -> None:
        shown, notice = self._shown, self._notice
        if notice and notice is shown and (self._lost or notice.left <= 0):
            notice = None  # it is over
        wanted = notice or self._winner() or _NO_STATE
        goes_on = shown and (wanted is shown or (not notice and wanted.look == shown.look))
        if self._in_use and (self._lost or not goes_on):
            self._lost = True  # until it has got through
            show(self._i2c, wanted.look, True)  # type: ignore[arg-type]  # every look is a light
            if notice:
                self._set_left(notice, notice.span or 0)
            self._shown, self._notice, self._lost = wanted, notice, False
            self._review()


def _read(i2c: Bus, register: int) -> int:
    data = bytearray((register,))
    if hasattr(i2c, "try_lock"):
        while not i2c.try_lock():
            time.sleep(0)
        try:
            i2c.writeto_then_readfrom(_ADDRESS, data, data)  # type: ignore[union-attr]
        finally:
            i2c.unlock()  # type: ignore[union-attr]
    elif i2c.writeto(_ADDRESS, data, False) == 0:  # the chip has refused the register's number
        i2c.writeto(_ADDRESS, b"")  # SCL left low would reset it
        raise OSError(5)  # EIO
    else:
        i2c.readfrom_into(_ADDRESS, memoryview(data))
    return data[0]
