"""Brown-outs, failed transfers, and what other programs leave behind."""

import itertools

import pytest

from ledcore import EffectError

from support.calls import CALLS, STATES
from support.contract import BLUE, ORANGE, RED, WHITE
from support.parts import PARTS, distinct, having, on
from support.rig import Rig


def prepared(name, state):
    """A rig in ``state``, or None if the part has no such state."""
    rig = Rig(name, build=False)
    rig.chip.watchers.clear()  # this is done thousands of times, and other tests watch it
    try:
        STATES[state](rig.build())
    except EffectError:
        return None
    rig.chip.watchers.append(rig.check_limit)
    rig.bus.advance(0.4)
    return rig


@distinct()
@pytest.mark.parametrize("call", CALLS)
def test_any_transfer_may_fail_and_the_call_be_repeated(name, call):
    def attempt(rig):
        with rig.old_limit_allowed(15 if call == "raise limit" else 10):  # 10 is the old one
            CALLS[call](rig.led)

    def setup(state):
        rig = prepared(name, state)
        if rig and call == "restore":
            rig.chip.brown_out()
        return rig

    for state in STATES:
        healthy = setup(state)
        if healthy is None:
            continue
        healthy.bus.log.clear()
        try:
            attempt(healthy)
        except (EffectError, AttributeError):
            assert healthy.bus.log == []  # the part lacks this
            continue
        transfers = list(healthy.bus.log)
        expected = healthy.film(frames=20)
        for index, delivered in itertools.product(range(len(transfers)), (0, 2, None)):
            if transfers[index].address == 0x46 and len(transfers[index].written) < 2:
                continue  # a probe of the new address, which is meant to fail
            rig = setup(state)
            rig.bus.fail(index, delivered=delivered)
            with pytest.raises(OSError, match="Input/output"):
                attempt(rig)
            assert not rig.locked
            attempt(rig)
            rig.check_limit()
            assert rig.film(frames=20).expected == expected, (state, index, delivered)
            assert rig.chip.warnings == []


@distinct()
@pytest.mark.parametrize(
    "call", sorted(CALLS.keys() - {"running", "status", "clear_status", "restore"})
)
def test_the_chip_may_lose_power_before_the_call_is_repeated(name, call):
    def attempt(rig):
        with rig.old_limit_allowed(15 if call == "raise limit" else 10):
            CALLS[call](rig.led)

    for state in ("steady", "breathing", "channels"):
        for index in itertools.count():
            rig, healthy = prepared(name, state), prepared(name, state)
            if rig is None:
                break
            rig.bus.fail(index)
            try:
                attempt(rig)
            except OSError:
                rig.chip.brown_out()
            except (EffectError, AttributeError):
                break  # the part lacks this
            else:
                break
            attempt(rig)
            healthy.chip.brown_out()
            assert healthy.led.restore()
            attempt(healthy)
            for each in (rig, healthy):
                each.bus.advance(2 * ("fade" in call))  # a repeated fade may start at its target
            rig.assert_same_light(healthy, frames=12)


@on("wd3151", "wd3153")
@pytest.mark.parametrize("call", ["color", "lower limit", "sleep"])
def test_a_moved_chip_is_fetched_back_by_the_repeated_call(name, call):
    rig, healthy = prepared(name, "steady"), prepared(name, "steady")
    rig.led.address = 0x46
    rig.chip.brown_out()
    for each in (rig, healthy):
        each.ceiling = (10, 10, 10)
    with pytest.raises(OSError, match="No such device"):
        CALLS[call](rig.led)
    for each in (rig, healthy):
        CALLS[call](each.led)
    assert rig.chip.address == 0x46
    rig.assert_same_light(healthy)


def test_construction_fails_cleanly_or_succeeds(name):
    for index in itertools.count():
        rig = Rig(name)
        rig.led.color = WHITE
        rig.bus.log.clear()
        rig.bus.fail(index)
        try:
            rig.build()  # it tries the probe and the reset twice
        except OSError:
            assert not rig.locked
            rig.build()
        rig.assert_steady(0)
        if index >= len(rig.bus.log):
            break


@distinct()
@pytest.mark.parametrize("state", STATES)
@pytest.mark.parametrize("mishap", ["brown-out", "SCL low"])
def test_restore_brings_the_light_back(name, state, mishap):
    rig, twin = prepared(name, state), prepared(name, state)
    if rig is None:
        needed = {"staggered": "staggers", "faded": "fades"}.get(state, "breathes")
        assert not getattr(PARTS[name], needed)
        return
    for each in (rig, twin):
        each.set_max_current(5)  # restarts the twin's effect, as restore will
        if each.part.curve:
            CALLS["curve"](each.led)
    with rig.no_writes():
        assert not rig.led.restore()
    if mishap == "brown-out":
        rig.chip.brown_out()
    else:
        rig.bus.hold_scl_low(0.2)
    lost = state != "standby" and (mishap != "SCL low" or rig.part.resets_on_scl_low)
    rig.ceiling = (max(5, rig.part.lit_after_reset),) * rig.part.outputs
    assert rig.led.restore() == lost
    with rig.no_writes():
        assert not rig.led.restore()
    twin.bus.advance(0 if lost or mishap == "brown-out" else 0.2)
    rig.led.standby = twin.led.standby = False
    rig.assert_same_light(twin)


def test_polling_does_not_hide_a_brown_out(rig, led):
    led.color = RED
    rig.chip.brown_out()
    assert not led.running
    led.color = BLUE
    assert led.restore()
    rig.assert_steady(BLUE)


@having("breathes")
def test_a_channel_effect_after_a_brown_out_brings_the_rest_back(rig, led):
    led.channels[0].duty_cycle = 65535
    rig.chip.brown_out()
    timing = led.channels[1].blink()
    assert rig.chip.currents[0] == 10
    rig.assert_pulses(timing, 1)


@having("counts_to")
def test_restore_does_not_count_again(rig, led):
    led.blink(RED, n=5)
    rig.chip.brown_out()
    assert led.restore()
    rig.assert_steady(0)


@distinct()
@pytest.mark.parametrize("reset", [True, False])
@pytest.mark.parametrize("pin_high", [False, True])
@pytest.mark.parametrize(
    "first", ["color", "blink", "staggered", "code", "fade_to", "channel effect", "sleep"]
)
def test_any_state_is_taken_over_without_a_flash(name, reset, pin_high, first):
    for writes in ["", *PARTS[name].left_behind]:
        rig, clean = Rig(name, build=False), Rig(name)
        try:
            CALLS[first](clean.led)
        except EffectError:
            first = "color"
            CALLS[first](clean.led)
        rig.send(writes)
        for pin in ("stat", "chrg"):
            if hasattr(rig.chip, pin):
                setattr(rig.chip, pin, pin_high)
        rig.bus.advance(1.3)
        rig.chip.warnings.clear()

        before, seen = rig.chip.currents, []
        rig.chip.watchers[:] = [lambda seen=seen, chip=rig.chip: seen.append(chip.currents)]
        led = rig.build(reset=reset)
        if reset:
            assert all(max(a - b for a, b in zip(c, before, strict=True)) <= 0 for c in seen)
            rig.assert_steady(0)
        else:
            led.brightness, led.max_current, led.standby = 1, 10, False
            assert led.color is None
            assert led.restore() is False
            assert seen == []
        CALLS[first](led)
        assert all(a <= max(b, 10) for c in seen for a, b in zip(c, before, strict=True))
        led.standby = clean.led.standby = False
        rig.assert_same_light(clean)
        assert rig.chip.warnings == []


@having("breathes")
def test_an_effect_survives_the_hosts_deep_sleep(rig, led):
    timing = led.breathe(ORANGE)
    rig.bus.advance(100)
    with rig.no_writes():
        led = rig.build(reset=False)
        assert led.running
    rig.assert_pulses(timing, since=0)


@distinct()
def test_the_first_write_of_a_takeover_darkens_every_output(name):
    rig = Rig(name, build=False)
    rig.send(rig.part.left_behind[0])
    assert min(rig.chip.currents[:3]) >= 15
    rig.build(reset=False, max_current=5).color = WHITE  # the rig checks each write
    rig.assert_steady(WHITE)


@on("wd3153")
def test_a_takeover_leaves_synchronous_mode(name):
    rig = Rig(name, address=0x46, build=False)  # moved, so it gets no reset
    rig.send("4A=04")
    assert rig.build().registers.SYN_EN == 0


@distinct()
@pytest.mark.parametrize("state", STATES)
def test_a_forced_restore_takes_the_chip_back(name, state):
    for writes in PARTS[name].left_behind:
        rig, twin = prepared(name, state), prepared(name, state)
        if rig is None:
            state = "steady"
            rig, twin = prepared(name, state), prepared(name, state)
        for each in (rig, twin):
            each.set_max_current(5)  # restarts the twin's effect, as restore will
        rig.ceiling = (64,) * rig.part.outputs
        rig.send(writes)
        rig.chip.warnings.clear()
        assert rig.led.restore(force=True)
        rig.ceiling = None
        assert rig.chip.mode == twin.chip.mode
        rig.assert_same_light(twin)
        rig.led.color = WHITE
        assert (rig.chip.currents[:3], rig.chip.warnings) == ((5, 5, 5), [])


@having("counts_to")
def test_a_forced_restore_ends_a_count(rig, led):
    led.blink(RED, n=5)
    assert led.restore(force=True)
    rig.assert_steady(0)


def test_there_is_nothing_to_force_before_the_first_colour(rig):
    led = rig.build(reset=False)
    with rig.silence():
        assert not led.restore(force=True)
