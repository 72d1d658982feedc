"""Touches every public call of one part, and prints the bus traffic, results and errors.

It runs under CPython and under MicroPython, which must print the same. With a second argument
it uses a machine.I2C, and leaves out what needs Adafruit's libraries.
"""

import sys

VENDOR, PART = sys.argv[1].split(".")
ALONE = len(sys.argv) > 2


class Board:
    """A bus that is only memory, and the ticks."""

    now = 0

    def __init__(self):
        self.memory = bytearray(256)
        self.absent = (0x46,)

    def ticks_ms(self):
        return self.now

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def writeto(self, address, data, start=0, end=None):
        if address in self.absent and not data:
            raise OSError(19)
        data = bytes(data[start:end])
        print("  %02x <" % address, data.hex())
        for offset, value in enumerate(data[1:]):
            self.memory[(data[0] & 0x7F) + offset] = value

    def readfrom_into(self, address, into):
        raise OSError(19)

    def writeto_then_readfrom(self, address, out, into, out_end, in_start, in_end, out_start):
        register = out[0]
        print("  %02x > %02x" % (address, register))
        identity = driver._ID if register == 0 else None
        into[in_start] = identity or self.memory[register]


class Machine:
    def writeto(self, address, data, stop=True):
        self.last = bytes(data)
        board.writeto(address, data)
        return len(data)

    def readfrom_into(self, address, into):
        if not self.last:
            board.readfrom_into(address, into)
        board.writeto_then_readfrom(address, self.last, into, 1, 0, 1, 0)


class Pin:
    def switch_to_output(self, value):
        print("  low")

    def switch_to_input(self):
        print("  released")


def plain(value):
    if isinstance(value, (tuple, list)):
        return "(%s)" % " ".join(plain(each) for each in value)
    if isinstance(value, (float, int)) and not isinstance(value, bool):
        return "%.5f" % value
    return str(value)


def load(name):
    return __import__(name, None, None, ("",))


def drain(player):
    for _ in range(12):
        wait = player.update()
        print(plain(wait))
        board.now += int(1000 * (wait or 0)) + 7


board = Board()
sys.modules["supervisor"] = board
driver = getattr(load(sys.argv[1]), PART.upper())
scope = {"Driver": driver, "board": board, "Machine": Machine, "Pin": Pin, "drain": drain}
scope.update(load=load, effects=load("ledcore.effects"), nan=float("nan"))
scope.update(Pixels=load("ledcore.pixels").Pixels, bus=Machine() if ALONE else board)
if not ALONE:
    scope.update(Player=load("ledcore.player").Player)
    scope.update(Indicator=load("ledcore.indicator").Indicator)

EVERY_PART = """
led = Driver(Machine(), burst=False, max_current=5)
led.color = 0x102030
led.running
led = Driver(bus, reset=False)
led.color, led.restore()
Driver(bus, order="RGX")
Driver(bus, 0xC8)
Driver(None)
led = Driver(bus, order="bgr" + "w" * (len(led.channels) - 3), max_current=(15, 10, 5))
led.color = (1, 127.6, 255)
led.brightness = 0.37
led.color, led.brightness, led.max_current
led.max_current = 12.75
led.max_current
led.max_current = 0.01
led.max_current = "5"
led.color = (1, 2)
led.color = 1.5
led.color = (0, 0, 256)
led.brightness = nan
led.standby = True
led.standby = False
led.blink()
led.running
led.breathe(0xFF8000, fade_in_time=1.5, on_time=0.7752, delay=0.4)
led.breathe(fade_in_time=3.95, off_time=0.73)
led.brightness = 1
led.blink(on_time=0.26, off_time=0.26, n=3)
led.blink(n=0)
led.blink(n=4000)
led.blink(on_time=-1)
led.blink(on_time=0, off_time=0)
led.fade_to(0x00FF00, 2)
led.fade_to(0, 99)
led.play(effects.heartbeat(0xFF0000), n=2)
led.play([(0, 0, 0.5)] + effects.flashes(0x0000FF, 3))
led.play(effects.cycle([0xFF0000, 0, 0xFF8000]))
led.play(effects.rainbow(5))
led.play([(0xFF, 1, 1), (0, 1, 1)])
led.play(effects.blink(0xFF0000, on_time=0.5, off_time=0.5, off_color=0x000080))
led.play(effects.blink(0xFFFF00, on_time=0.5, off_time=2, off_color=0x00FF00))
led.play(effects.breathe(0xFF8000, fade_in_time=1.5, off_color=0x201000))
led.play(effects.morse("SOS", 0xFF8000))
led.play([(0xFF0000, 0, 0.1), (0, 0, 0.3), (0xFF0000, 0, 0.1), (0, 0, 5.3)])
led.blink(on_time=0.25, off_time=0.25, n=30)
led.restore(force=True)
led.play([])
led.play(5)
led.play([(1, 2)])
effects.morse("Hi 5?", 1)
effects.cycle(5)
led.channels[0].duty_cycle = 300
led.channels[1].blink(n=2)
led.channels[2].breathe()
[(c.duty_cycle, c.running) for c in led.channels]
led.channels[1].off(), led.channels[2].deinit()
led.channels[0].run(None)
led.channels[0].fade_to(40000, 2)
led.registers.PWM_1 = 7
board.memory = bytearray(256)
led.restore(), led.restore()
player = Player(led)
player.play(effects.morse("A1", 0xFF)), player.on_chip, drain(player)
player.blink(0xFF00, n=1), player.on_chip, drain(player)
player.fade_to(0xFFFFFF, 0.1), drain(player), player.wait()
player = Player(led, use_engine=False)
player.breathe(fade_in_time=0.1, delay=0.2), drain(player), player.stop()
player.fade_to(0xFF8000, 7200), player.running, drain(player)
player = Player(led.channels[1], tolerance=0.1)
player.blink(), player.on_chip, player.running, player.play(effects.heartbeat(9)), drain(player)
light = Indicator(led)
light.update(), light.show("a", 0xFF), light.state, light.update()
light.show([1], effects.rainbow(), priority=1, duration=0.3), light.state, drain(light)
light.show("b", effects.morse("SOS", 0xFF)), light.show("b", effects.morse("SOS", 0xFF))
light.notify(effects.blink(0xFF00, on_time=0.25, off_time=0.25), n=2), drain(light)
light.show(None, 1)
light.show("c", [])
light.show("c", "red")
light.notify(effects.blink(1), n=None)
light.brightness = 0.4
light.brightness, light.restore(), light.restore(force=True)
light.show("d", effects.breathe(0xFF1000)), light.show("d", effects.breathe(0xFF2000)), drain(light)
[light.show("d", effects.blink(0xFF, on_time=t)) for t in (1, 1.05, 1.5, 2)], drain(light)
light.notify(effects.flashes(0xFF, 2, rest_first=True), priority=0), drain(light)
light = Indicator(lambda color: print("  lit", color))
light.show("a", effects.breathe(0xFF8000)), drain(light), light.restore(), light.clear()
player = Player(lambda color: print("  lit", color))
player.blink(n=1), drain(player), player.fade_to(0xFF, 0.1), drain(player)
light = Indicator(lambda color: [][color], on_error=lambda error: print("  failed"))
light.show("a", 1), light.notify(effects.blink(1)), drain(light), light.restore()
light = Indicator(led, use_engine=False)
light.show("a", effects.flashes(1, 2, pause=2)), light.update()
board.now += 700; drain(light)
light = Indicator(led)
light.show("c", iter(effects.heartbeat(1))), light.clear("b"), light.wait(0), light.clear()
pixels = Pixels(led, bpp=4, brightness=2)
pixels.fill((1, 2, 3, 4)), pixels.write(), pixels[0], pixels.bpp, pixels.brightness
pixels = Pixels(led, led)
pixels.fill((1, 2, 3)), pixels[0], pixels[:], len(pixels), pixels.n, list(pixels)
pixels[::-1] = [0xFF, (9, 8, 7)]
pixels.brightness = 0.5
pixels[0:1] = []
pixels.show()
led.off()
with led: pass
led.deinit()
led.standby = False
"""
OWN = {
    "wdled": """
led.registers.LED1_T2 = 5
led.registers.LED1_T2, led.registers.ISR, led.registers.CHIPEN
led.registers.LED1_T2 = 8
led.status, led.clear_status()
led.crossfade(0xFF, fade_in_time=0.52, fade_out_time=0)
led.crossfade(0xFF, fade_in_time=0.5, fade_out_time=0)
led.address = 0x46
led.address, led.restore()
""",
    "wd3153": """
led.curve = "log"
led.curve = "lin"
led.pwm_frequency = 500
led.charge_indicator = led.thermal_interrupt = led.undervoltage_interrupt = True
led.thermal_protection = led.undervoltage_protection = False
led.curve, led.pwm_frequency, led.charge_indicator, led.thermal_protection
""",
    "bctled": """
native = load("bctled.native")
led.registers.SRESET = 1
led.registers.IMAX = 4
led.registers.IMAX
led.run(native.Slope(minimum=0.125, delay=0.375), 0xFF8000)
led.channels[1].run(native.Steady(delay=2))
native.Slope(middle=0.5)
led.clkpwm = "pwm_in"
other = Driver(bus, 0x31)
other.blink(), load("bctled.sync").in_step(led, other), led.clkpwm
""",
    "awled": """
native = load("awled.native")
led.registers.RUN2 = 1
led.registers.STATUS, led.registers.PAT3_REPTIM
led.registers.SYNC = 2
one = native.Pattern(pulses=2, n=144, colors=[1, 2])
led.run(native.Chain(one, native.Pattern(n=1), one, loop=True), 0xFF8000)
led.channels[1].run(native.Pattern())
native.Pattern(on_time=1)
native.Chain(5)
led.curve, led.pwm_frequency = "log10", 244
led.curve, led.pwm_frequency, led.status, led.clear_status()
led.crossfade(0xFF, fade_in_time=0.51, fade_out_time=0)
""",
    "lpled": """
led.registers.UPDATE = 0x55
led.registers.OUT1_DC, led.registers.POR
led.registers.POR = 1
led.curve = "exponential"
led.curve, led.status, led.clear_status()
led.shutdown(), load("lpled.wake").wake(Pin())
led.standby = False
everyone = Driver(bus, 0x34)
everyone.color = 0xFF
everyone.status
""",
    "lp5814": """
native = load("lpled.native")
one = native.Pattern((0, 9, 99, 255, 0), (1, 0.05, 0, 8), n=2)
led.run(native.Engine(one, one, n=3), 0xFF8000), led.channels[1].run(one)
native.Pattern((0,) * 5, (0.7,) * 4)
led.pause(), led.resume(), led.registers.PATTERN0_PWM2
""",
}
OWN["lp5815"] = OWN["lp5814"] + "led.charge_indicator = True\nled.charge_indicator, led.blink()"

# These words mark the lines that need Adafruit's libraries. "layer" is Player and player.
for line in (EVERY_PART + OWN.get(VENDOR, "") + OWN.get(PART, "")).split("\n"):
    if line and not (ALONE and any(word in line for word in ("layer", "light", "registers"))):
        print(line)
        try:
            try:
                code = compile(line, "scenario", "eval")
            except SyntaxError:
                exec(line, scope)
            else:
                print("  =", plain(eval(code, scope)))
        except (ValueError, TypeError, RuntimeError, AttributeError) as error:
            print("  !", type(error).__name__, error)
