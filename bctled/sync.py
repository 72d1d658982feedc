"""Up to four BCT3253s on one clock (datasheet 11.5)."""

from micropython import const

from bctled.bct3253 import BCT3253
from ledcore._native import several

_OUTPUTS = const(0b111)


def in_step(*leds: BCT3253) -> None:
    """Put the chips on the first one's clock, and start their effects again together.

    .. code-block:: python

        left.breathe(0xFF0000)
        right.breathe(0x0000FF)
        in_step(left, right)

    Their CLKPWM pins must be wired to each other. Call it again after anything that restarts an
    effect: a new one, standby, `max_current` or `restore`. While the first chip is in standby the
    others have no clock, and freeze.
    """
    engines = []
    for led in several("leds", leds, 2, 4, BCT3253):
        engine = led._engine
        if led.standby or not (engine and engine.active):
            raise ValueError("the chip at 0x%02X has no effect to put in step" % led._address)
        engines.append(engine)
    for led in leds[1:]:  # first, so that two chips never drive the wire at once
        led.clkpwm = "clock_in"
    leds[0].clkpwm = "clock_out"
    for engine in engines:
        engine.stop(_OUTPUTS)
    for engine in engines:
        engine.go()
