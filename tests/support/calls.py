"""Each state that a driver can be in, and each call that changes its light."""

from awled import native as aw
from bctled import native as bct
from ledcore.effects import heartbeat, morse, rainbow
from ledcore.pixels import Pixels
from ledcore.player import Player
from lpled import native as lp

from support.contract import BLUE, ORANGE, RED
from support.parts import PARTS

NATIVE = {
    "awled": aw.Pattern(pulses=2),
    "bctled": bct.Slope(minimum=0.25, delay=0.125),
    "lpled": lp.Pattern((0, 255, 90, 200, 0), (1, 0.5, 0.5, 1)),
}


def part_of(led):
    return PARTS[type(led).__name__.lower()]


def setting(name, value):
    def call(led):
        getattr(type(led), name)  # not every part has it
        setattr(led, name, value(led) if callable(value) else value)

    return call


def mixed_channels(led):
    led.channels[0].duty_cycle = 30000
    led.channels[1].breathe()
    led.channels[2].blink()


def asleep(led):
    led.color = ORANGE
    led.standby = True


STATES = {
    "steady": setting("color", ORANGE),
    "breathing": lambda led: led.breathe(ORANGE),
    "channels": mixed_channels,
    "staggered": lambda led: led.play(rainbow(4.5)),
    "standby": asleep,
    "faded": lambda led: led.fade_to(ORANGE, 0.25),
}
CALLS = {
    "color": setting("color", 0x2040FF),
    "brightness": setting("brightness", 0.5),
    "lower limit": setting("max_current", 5),
    "raise limit": setting("max_current", 15),
    "sleep": setting("standby", True),
    "wake": setting("standby", False),
    "off": lambda led: led.off(),
    "deinit": lambda led: led.deinit(),
    "running": lambda led: led.running,
    "restore": lambda led: led.restore(),
    "blink": lambda led: led.blink(BLUE),
    "staggered": lambda led: led.play([(0xC08000, 0, 0.5), (0x008040, 0, 0.5)]),
    "code": lambda led: led.play(morse("SOS", ORANGE)),
    "channel fade": lambda led: led.channels[2].fade_to(40000),
    "counted": lambda led: led.breathe(n=2),
    "fade_to": lambda led: led.fade_to(BLUE),
    "play": lambda led: led.play(heartbeat(RED)),
    "duty_cycle": lambda led: setattr(led.channels[1], "duty_cycle", 20000),
    "channel effect": lambda led: led.channels[0].breathe(),
    "run": lambda led: led.run(NATIVE[part_of(led).vendor]),
    "curve": setting("curve", lambda led: part_of(led).curve or "linear"),
    "clkpwm": setting("clkpwm", "clock_out"),
    "charge_indicator": setting("charge_indicator", True),
    "address": setting("address", 0x46),
    "status": lambda led: led.status,
    "clear_status": lambda led: led.clear_status(),
    "pause": lambda led: led.pause(),
    "resume": lambda led: led.resume(),
    "crossfade": lambda led: led.crossfade(BLUE, fade_in_time=1.04, fade_out_time=0.26),
    "player": lambda led: Player(led).blink(BLUE),
    "pixels": lambda led: Pixels(led).fill(BLUE),
}
