"""The chip breathes on while the board is in deep sleep, and through each waking."""

import time

import alarm
import board
import digitalio

from lpled.lp5815 import LP5815

# Some ESP32 Feathers feed the pull-ups from this pin. If it dropped, the chip would reset.
keep_on = []
if hasattr(board, "I2C_POWER"):
    keep_on.append(digitalio.DigitalInOut(board.I2C_POWER))
    keep_on[0].switch_to_output(True)

led = LP5815(board.I2C(), reset=False)
if not led.running:  # ask the chip, since it may have lost its settings during the sleep
    led.breathe(0x0080FF)
print("awake")

wake_up = alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 4)
alarm.exit_and_deep_sleep_until_alarms(wake_up, preserve_dios=keep_on)
