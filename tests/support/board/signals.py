"""Under MicroPython: signals.py MODULE asks for a SIGINT at each transfer and clock reading.

It waits for the signal there, because the Unix build raises it even inside its own allocator, which
no board does. After each one it prints what `clear` has left.
"""

import sys

from leds import Machine, driver_in


class Board(Machine):
    countdown = -1

    def ticks_ms(self):
        self.countdown -= 1
        if self.countdown == 0:
            print("now")
            while True:
                pass
        return 0

    def writeto(self, address, data, stop=True):
        self.ticks_ms()
        return len(data)


def main():
    from ledcore import effects
    from ledcore.indicator import Indicator

    led = driver(board)
    light = Indicator(led)
    for board.countdown in range(1, 80):
        try:
            while True:
                for effect in (0xFF0000, effects.breathe(0xFF), effects.heartbeat(0xFF00)):
                    light.show("a", effect, duration=9)
                    light.update()
        except KeyboardInterrupt:
            light.clear()
        print(light.state, light.update(), led.color)


driver = driver_in(sys.argv[1])
board = sys.modules["supervisor"] = Board(driver._ID)
main()
