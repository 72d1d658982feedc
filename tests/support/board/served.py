"""Under MicroPython: a machine.I2C and a clock that the parent process serves."""

import sys


def ask(*words):
    print(*words)
    return sys.stdin.readline().strip()


class Time:
    now = 0

    def sleep(self, seconds):
        self.now = int(ask("@sleep", seconds))

    def ticks_ms(self):
        return self.now

    def ticks_diff(self, end, start):
        return end - start


class I2C:
    def writeto(self, address, data, stop=True):
        ask("@i2c", address, 0, *data)
        return len(data)

    def readfrom_into(self, address, into):
        into[:] = bytes.fromhex(ask("@i2c", address, len(into)))


sys.modules["time"] = Time()
