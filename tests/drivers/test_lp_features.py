import sys
import types

import pytest

from ledcore import EffectError
from lpled.native import Engine, Pattern
from lpled.wake import wake

from support.contract import BLUE, ORANGE, RED, WHITE
from support.parts import on
from support.rig import Rig

family = on("lp5814", "lp5815", "lp5816", "lp5817")
engines = on("lp5814", "lp5815")


def flash(level, n=1):
    return Pattern((0, level, level, 0, 0), (0, 0.25, 0, 0.25), n=n)


def flashed(*levels):
    return [s for level in levels for s in ((level * 0x010101, 0, 0.25), (0, 0, 0.25))]


@engines
def test_the_pauses_are_outside_a_patterns_repeats(rig, led):
    pattern = Pattern((0, 255, 102, 51, 0), (0.5, 1, 0.1, 2), pause_before=0.3, pause_after=4, n=2)
    led.run(Engine(pattern, n=3), RED)
    slopes = [(RED, 0.5, 0), (0x660000, 1, 0), (0x330000, 0.1, 0), (0, 2, 0)]
    rig.assert_plays([(0, 0, 0.3), *slopes * 2, (0, 0, 4)], 3)


@engines
def test_four_patterns_in_any_order_on_any_output(rig, led):
    a, b, c, d = flash(255), flash(200, 2), flash(100), flash(50)
    led.channels[0].run(Engine(a, b, c, d))
    led.channels[1].run(Engine(d, d, a, n=2))
    led.channels[-1].run(c)
    with rig.silence(), pytest.raises(EffectError, match="four patterns"):
        led.channels[-1].run(flash(7))
    rig.bus.advance(0.1)
    assert rig.chip.currents[-1] == pytest.approx(10 * 100 / 255)
    rig.assert_plays(flashed(50, 50, 255), 2, since=0, outputs=[1])
    rig.assert_plays(flashed(255, 200, 200, 100, 50), since=0, outputs=[0])


@engines
def test_an_endless_flat_pattern_stays_lit(rig, led):
    led.run(Engine(flash(255), Pattern((255,) * 5, (1, 0, 0, 0)), n=1), ORANGE)
    rig.bus.advance(0.6)
    rig.assert_steady(ORANGE)


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda: Pattern((0,) * 5, (0.7, 0, 0, 0)), r"slope_times.*nearest: 0\.5"),
        (lambda: Pattern((0,) * 5, (1,) * 4, pause_after=5.5), "pause_after.*nearest: 6"),
        (lambda: Pattern((0, 0, 0, 0, 256), (1,) * 4), "levels.*nearest: 255"),
        (lambda: Pattern((0,) * 4, (1,) * 4), "levels must be 5"),
        (lambda: Pattern((0,) * 5, (0,) * 4, pause_before=1), "length"),
        (lambda: flash(9, 15), "n .*nearest: 14"),
        (lambda: Engine(flash(9), n=4), "n .*nearest: 3"),
        (lambda: Engine(), "patterns must be 1 to 4"),
        (lambda: Engine(Pattern((9,) * 5, (1,) * 4, n=1), n=1), "end at 0"),
    ],
)
def test_a_record_names_the_nearest_value(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@engines
def test_pause_and_resume(rig, led):
    timing = led.breathe(ORANGE)
    rig.bus.advance(0.5)
    led.pause()
    rig.bus.advance(7)
    rig.assert_levels(127.5, 64, 0)
    led.resume()
    rig.assert_pulses(timing, since=7)
    led.pause()
    rig.assert_pulses(led.blink(BLUE))


@family
def test_the_curve_of_each_output(rig, led):
    led.color = 0x808080
    curves = ("linear", "exponential", "linear", "linear")[: rig.part.outputs]
    led.curve = curves
    assert led.curve == curves
    red, green, blue = rig.chip.currents[:3]
    assert 0 < green < 2.5 < red == blue
    led.curve = "exponential"
    assert (led.curve, rig.chip.currents[:3]) == ("exponential", (green,) * 3)
    for value in ("log", ("linear",), None):
        with rig.silence(), pytest.raises((ValueError, TypeError), match="curve"):
            led.curve = value


@on("lp5815")
@pytest.mark.parametrize("standby", [False, True])
def test_instant_blinking_on_and_off(rig, led, standby):
    rig.chip.stat = True
    led.standby = standby
    rig.ceiling = (25.5, 10, 10)
    for enabled, expected in ((False, 0), (True, 12.75), (False, 0)):
        led.charge_indicator = enabled
        rig.bus.advance(1.5)
        assert rig.chip.currents[0] == pytest.approx(expected, abs=0.1)


@on("lp5815")
def test_what_is_set_under_instant_blinking_shows_after_it(rig, led):
    rig.set_max_current(51)
    led.charge_indicator = rig.chip.stat = True
    rig.ceiling = (51, 51, 51)
    led.max_current = 20
    led.standby = True
    rig.bus.log.clear()
    timing = led.breathe(WHITE)
    assert len(rig.bus.log) <= 16
    rig.bus.advance(1.5)
    assert rig.chip.currents == pytest.approx((12.75, 0, 0), abs=0.1)
    rig.chip.stat = False
    rig.assert_pulses(timing, since=0)


@family
@pytest.mark.parametrize("standby", [False, True])
def test_the_flags_and_their_clearing(rig, led, standby):
    led.color = RED
    rig.chip.brown_out()
    led.restore()
    rig.chip.temperature = 160
    rig.chip.temperature = 25
    led.standby = standby
    assert led.status == (True, True, None, None)
    reds = set()
    rig.chip.watchers.append(lambda: reds.add(rig.chip.currents[0]))
    led.clear_status()
    assert led.status == (False, False, None, None)
    assert (reds, rig.chip.mode) == (({0}, "standby") if standby else ({10}, "active"))


class MachinePin:
    OPEN_DRAIN = 2

    def __init__(self, line):
        self.line = line

    def init(self, mode, value):
        assert mode == self.OPEN_DRAIN
        self.value(value)

    def value(self, level):
        self.line.switch_to_output(bool(level))


@family
@pytest.mark.parametrize("pin", ["DigitalInOut", "machine.Pin", "board pin"])
def test_shutdown_and_wake(rig, led, monkeypatch, pin):
    digitalio = types.SimpleNamespace(DigitalInOut={"SDA": rig.bus.sda}.get)
    monkeypatch.setitem(sys.modules, "digitalio", digitalio)
    led.color = ORANGE
    led.shutdown()
    assert rig.chip.mode == "shutdown"
    with pytest.raises(ValueError, match="No I2C device"):
        rig.part.driver(rig.i2c)
    wake({"DigitalInOut": rig.bus.sda, "machine.Pin": MachinePin(rig.bus.sda)}.get(pin, "SDA"))
    led.standby = False
    rig.assert_steady(ORANGE)


@family
def test_wake_is_slow_enough_when_sleep_ends_early(rig, led, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: rig.bus.advance(seconds - 0.001))
    wake(rig.bus.sda)
    assert rig.bus.time >= 16 * 0.001 - 1e-9


@on("lp5815")
def test_the_broadcast_address_is_only_written(rig):
    other = rig.bus.attach("lp5814")
    rig.bus.log.clear()
    led = rig.led = rig.part.driver(rig.i2c, 0x34)
    led.channels[0].blink(n=2)
    led.channels[1].blink()
    timing = led.breathe(ORANGE)
    rig.bus.advance(0.5)
    assert other.currents[:3] == rig.chip.currents
    rig.assert_pulses(timing, since=0)
    assert not led.restore()
    for target, member in ((led, "running"), (led, "status"), (led.registers, "POR")):
        with pytest.raises(RuntimeError, match="broadcast"):
            getattr(target, member)
    led.deinit()
    assert rig.chip.mode == other.mode == "standby"
    assert all(t.address == 0x34 and t.written and not t.read for t in rig.bus.log)


@family
def test_a_failed_shutdown_can_be_repeated(rig, led):
    for index in range(3 + rig.part.breathes):
        led.color = RED
        rig.bus.fail(index)
        with pytest.raises(OSError, match="Input/output"):
            led.shutdown()
        led.shutdown()
        assert rig.chip.mode == "shutdown"
        assert not any(rig.chip.currents)
        wake(rig.bus.sda)


@on("lp5815")
@pytest.mark.parametrize("driver", ["the same", "new", "new with reset=False"])
def test_a_shutdown_while_charging_does_not_put_a_later_light_out(rig, led, driver):
    rig.chip.stat = True
    led.shutdown()
    wake(rig.bus.sda)
    if driver != "the same":
        led = rig.build(reset=driver == "new")
    led.color = ORANGE
    rig.assert_steady(ORANGE)
    rig.chip.stat = False
    rig.assert_steady(ORANGE)


@family
def test_the_first_colour_leaves_the_power_on_flag_up(name):
    led = Rig(name, reset=False).led
    led.color = RED
    assert led.status.power_on
    led.clear_status()
    assert not led.status.power_on


@family
@pytest.mark.parametrize(
    "left", ["", "00=03 02=07 0F=55 14=64 18=FF", "00=03 02=07 0F=55 14=64 18=FF 00=02"]
)
def test_the_flags_clear_before_the_first_colour_too(name, left):
    rig = Rig(name, reset=False)
    rig.send(left)
    before, seen = (rig.chip.mode, rig.chip.currents), set()
    rig.chip.watchers.append(lambda: seen.add(rig.chip.currents))
    assert rig.led.status.power_on
    rig.led.clear_status()
    assert not rig.led.status.power_on
    assert (rig.chip.mode, seen, rig.led.color) == (before[0], {before[1]}, None)
