"""Three native patterns in a loop: red double flashes, a green and a blue breath, a white blip."""

import board

from awled.aw2026 import AW2026
from awled.native import Chain, Pattern

alert = Pattern(fade_in_time=0, fade_out_time=0, pulses=2, colors=[0xFF0000], n=2)
calm = Pattern(colors=[0x00FF00, 0x0000FF], n=1)
blip = Pattern(fade_in_time=0, on_time=0.13, fade_out_time=0, colors=[0xFFFFFF], n=1)

AW2026(board.I2C()).run(Chain(alert, calm, blip, loop=True))
