"""Wakes an LP581x after ``shutdown()`` (LP5815 datasheet Revision A, 7.4.4, method 1)."""

import time

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


def wake(sda: "Any") -> None:
    """Pull SDA low eight times. Call it while no I2C object holds the pins.

    .. code-block:: python

        wake(board.SDA)
        led = LP5815(board.I2C())

    It is harmless on a chip that is awake, so a program that uses shutdown can start with it.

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
            wake(pin)


def _pulse(pull_low: "Any", let_go: "Any") -> None:
    for edge in (pull_low, let_go) * 8:
        edge()
        time.sleep(0.001)  # far under the 100 kHz allowed; the last lets the chip start up
