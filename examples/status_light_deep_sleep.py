"""A status light on a board that sleeps whenever the chip holds the light.

Each waking shows the state afresh, so the light is back even if the chip has lost it.
"""

import time

import alarm
import board
import digitalio

from ledcore import effects
from ledcore.indicator import Indicator
from lpled.lp5815 import LP5815

# Some ESP32 Feathers feed the pull-ups from this pin. If it dropped, the chip would reset.
keep_on = []
if hasattr(board, "I2C_POWER"):
    keep_on.append(digitalio.DigitalInOut(board.I2C_POWER))
    keep_on[0].switch_to_output(True)

light = Indicator(LP5815(board.I2C(), reset=False))  # a reset would darken it at each waking
if alarm.wake_alarm is None:  # this is the first start
    light.notify(effects.blink(0x0000FF, on_time=0.5, off_time=0.5), n=3)
light.show("alive", effects.breathe(0x00FF00))  # every chip with an engine holds a plain breath

# A notification would never end if the board slept now, and a drawn effect would freeze.
while (seconds := light.update()) is not None:
    time.sleep(seconds)

wake_up = alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 5)
alarm.exit_and_deep_sleep_until_alarms(wake_up, preserve_dios=keep_on)
