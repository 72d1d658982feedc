"""Under MicroPython: measure.py MODULE DUMMY_NAMES TASK prints the figures of that task."""

import gc
import json
import sys
import time

real_time: "Any" = time
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Board:
    """A bus that only counts, a clock that moves when told, and the modules that peers want."""

    transfers = sent = now = 0
    peak = 0  # once set, the most heap in use at any transfer
    answer = 0  # to every read: a chip's ID, which also has its enable bit set
    PWMOut = colorwheel = None

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def writeto(self, address: int, data: bytes, start: int = 0, end: "Any" = None) -> None:
        self.transfers += 1
        self.peak = self.peak and max(self.peak, heap())
        self.sent += 1 + (len(data) if end is None else end) - start

    def writeto_then_readfrom(self, address: int, out: bytes, into: "Any", **span: int) -> None:
        self.transfers += 1
        into[span["in_start"]] = self.answer

    def sleep(self, seconds: float) -> None:
        pass

    def monotonic_ns(self) -> int:
        return self.now * 1000000


class Machine:
    """The same as a ``machine.I2C``."""

    def writeto(self, address: int, data: bytes, stop: bool = True) -> int:
        return len(data)

    def readfrom_into(self, address: int, into: bytearray) -> None:
        into[0] = board.answer


class Chip:
    """Each subject has ``change``, ``start`` and ``tick``."""

    def __init__(self, name: str, bus: object) -> None:
        driver = getattr(__import__(name, None, None, ("",)), name.split(".")[1].upper())
        board.answer = driver._ID or 1
        self.led = driver(bus)

    def change(self, color: int) -> None:
        self.led.color = color

    def start(self) -> None:
        self.led.breathe(0xFF8000)

    def tick(self) -> None:
        pass


class Expander(Chip):
    """Three pins of an AW9523, as the one pixel that Pulse needs."""

    def __init__(self, name: str, bus: object) -> None:
        board.answer = 0x23
        self.led = __import__(name).AW9523(bus)
        self.led.LED_modes = 0b111

    def change(self, color: int) -> None:
        self.led.set_constant_current(0, color >> 16)
        self.led.set_constant_current(1, color >> 8 & 0xFF)
        self.led.set_constant_current(2, color & 0xFF)

    def start(self) -> None:
        from adafruit_led_animation.animation.pulse import Pulse

        self.pulse = Pulse(self, 0.02, 0xFF8000, period=2.75)

    def tick(self) -> None:
        self.pulse.animate()

    def __getitem__(self, index: int) -> "tuple[int, int, int]":
        return (0, 0, 0)

    def fill(self, color: "tuple[int, int, int]") -> None:
        self.change(color[0] << 16 | color[1] << 8 | color[2])

    def show(self) -> None:
        pass


class Pwm(Chip):
    def __init__(self, name: str, bus: object) -> None:
        channels = __import__(name).PCA9685(bus).channels
        self.led = __import__("adafruit_rgbled").RGBLED(channels[0], channels[1], channels[2])


def heap() -> int:
    gc.collect()
    return allocated()


def files() -> "list[str]":
    return [module.__file__ for module in modules.values() if hasattr(module, "__file__")]


def per_color(subject: Chip, task: str) -> "list[float]":
    """Bytes allocated, transfers and bus bytes for one change, and for that task its speed."""
    gc.collect()
    gc.disable()
    board.transfers = board.sent = 0
    before = allocated()
    for level in range(100):
        subject.change(0x804020 + level)
    costs = [(allocated() - before) / 100, board.transfers / 100, board.sent / 100]
    gc.enable()
    if task == "color":
        return costs + [0]
    # Short turns beside the peer, so that the machine's changes of speed fall on both alike.
    peer = Expander("adafruit_aw9523", board)
    turns = sorted(peer_us / us for us, peer_us in race(subject, peer))
    return costs + [turns[len(turns) // 2]]


def race(*subjects: Chip) -> "Any":
    for _ in range(101):
        spans = []
        for subject in subjects:
            gc.collect()
            began = real_time.ticks_us()
            for level in range(500):
                subject.change(0x804020 + level)
            spans.append(real_time.ticks_diff(real_time.ticks_us(), began))
        yield spans


def first_use(led: "Any", task: str) -> object:
    """Use one of the things that load late, and return what the program would keep."""
    if task == "setting":
        name = "clkpwm" if hasattr(type(led), "clkpwm") else "curve"
        setattr(led, name, getattr(led, name))
    elif task == "play":
        led.play([(0xFF8000, 1, 0.25), (0, 1, 0.5)])
    elif task == "Player":
        player = __import__("ledcore.player").player.Player(led)
        player.breathe(0xFF8000)
        return player
    elif task == "Indicator":
        light = __import__("ledcore.indicator").indicator.Indicator(led)
        light.show(0, [(0xFF8000, 1, 0.25), (0, 1, 0.5)])
        return light
    else:
        return getattr(led, task)
    return None


def main(name: str, dummies: str, task: str) -> "Any":
    for dummy in range(int(dummies)):
        hasattr(board, "dummy_%d" % dummy)
    kind = {"adafruit_aw9523": Expander, "adafruit_pca9685": Pwm}.get(name, Chip)
    bus = Machine() if task == "machine" else board
    before = heap()
    board.peak = before if task == "peak" else 0
    subject = kind(name, bus)
    subject.change(0xFF8000)
    steady = heap() - before
    if task in ("steady", "machine"):
        return [steady, files()]
    if task == "peak":
        return [board.peak - before, []]
    if task in ("color", "speed"):
        return per_color(subject, task)
    if task != "breathing":
        kept = [first_use(subject.led, task)]
        return [heap() - before - steady, kept[:0]]  # no files; `kept` is alive until here
    board.transfers = 0
    subject.start()
    to_start = board.transfers
    subject.tick()
    breathing = heap() - before
    board.transfers = 0
    for board.now in range(1, 10001):
        subject.tick()
    return [breathing, files(), to_start, board.transfers / 10]


board = Board()
allocated: "Callable[[], int]" = getattr(gc, "mem_alloc")  # noqa: B009
modules: "Any" = sys.modules
for stand_in in ("time", "digitalio", "pwmio", "rainbowio"):
    modules[stand_in] = board
print(json.dumps(main(*sys.argv[1:])))
