"""Up to four BCT3253s on one clock (datasheet 11.5)."""

from bctled.bct3253 import BCT3253
from ledcore._native import several


def in_step(*leds: BCT3253) -> None:
    """Put the chips on the first one's clock, and start their effects again together.

    .. code-block:: python

        left.breathe(0xFF0000)
        right.breathe(0x0000FF)
        in_step(left, right)

    Their CLKPWM pins must be wired to each other. Call it again after any new effect.
    """
    for led in several("leds", leds, 2, 4, BCT3253):
        if led.standby or not led._engine:
            raise ValueError("the chip at 0x%02X has no effect to put in step" % led._address)
    for led in leds[1:]:  # first, so that two chips never drive the wire at once
        led.clkpwm = "clock_in"
    leds[0].clkpwm = "clock_out"
    engines = [led._part("engine") for led in leds]
    for engine in engines:
        engine.pending = 0b111  # so that the next call mends a failure here
        engine.switch(0b111)
    for engine in engines:
        engine.switch(0)
        engine.pending = 0
