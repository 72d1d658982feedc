"""Three single LEDs on one chip: one steady, one blinking, one breathing."""

import board

from awled.aw2026 import AW2026

power, link, standby = AW2026(board.I2C()).channels
power.duty_cycle = 0x4000
link.blink(on_time=0.25, off_time=0.75)
standby.breathe()
