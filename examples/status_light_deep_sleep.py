"""A status light on a board that sleeps whenever the chip holds the light."""

import time

import alarm
import board

from awled.aw2026 import AW2026
from ledcore import effects
from ledcore.indicator import Indicator

light = Indicator(AW2026(board.I2C(), reset=False))  # a reset would darken it at each waking
light.show("alive", effects.heartbeat(0x00FF00))
if alarm.wake_alarm is None:  # this is the first start
    # The AW2026 holds only four flashes, so the board has to draw these.
    light.notify(effects.flashes(0x0000FF, 5))

# An effect that the board draws would freeze, lit, if the board slept now.
while (seconds := light.update()) is not None:
    time.sleep(seconds)

alarm.exit_and_deep_sleep_until_alarms(alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 5))
