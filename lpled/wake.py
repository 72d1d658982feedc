"""Wakes an LP581x after ``shutdown()`` (LP5815 datasheet Revision A, 7.4.4, method 1)."""

import time

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def wake(sda: "Any") -> None:
    """Pull SDA low eight times. Call it while no I2C object holds the pins.

    .. code-block:: python

        wake(board.SDA)
        led = LP5815(board.I2C())

    Do not use it on a Raspberry Pi's SDA pin. There it leaves the pin a GPIO, and the whole bus
    is lost until something sets the pin's function back. On a microcontroller the next I2C
    object takes the pin again, and a chip that is already awake ignores the pulses.

    :param sda: a board pin, a ``digitalio.DigitalInOut`` or a ``machine.Pin``
    """
    if hasattr(sda, "OPEN_DRAIN"):
        sda.init(sda.OPEN_DRAIN, value=1)
        _pulse(lambda: sda.value(0), lambda: sda.value(1))
    elif hasattr(sda, "switch_to_output"):
        _pulse(lambda: sda.switch_to_output(False), sda.switch_to_input)
    else:
        import digitalio

        with digitalio.DigitalInOut(sda) as pin:
            _pulse(lambda: pin.switch_to_output(False), pin.switch_to_input)


def _pulse(pull_low: "Callable[[], object]", let_go: "Callable[[], object]") -> None:
    for edge in (pull_low, let_go) * 8:
        edge()
        # This is far under the 100 kHz allowed, and the last wait lets the chip start up. It is
        # 1 ms, and CircuitPython 9 may wake 1 ms early.
        time.sleep(0.002)
