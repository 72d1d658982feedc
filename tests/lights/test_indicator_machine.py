"""Any sequence of calls on an indicator, with bus faults and standby, against a plain model."""

from contextlib import suppress

import adafruit_ticks
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from ledcore import effects
from ledcore.indicator import Indicator

from support.contract import BLUE, GREEN, RED, rgb
from support.parts import distinct
from support.rig import Rig, sleep_as_told, ticks_of

# Notifications alone are red. Every loop takes under 3 s, and lights green or blue or both.
LOOPS = [
    effects.breathe(BLUE),
    effects.blink(GREEN, on_time=0.02, off_time=0.3),
    effects.blink(GREEN, on_time=0.5, off_time=0.5, off_color=BLUE),
    effects.flashes(BLUE, 2),
]
names = st.sampled_from("abc")
lights = st.sampled_from([0, GREEN, 0x004080, *LOOPS])
faults = st.none() | st.tuples(st.integers(0, 12), st.sampled_from([0, 2, None]))


class StatusLight(RuleBasedStateMachine):
    def __init__(self, name, monkeypatch):
        super().__init__()
        self.rig = Rig(name)
        self.bus, self.led = self.rig.bus, self.rig.led
        monkeypatch.setattr(adafruit_ticks, "ticks_ms", ticks_of(self.bus))
        self.light = Indicator(self.led)
        self.states = {}  # by name: effect, priority and end; the last changed comes last
        self.notified = None  # when the notification began

    def call(self, fault, action, mend=None):
        """After a fault, whatever call comes next has to mend the light."""
        if fault:
            self.bus.fail(fault[0], delivered=fault[1])
        with suppress(OSError):
            action()
            mend = None
        self.bus.fail(None)
        if mend:
            mend()

    def alive(self):
        self.states = {k: s for k, s in self.states.items() if s[2] > self.bus.time + 1e-4}
        return self.states

    def winner(self):
        return max(reversed(self.alive()), key=lambda name: self.states[name][1], default=None)

    def pass_time(self, seconds):
        return sleep_as_told(self.rig, self.light, seconds)

    @rule(name=names, effect=lights, priority=st.integers(0, 1), fault=faults, data=st.data())
    def show(self, name, effect, priority, fault, data):
        duration = data.draw(st.sampled_from([None, None, 0.5, 7]))
        options = {"priority": priority, "duration": duration}
        self.call(fault, lambda: self.light.show(name, effect, **options), self.light.update)
        if self.alive().get(name, ())[:2] != (effect, priority):
            self.states.pop(name, None)
        self.states[name] = (effect, priority, self.bus.time + (duration or 1e9))

    @rule(name=st.none() | names, fault=faults)
    def clear(self, name, fault):
        self.call(fault, lambda: self.light.clear(name), self.light.update)
        self.states = {key: state for key, state in self.states.items() if name not in (key, None)}
        if name is None:
            self.notified = None

    @rule(fault=faults)
    def notify(self, fault):
        steps = effects.blink(RED, on_time=0.5, off_time=0.5)
        self.call(fault, lambda: self.light.notify(steps, n=2), self.light.update)
        self.notified = None if self.led.standby else self.bus.time

    @rule(value=st.booleans(), fault=faults)
    def standby(self, value, fault):
        def switch():
            self.led.standby = value

        self.call(fault, switch, switch)
        if value:
            self.notified = None

    @rule(seconds=st.sampled_from([0.25, 1.5]), fault=faults)
    def wait(self, seconds, fault):
        self.call(fault, self.light.update, self.light.update)
        self.pass_time(seconds)

    @rule()
    def watch(self):
        if self.notified is not None and self.bus.time == self.notified:
            assert len(self.pass_time(2.5).flashes(0)) == 2
        self.pass_time(2.5)
        name, film = self.winner(), self.pass_time(3)
        if name == self.winner() and not self.led.standby:
            effect = self.states[name][0] if name else 0
            colors = [step[0] for step in effect] if isinstance(effect, list) else [effect]
            for output in range(3):
                levels = {rgb(color)[output] for color in colors}
                lit = sum(end - start for start, end in film.flashes(output))
                assert (lit > 0, lit > 2.99) == (max(levels) > 0, min(levels) > 0)

    @invariant()
    def the_light_is_right(self):
        due, name = self.light.update(), self.winner()
        assert (self.light.state, self.rig.chip.warnings) == (name, [])
        since = 9 if self.notified is None else self.bus.time - self.notified
        effect = self.states[name][0] if name else 0
        if self.led.standby:
            assert due is None
            assert not any(self.rig.chip.currents)
        elif since < 1.9:
            assert due is not None
            assert not any(self.rig.chip.currents[1:])
        elif since > 2.2 and not isinstance(effect, list):
            self.rig.assert_levels(*rgb(effect))
            assert (due is None) == all(state[2] > 1e8 for state in self.states.values())


@distinct()
def test_any_sequence_of_calls_shows_what_matters_most(name, monkeypatch):
    run_state_machine_as_test(
        lambda: StatusLight(name, monkeypatch), settings=settings(stateful_step_count=25)
    )
