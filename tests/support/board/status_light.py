"""Under MicroPython: status_light.py MODULE TASK tries the status light, and prints what it found.

MODULE is a part's, or "function".
"""

import gc
import sys

import micropython
from leds import new_led

from ledcore import effects
from ledcore.indicator import Indicator

MODULE, TASK = sys.argv[1:]


def idle():
    """The bytes that a main loop allocates, once it has nothing new to say."""
    light, breath, green = Indicator(new_led(MODULE)), effects.breathe(0xFF), (0, 255, 0)

    def one_pass():
        light.show("wifi", breath)
        light.show("power", green, priority=-1)
        light.show("mode", 0xFF0000, priority=-2.5)
        light.clear("battery")
        light.show("top", 0xFF, priority=1)
        light.update()

    one_pass()
    micropython.heap_lock()
    one_pass()
    micropython.heap_unlock()
    gc.collect()
    gc.disable()
    before = gc.mem_alloc()
    one_pass()
    light.show("power", green, priority=-1)
    print(gc.mem_alloc() - before)


def scheduled():
    """Interrupt a `show` after ever more jumps, and count the interruptions and the lost calls."""
    light, steps = Indicator(new_led(MODULE)), (effects.breathe(0xFF), effects.heartbeat(0xFF00))
    inside = lost = 0

    def callback(jumps):
        nonlocal inside
        if jumps:
            micropython.schedule(callback, jumps - 1)
            return
        inside += is_showing
        light.update()
        light.show("callback", 0xFF0000, priority=1)
        done.append(True)

    for jumps in range(0, 600, 3):
        done, is_showing = [], True
        micropython.schedule(callback, jumps)
        light.show("main", steps[jumps % 2])
        is_showing = False
        while not done:
            pass
        lost += light.state != "callback"
        light.clear("callback")
        lost += light.state != "main"
    print(inside, lost)


globals()[TASK]()
if TASK == "idle":
    print(*sys.modules)
