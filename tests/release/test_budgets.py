"""What a call may cost on a board, in stack and in lines, by the rules of `benchmarks.estimate`."""

import os
import sys
from contextlib import suppress
from random import Random

import pytest

from benchmarks import estimate
from benchmarks.patterns import PATTERNS
from ledcore import EffectError, effects
from ledcore.indicator import Indicator
from ledcore.player import Player
from tools import requests

from support.contract import BLUE, ORANGE, RED
from support.meddling import forget_late_modules
from support.parts import distinct, names_of
from support.rig import Rig

SEARCHES = 150 * int(os.environ.get("SOAK", "1"))

# What longer searches have found to be the slowest or the deepest, with its count.
HARD = [
    ([(255, 0, 0.07), (0, 0, 15), (255, 0, 0.07), (0, 0, 15.05)], None),
    ([(0, 0, 0.14), (0, 0.26, 5.576), (0xC000, 0, 0), (0x33, 0, 0)], None),
    ([(RED, 0.13, 0.467), (0, 2, 3.36), (51, 0.13, 0.467), (0, 2, 3.36), (0, 2.72, 0.039)], None),
    ([(RED, 0.16, 0.209), (0, 1.719, 3.36), (51, 0.16, 0.209), (0, 1.719, 0), (0, 2, 0.042)], None),
    ([(0, 27.045, 0.06), (0, 0.425, 0.59), (0x33, 1.5, 1.605), (0xC000, 1.5, 0.978)], None),
    ([(0xC000, 3, 0), (0xC000, 3, 0), (0, 1.5, 10.591), (0x33, 3, 0.49), (RED, 3, 0.062)], None),
    ([(RED, 0.1, 0.2), (0, 0.1, 0.2), (RED, 0.1, 0.2), (0, 0.1, 15.9)], 3),
    ([(RED, 0.02, 0.02), (0, 0.02, 0.02)] * 10, 2),
    ([(0, 0, 13.3), (RED, 0, 0.33), (0, 0, 0.07)], 30),
    (effects.morse("V5", RED, dot_time=0.77), None),
    (effects.blink(RED, on_time=0.25, off_time=0.25), 3),
]


def as_a_state(led, steps, n):
    light = Indicator(led)
    light.show("a", steps)
    light.show("a", [(color and color ^ 1, fade, hold) for color, fade, hold in steps])


# Each way to start a loop, and the bytes of stack that it may take.
STARTS = (
    (lambda led, steps, n: led.play(steps, n=n), 800),
    (lambda led, steps, n: Player(led, tolerance=2).play(steps, n=n), 800),
    (lambda led, steps, n: Indicator(led).notify(steps, n=n or 1), 750),
    (as_a_state, 750),
)


def cost_of(call, *arguments, **keywords):
    with estimate.watching() as cost, suppress(EffectError):
        call(*arguments, **keywords)
    return cost


@pytest.fixture
def rig(name):
    """Blinka's lines and the rig's own looks at the driver would be counted, so it has neither."""
    rig = Rig(name, build=False)
    rig.i2c = rig.bus
    rig.chip.watchers.clear()
    rig.build()
    return rig


def test_the_estimates_follow_their_rules():
    scope = {"__name__": "ledcore.example"}
    exec("def inner(a):\n return a\ndef outer():\n yield inner(1)\n yield inner(2)", scope)
    cost = cost_of(list, scope["outer"]())
    assert (cost.lines, cost.stack) == (4, 16 + 4 * (1 + scope["inner"].__code__.co_stacksize))


@pytest.mark.parametrize(
    "name, effect",
    [(name, "blink") for name in names_of("blinks")]
    + [(name, "breathe") for name in names_of("breathes")],
)
def test_a_plain_pulse_is_quick(rig, effect):
    getattr(rig.led, effect)()  # for the imports
    assert 100 < cost_of(getattr(rig.build(), effect), ORANGE).lines <= 700


@distinct("blinks")
def test_common_loops_are_quick(led):
    loops = [(pattern.steps, pattern.n) for pattern in PATTERNS] + [HARD[0]]
    loops += [(effects.rainbow(period), None) for period in range(1, 31)]
    loops += [(effects.flashes(RED, count), 3) for count in range(1, 11)]
    loops += [(effects.cycle([RED, BLUE, ORANGE]), None), (effects.heartbeat(RED), None)]
    assert max(cost_of(led.play, steps, n=n).lines for steps, n in loops) <= 12_000


@distinct("blinks")
def test_a_search_finds_no_slow_loop(rig, led):
    chance = Random(1)
    loops = HARD + [(requests.loop(chance), requests.count(chance)) for _ in range(SEARCHES)]
    found = [(cost_of(led.play, steps, n=n).lines, steps, n) for steps, n in loops]
    for most, steps, n in sorted(found, key=lambda each: each[0])[-3:]:
        for _ in range(SEARCHES // 10):  # climb from the slowest
            nearby = requests.varied(chance, steps)
            most, steps = max((most, steps), (cost_of(led.play, nearby, n=n).lines, nearby))
        assert most <= 20_000, (steps, n)


@distinct("blinks")
def test_no_loop_is_deep_even_at_its_first_use(rig, led, monkeypatch):
    chance = Random(2)
    loops = HARD + [(pattern.steps, pattern.n) for pattern in PATTERNS]
    loops += [(requests.loop(chance), requests.count(chance)) for _ in range(SEARCHES // 5)]
    for i, (steps, n) in enumerate(loops):
        for start, most in STARTS if i < len(HARD) else STARTS[2:]:
            forget_late_modules(monkeypatch)
            cost = cost_of(start, led, steps, n)
            assert cost.stack <= most, (steps, n, cost.deepest)
            assert cost.recursive == set()


@distinct()
@pytest.mark.parametrize("effect", [RED, effects.breathe(RED)])
def test_an_indicator_is_not_deep_when_it_mends_the_light(rig, name, effect, monkeypatch):
    light = Indicator(rig.build(reset=False), on_error=id)
    for call in (lambda: light.show("a", effect), light.restore, lambda: light.wait(0)):
        for is_failing in (False, True, False):
            rig.chip.brown_out()
            rig.bus.fail(0 if is_failing else None)
            forget_late_modules(monkeypatch)
            cost = cost_of(call)
            assert cost.stack <= 750, cost.deepest


@distinct("breathes")
def test_going_back_to_a_state_needs_no_planning(rig, led, virtual_time, monkeypatch):
    light = Indicator(led)
    light.show("a", effects.breathe(RED))
    light.show("b", BLUE, priority=1)
    forget_late_modules(monkeypatch)
    light.clear("b")
    assert led.running is True
    assert "ledcore._plan" not in sys.modules
