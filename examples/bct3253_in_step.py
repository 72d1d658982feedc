"""Two BCT3253s that breathe in step for ever. Wire their CLKPWM pins together."""

import board

from bctled.bct3253 import BCT3253
from bctled.sync import in_step

i2c = board.I2C()
left, right = BCT3253(i2c, 0x30, max_current=5), BCT3253(i2c, 0x31, max_current=5)
left.breathe(0xFF0000)
right.breathe(0x0000FF)
in_step(left, right)
