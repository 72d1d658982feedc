"""Count three blinks, and learn from the flags that they are over. INTN falls then too."""

import time

import board

from wdled.wd3153 import WD3153

led = WD3153(board.I2C())
led.undervoltage_protection = True
led.clear_status()

led.channels[0].blink(n=3)
while not led.status.finished[0]:
    time.sleep(0.1)
print(led.status)
led.crossfade(0x00FF00, fade_in_time=1.04, fade_out_time=0)
