"""The chip breathes on while the board is in deep sleep, and through each waking."""

import time

import alarm
import board

from lpled.lp5815 import LP5815

led = LP5815(board.I2C(), reset=False)
if not led.running:
    led.breathe(0x0080FF)
print("awake")

alarm.exit_and_deep_sleep_until_alarms(alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 4))
