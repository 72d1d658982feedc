"""Ctrl-C, and signal handlers that raise or exit, anywhere in a call of an indicator.

The chips are on a machine.I2C, since the taking of BusDevice's lock is outside the promise.
"""

import functools
import itertools
import signal
import sys
from random import Random

import adafruit_ticks
import pytest

from ledcore import effects
from ledsim._board.machine_i2c import MachineI2C
from tools.sources import PACKAGES

from support.contract import BLUE, GREEN, RED
from support.indicators import fail_a_write
from support.meddling import interrupted
from support.parts import distinct, names_of, on
from support.rig import Rig, sleep_as_told, ticks_of


def dim(light):
    light.brightness = 0.5


CALLS = {
    "show": lambda light: light.show("new", effects.blink(GREEN), priority=1),
    "drift": lambda light: light.show("main", effects.blink(0x0000F0)),
    "notify": lambda light: light.notify(effects.blink(RED)),
    "update": lambda light: light.update(),
    "restore": lambda light: light.restore(force=True),
    "clear": lambda light: light.clear("hidden"),
    # An exported indicator has no brightness, so on that one this is only an update.
    "dim": lambda light: light.update() if light.__module__.startswith("support") else dim(light),
}
every_call = pytest.mark.parametrize(
    "name, call",
    [(name, "show") for name in names_of(without="twin_of")]
    + [(name, call) for name in ("aw2026", "lp5817") for call in CALLS if call != "show"],
)


def lit(name, either, monkeypatch):
    """A rig, and an indicator whose blue blink has a frame due and whose other state is over."""
    rig = Rig(name, build=False)
    rig.i2c = MachineI2C(rig.bus)
    monkeypatch.setattr(adafruit_ticks, "ticks_ms", ticks_of(rig.bus))
    rig.build()
    light = either(rig)
    light.show("main", effects.blink(BLUE))
    light.show("hidden", RED, priority=-1, duration=0.5)
    rig.bus.advance(1.1)
    return rig, light


def after_each_line(name, either, call, handler, monkeypatch):
    """Yield a rig and an indicator for each line at which `handler` has ended the call."""
    for place in itertools.count():
        rig, light = lit(name, either, monkeypatch)
        try:
            has_run = interrupted(
                functools.partial(CALLS[call], light), functools.partial(handler, light), place, 7
            )
        except (KeyboardInterrupt, SystemExit):
            yield rig, light
            continue
        assert not has_run, "the handler's exception was lost"
        assert place > 50
        return


def press_ctrl_c(light):
    raise KeyboardInterrupt


def clear_and_exit(light):
    light.clear()
    sys.exit()


@every_call
def test_a_handler_that_clears_and_exits_leaves_it_dark_at_any_line(
    name, either, call, monkeypatch
):
    for rig, _ in after_each_line(name, either, call, clear_and_exit, monkeypatch):
        rig.assert_steady(0)


@every_call
def test_the_next_call_gives_the_right_light_after_ctrl_c_at_any_line(
    name, either, call, monkeypatch
):
    for rig, light in after_each_line(name, either, call, press_ctrl_c, monkeypatch):
        sleep_as_told(rig, light, 2.5)  # a notification is over by then
        film = sleep_as_told(rig, light, 4.5)
        output = {"new": 1, "main": 2}[light.state]  # the request in hand may be lost
        assert [each for each in range(3) if film.flashes(each)] == [output]
        start, end = film.flashes(output)[1]
        assert end - start == pytest.approx(1, abs=0.2)
        assert film.at((start + end) / 2)[output] == pytest.approx(10 * light.brightness, rel=0.1)
        light.clear()
        rig.assert_steady(0)


@on("aw2026", "lp5817")
def test_ctrl_c_in_a_call_with_nothing_to_do_restarts_no_notification(name, either, monkeypatch):
    for place in itertools.count():
        rig, light = lit(name, either, monkeypatch)
        light.notify(effects.blink(RED, on_time=0.5, off_time=0.5), n=3)
        sleep_as_told(rig, light, 1.7)
        try:
            interrupted(light.update, functools.partial(press_ctrl_c, light), place, stride=1)
            break
        except KeyboardInterrupt:
            assert len(sleep_as_told(rig, light, 5).flashes(0)) == 1
    assert place > 50


@on("aw2026")
def test_a_handler_that_exits_leaves_its_request_while_the_chip_is_failing(
    name, either, monkeypatch
):
    for place in itertools.count():
        rig, light = lit(name, either, monkeypatch)
        fail_a_write(rig, either)
        show = functools.partial(light.show, "main", GREEN)
        with pytest.raises((SystemExit, OSError)) as raised:
            interrupted(show, functools.partial(clear_and_exit, light), place)
        if raised.type is OSError and light.state == "main":
            break
        rig.bus.fail(None)
        assert light.update() is None
        rig.assert_steady(0)
    assert place > 50


@distinct()
@pytest.mark.parametrize("handler", [press_ctrl_c, clear_and_exit])
def test_real_signals(name, either, handler, monkeypatch):
    chance = Random(1)
    rig, light = lit(name, either, monkeypatch)

    def on_signal(number, frame):
        if frame.f_globals["__name__"].startswith((*PACKAGES, "lights")):
            handler(light)
        signal.setitimer(signal.ITIMER_PROF, 1e-5)  # a real chip has no half-run code to interrupt

    def main_loop():
        signal.setitimer(signal.ITIMER_PROF, chance.uniform(1e-5, 1e-3))
        for effect in itertools.cycle([RED, effects.breathe(BLUE), effects.blink(GREEN)]):
            light.show("a", effect)
            light.update()

    rig.chip.watchers.clear()
    before = signal.signal(signal.SIGPROF, on_signal)  # SIGALRM belongs to the tests' time limit
    try:
        for _ in range(25):
            try:
                main_loop()
            except KeyboardInterrupt:
                light.clear()
            except SystemExit:
                pass
            rig.assert_steady(0)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
