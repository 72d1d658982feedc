"""Any sequence of calls, faults and brown-outs, against a plain model of the contract."""

from contextlib import suppress
from typing import NamedTuple

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from ledcore import EffectError
from ledcore.effects import cycle, flashes, heartbeat, morse, rainbow

from support.contract import (
    BLUE,
    ORANGE,
    RED,
    WHITE,
    first_rise,
    levels_at,
    period,
    pulse_steps,
    rgb,
    stagger_slips,
)
from support.parts import distinct
from support.rig import Rig

colors = st.sampled_from([0, RED, BLUE, ORANGE, WHITE]) | st.integers(0, WHITE)
counts = st.sampled_from([None, None, 1, 3])
times = st.sampled_from([0.5, 0.7, 1, 2])
faults = st.none() | st.tuples(st.integers(0, 15), st.sampled_from([0, 2, None]))
GREEN_AND_FLASH = [(0xC08000, 0, 0.5), (0x008000, 0, 2)]
STAGGERED = [rainbow(), rainbow(4.5), GREEN_AND_FLASH]
TRAINS = [heartbeat(RED), flashes(BLUE, 3), cycle([RED, BLUE]), morse("SOS", ORANGE)]
loops = st.sampled_from(TRAINS + STAGGERED)


class Effect(NamedTuple):
    steps: list
    n: int | None
    delay: float
    whole: bool
    loose: bool = False  # staggered on a chip that may then be a little off
    moves: bool = True


class Contract(RuleBasedStateMachine):
    def __init__(self, name):
        super().__init__()
        self.rig = Rig(name)
        self.led, self.bus, self.part = self.rig.led, self.rig.bus, self.rig.part
        self.levels = [0] * self.part.outputs
        self.effects = {}  # by output
        self.starts = {}  # by output; None where the contract no longer fixes the phase
        self.color, self.standby = 0, False

    def call(self, fault, action):
        """Make a call, again if the bus fails. None if the chip cannot."""
        if fault:
            self.bus.fail(fault[0], delivered=fault[1])
        try:
            with suppress(OSError):
                return action() or True
            assert not self.rig.locked
            return action() or True
        except EffectError:
            return None
        finally:
            self.bus.fail(None)

    def assign(self, fault, target, name, value):
        self.call(fault, lambda: setattr(target, name, value))

    def restart(self, *, keep_counts=False):
        for output, effect in list(self.effects.items()):
            if effect.n and not (keep_counts and self.is_running(output) is not False):
                del self.effects[output]
            elif effect.n and self.is_running(output) is None:
                self.starts[output] = None
            else:
                self.starts[output] = self.bus.time

    def wake(self):
        if self.standby:
            self.restart()
        self.standby = False

    def is_running(self, output):
        effect = self.effects.get(output)
        if self.standby or not effect:
            return False
        if not effect.n:
            return True
        if self.starts[output] is None:
            return None
        left = self.starts[output] + effect.delay + effect.n * period(effect.steps) - self.bus.time
        return None if abs(left) < 0.01 else left > 0

    def replace(self, color, effect=None):
        self.effects = dict.fromkeys(range(3), effect) if effect else {}
        self.starts = dict.fromkeys(range(3), self.bus.time)
        self.levels[:3] = (0, 0, 0) if effect else rgb(color)
        self.color, self.standby = color, False

    def claim(self, output, level):
        self.effects = {
            i: e for i, e in self.effects.items() if i != output and not (e.whole and output < 3)
        }
        self.wake()
        self.levels[output] = level
        if output < 3:
            self.color = int.from_bytes(self.levels[:3], "big")

    def blur_wd_phases(self):
        """A new peak changes a period, except under the WD3153's SYN_EN."""
        for output, effect in self.effects.items():
            if self.part.mixes_from_currents or (self.part.dims_by_pwm and not effect.whole):
                self.effects[output] = effect._replace(steps=None)

    @rule(color=colors, fault=faults)
    def set_color(self, color, fault):
        self.assign(fault, self.led, "color", color)
        self.replace(color)

    @rule(value=st.sampled_from([0, 0.25, 0.6, 1]), fault=faults)
    def set_brightness(self, value, fault):
        self.assign(fault, self.led, "brightness", value)
        self.blur_wd_phases()

    @rule(value=st.sampled_from([0, 5, 10, 15, (15, 5, 10), "top"]), fault=faults)
    def set_max_current(self, value, fault):
        value = self.part.top if value == "top" else value
        with self.rig.old_limit_allowed(value):
            self.assign(fault, self.led, "max_current", value)
        self.restart()
        if self.part.mixes_from_currents:
            self.blur_wd_phases()  # and its colour is mixed anew

    @rule(value=st.booleans(), fault=faults)
    def set_standby(self, value, fault):
        self.assign(fault, self.led, "standby", value)
        if value:
            self.standby = True
        else:
            self.wake()

    @rule(fault=faults)
    def deinit(self, fault):
        self.call(fault, self.led.deinit)
        self.replace(0)
        self.standby = True

    @rule(color=colors, fade=times, n=counts, delay=st.sampled_from([0, 1]), fault=faults)
    def breathe(self, color, fade, n, delay, fault):
        options = {"fade_in_time": fade, "on_time": 0.5, "n": n, "delay": delay}
        if got := self.call(fault, lambda: self.led.breathe(color, **options)):
            self.replace(got.color, Effect(pulse_steps(got), n, got.delay, True))
            self.blur_if_dark()

    @rule(color=colors, time=times, fault=faults)
    def blink(self, color, time, fault):
        if got := self.call(fault, lambda: self.led.blink(color, on_time=time)):
            self.replace(got.color, Effect(pulse_steps(got), None, 0, True))
            self.blur_if_dark()

    def blur_if_dark(self):
        if not (self.led.brightness and self.color) and self.part.dims_by_pwm:
            self.blur_wd_phases()

    @rule(steps=loops, n=counts, fault=faults)
    def play(self, steps, n, fault):
        if got := self.call(fault, lambda: self.led.play(steps, n=n)):
            loose = steps in STAGGERED and not self.part.joins_times
            self.replace(steps[0][0], Effect(got, n, 0, True, loose))
            for output in range(3):  # a steady output may or may not be driven by a pattern
                if len({rgb(step[0])[output] for step in steps}) == 1:
                    self.effects[output] = self.effects[output]._replace(moves=False)

    @rule(color=colors, fault=faults)
    def fade_to(self, color, fault):
        if duration := self.call(fault, lambda: self.led.fade_to(color, 0.5)):
            self.replace(color)
            self.bus.advance(duration)

    @rule(output=st.integers(0, 3), level=st.integers(0, 255), fault=faults)
    def set_duty(self, output, level, fault):
        output %= self.part.outputs
        self.assign(fault, self.led.channels[output], "duty_cycle", level * 257)
        self.claim(output, level)

    @rule(output=st.integers(0, 3), n=counts, fault=faults)
    def channel_breathe(self, output, n, fault):
        output %= self.part.outputs
        if got := self.call(fault, lambda: self.led.channels[output].breathe(n=n)):
            self.claim(output, 0)
            if self.part.starts_together:
                self.restart(keep_counts=True)
            steps = pulse_steps(got, WHITE) if self.led.brightness else None
            self.effects[output] = Effect(steps, n, 0, False)
            self.starts[output] = self.bus.time

    @rule(output=st.integers(0, 3), level=st.integers(0, 255), fault=faults)
    def channel_fade_to(self, output, level, fault):
        channel = self.led.channels[output % self.part.outputs]
        if duration := self.call(fault, lambda: channel.fade_to(level * 257, 0.5)):
            self.claim(output % self.part.outputs, level)
            self.bus.advance(duration)

    @rule(fault=faults)
    def force_after_another_program(self, fault):
        with self.rig.old_limit_allowed(10):
            self.part.driver(self.rig.i2c, reset=False).color = WHITE
            self.call(fault, lambda: self.led.restore(force=True))
        self.restart()

    @rule(fault=faults)
    def brown_out_and_restore(self, fault):
        self.rig.chip.brown_out()
        self.call(fault, self.led.restore)
        self.restart()

    @rule(seconds=st.sampled_from([0.1, 0.37, 1.3, 20]))
    def wait(self, seconds):
        self.bus.advance(seconds)

    @invariant()
    def the_light_is_right(self):
        for output, effect in self.effects.items():
            if effect.steps is None:
                self.starts[output] = None
        rig, slack = self.rig, 2 * self.rig.resolution
        assert self.led.standby == self.standby
        assert self.led.color == self.color or self.part.mixes_from_currents
        assert rig.chip.warnings == []
        for output, current in enumerate(rig.chip.currents):
            effect, levels = self.effects.get(output), [self.levels[output]]
            if self.standby:
                levels = [0]
            elif effect and self.starts[output] is None:
                levels = [0, 255]
            elif effect:
                time = self.bus.time - self.starts[output]
                levels = [
                    levels_at(effect.steps, max(0, time + slip / 1000), *effect[1:3])[0][output % 3]
                    for slip in (stagger_slips(effect.steps) if effect.loose else range(-9, 10))
                ]
                if effect.loose and time < first_rise(effect.steps, output):
                    levels.append(0)
                if self.part.bends_ramps and max(levels) > 0:
                    slack = 3 * rig.resolution  # its ramps are stairs
            scale = rig.limits[output] * self.led.brightness / 255
            assert min(levels) * scale - slack <= current <= max(levels) * scale + slack
            if not effect or effect.moves:
                assert self.is_running(output) in (None, self.led.channels[output].running)
        with rig.no_writes():
            assert not self.led.restore()


@distinct()
def test_any_sequence_of_calls_keeps_the_contract(name):
    run_state_machine_as_test(lambda: Contract(name), settings=settings(stateful_step_count=30))
