"""The BCT3253 datasheet's slope example (11.3), on LED1 at the 12.8 mA that it intends.

From 5 V that is safe only because one output is lit: the chip then takes about 45 of its 46.8 mW.
"""

import board

from bctled.bct3253 import BCT3253
from bctled.native import Slope

led = BCT3253(board.I2C(), max_current=12.8)
led.channels[0].run(
    Slope(
        minimum=16 / 128,
        middle=63 / 128,
        maximum=127 / 128,
        step_times=(0.032, 0.004, 0.008, 0.016),
        rise_total=4,
        fall_total=2,
        delay=1,
    )
)
