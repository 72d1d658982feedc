"""The lights of code.py. This file stays on the computer, where this command makes lights.py:

i2cled export my_lights.py lights.py --chip lp5815 --indicator
"""

from ledcore import effects

LIGHTS = {
    "ok": 0x00FF00,
    "wifi": effects.breathe(0x0000FF),
    "battery": effects.flashes(0xFF0000, 2),
    "message": lambda led: led.blink(0xFFFFFF, on_time=0.25, off_time=0.25, n=3),
}
