"""i2cled export: the module and the header give the driver's light, from any state."""

import functools
import itertools
import os
import random

import pytest

from benchmarks.patterns import PATTERNS
from ledcore import EffectError
from ledsim._board.machine_i2c import MachineI2C
from tools.sources import ROOT

from support import BOARD
from support.contract import ORANGE, RED
from support.fakes import run_over
from support.headers import LANGUAGES, compiled
from support.parts import PARTS, distinct, on
from support.rig import Rig
from support.sketches import loaded

# Each is the text of a function that is given a driver.
LIGHTS = {f"pattern_{i}": f"led.play({p.steps}, n={p.n})" for i, p in enumerate(PATTERNS)}
LIGHTS |= {
    "steady": f"setattr(led, 'color', {ORANGE})",
    "fade": "led.fade_to(0x0040FF, 2)",
    "counted": "led.breathe(0x00FF00, n=2, delay=0.5)",
    "channels": "(led.channels[0].blink(), setattr(led.channels[-1], 'duty_cycle', 30000))",
}
PLAIN = {f"pattern_{i}": p.steps for i, p in enumerate(PATTERNS) if not p.n} | {"steady": ORANGE}
EXPORTED = {}  # the text for each part, kind of file and options
STANDBY = {"standby": "setattr(led, 'standby', True)"}


def start(led, light):
    return eval((LIGHTS | STANDBY)[light], {"led": led})


@functools.cache
def holds(name, light):
    try:
        start(Rig(name).led, light)
    except EffectError:
        return False
    return True


def film(rig):
    return rig.film(7, 10)


def drivers_film(name, light, **options):
    rig = Rig(name, **options)
    start(rig.led, light)
    return film(rig)


@pytest.fixture
def export(cli, tmp_path, name):
    """Export all the lights that the part holds, and return their names and the file."""

    def run(output="lights.py", options=""):
        held, key = [light for light in LIGHTS if holds(name, light)], (name, output[-2:], options)
        if key not in EXPORTED:
            entries = (
                f"{light!r}: {PLAIN.get(light) or f'lambda led: {LIGHTS[light]}'},"
                for light in held
            )
            (tmp_path / "mine.py").write_text("LIGHTS = {" + "\n".join(entries) + "}")
            line = f"export {tmp_path}/mine.py {tmp_path}/{output} --chip {name} {options}"
            assert cli(line)[::2] == (0, "")
            EXPORTED[key] = (tmp_path / output).read_text()
        (tmp_path / output).write_text(EXPORTED[key])
        return [*held, "standby"], tmp_path / output

    return run


def powered(name, chance):
    return Rig(name, build=False)


def in_standby(name, chance):
    rig = Rig(name, max_current=PARTS[name].top)
    rig.led.color = RED
    rig.led.standby = True
    return rig


def scrambled(name, chance):
    """Awake, with any values, as another program might leave it. It stays at its address."""
    rig = Rig(name)
    rig.chip.watchers.clear()
    for register in chance.sample(range(0x4B), 0x4B):
        if register != rig.part.shutdown_register:  # which only a pin undoes
            rig.send(f"{register:02X}={chance.randrange(256):02X}")
    rig.bus.advance(chance.random())
    return rig


def watch_the_current(rig):
    """No output may pass 10 mA, except while it still has the current that it had."""
    before = rig.chip.peak_currents

    def check():
        if max(peaks := rig.chip.peak_currents) > 10 + 1e-9:
            assert all(now <= max(old, 10) + 1e-9 for now, old in zip(peaks, before, strict=True))

    rig.chip.watchers[:] = [check]


def test_every_light_after_every_other_from_any_state(name, export):
    held, path = export()
    module, chance = loaded(path), random.Random(name)
    expected = {light: drivers_film(name, light) for light in held}
    states = (powered, in_standby, scrambled)
    for (i, first), (k, second) in itertools.product(enumerate(held), repeat=2):
        # Each light comes first from each state. `make soak` tries each pair from all three.
        for state in states if "SOAK" in os.environ or not k else [states[(i + k) % 3]]:
            rig = state(name, chance)
            for light in (first, second):
                watch_the_current(rig)
                module.show(rig.bus, getattr(module, light.upper()), force=True)
                if light is second or not k:
                    assert film(rig).expected == expected[light], (state.__name__, first, second)
                else:
                    rig.bus.advance(0.3)
            assert not rig.bus.locked


def test_it_sends_what_the_driver_sends_with_its_waits(name, export, outer_board):
    held, path = export(options="--no-burst --max-current 15,10,5 --brightness 40%")
    module = loaded(path)
    for light in held:
        ours, theirs = Rig(name, build=False), Rig(name, build=False)
        with ours.bus.board():
            module.show(ours.bus, getattr(module, light.upper()))
        with theirs.bus.board():
            theirs.build(reset=False, burst=False, max_current=(15, 10, 5)).brightness = 0.4
            start(theirs.led, light)
        assert ours.bus.log == [each for each in theirs.bus.log if len(each.written) > 1]
        ours.bus.advance(1)
        assert ours.chip.warnings == []


@distinct()
@pytest.mark.parametrize("machine", [False, True])
def test_after_any_failed_transfer_the_next_show_sends_it_whole(name, export, machine):
    held, path = export()
    module, light = loaded(path), next(each for each in held if each != "steady")
    expected, raised = drivers_film(name, light), 0
    for index, delivered, again in itertools.product(range(20), (0, 2), (light, "steady")):
        rig = Rig(name, build=False)
        bus = MachineI2C(rig.bus) if machine else rig.bus
        module.show(bus, module.STEADY)
        watch_the_current(rig)
        rig.bus.fail(index, delivered=delivered)
        try:
            module.show(bus, getattr(module, light.upper()))
        except OSError:
            raised += 1
            module.show(bus, getattr(module, again.upper()))
            if again != light:
                rig.bus.advance(0.5)
                assert rig.chip.currents[:3] == pytest.approx((10, 5, 0), abs=0.1)
                continue
        assert rig.bus.locked is False, index
        assert film(rig).expected == expected, index
    assert raised >= 20


@on("aw2026", "lp5815")
def test_a_reset_may_go_unacknowledged(name, export):
    module, rig = loaded(export()[1]), scrambled(name, random.Random(1))
    rig.chip.acks_reset = False
    module.show(rig.bus, module.COUNTED)
    assert film(rig).expected == drivers_film(name, "counted")


@on("aw2026")
def test_a_machine_i2c_reports_a_refused_byte_by_its_count(export):
    module = loaded(export()[1])

    class Refusing:
        def writeto(self, address, data):
            return len(data) - 1

    with pytest.raises(OSError, match="5"):
        module.show(Refusing(), module.STEADY)


@on("wd3153", "aw2026", "lp5815")
def test_only_a_counted_or_forced_light_is_sent_again(name, export):
    module, first, second = loaded(export()[1]), Rig(name, build=False), Rig(name, build=False)
    for rig in (first, second):
        assert module.show(rig.bus, module.CHANNELS) is None
        assert rig.bus.log
    with first.silence(), second.silence():
        assert [module.show(rig.bus, module.CHANNELS) for rig in (first, second)] == [None, None]
    timing = start(Rig(name).led, "counted")
    length = pytest.approx(timing.delay + 2 * sum(timing[2:6]), abs=0.002)
    for light, force, seconds in (
        (module.CHANNELS, True, None),
        (module.COUNTED, False, length),
        (module.COUNTED, False, length),
        (module.CHANNELS, False, None),
    ):
        first.bus.log.clear()
        assert module.show(first.bus, light, force) == seconds
        assert first.bus.log


@on("lp5815")
def test_order_and_the_broadcast_address(name, export):
    module, rig = loaded(export(options="--order grb --address 0x34")[1]), Rig(name, build=False)
    assert module.show(rig.bus, module.COUNTED) == 6
    assert {transfer.address for transfer in rig.bus.log} == {0x34}
    assert film(rig).expected == drivers_film(name, "counted", order="GRB")


@distinct("blinks")
def test_it_runs_under_micropython_on_a_machine_i2c(name, export, tmp_path):
    (tmp_path / "lib").mkdir()
    held, _ = export("lib/lights.py")
    rig = Rig(name, build=False)
    printed = run_over(rig.bus, tmp_path, BOARD / "export.py", held[0])
    assert printed.split() == ["None", "lights"]
    assert film(rig).expected == drivers_film(name, held[0])


@distinct()
@pytest.mark.parametrize("language", LANGUAGES)
def test_the_header_compiles_and_sends_the_same(name, export, language, tmp_path, outer_board):
    held, path = export()
    module = loaded(path)
    show = compiled(tmp_path, language, export("lights.h")[0])
    for light, acks in itertools.product(held, (True, False)):
        ours, theirs = Rig(name, build=False), Rig(name, build=False)
        ours.chip.acks_reset = theirs.chip.acks_reset = acks
        assert show(ours, light)
        with theirs.bus.board():
            seconds = module.show(theirs.bus, getattr(module, light.upper()))
        assert ours.bus.log == theirs.bus.log != []
        assert max(len(transfer.written) for transfer in ours.bus.log) <= 16
        assert show.ms(light) == round(1000 * (seconds or 0))
    rig = Rig(name, build=False)
    rig.bus.fail(3)
    assert show(rig, "steady") is False
    assert len(rig.bus.log) == 4


def test_the_example_is_up_to_date_and_gives_its_light(cli, tmp_path):
    folder = ROOT / "examples/exported"
    line = f"export {folder}/my_lights.py {tmp_path}/lights.py --chip lp5815 --indicator"
    status, printed, _ = cli(line)
    assert status == 0
    assert (tmp_path / "lights.py").read_bytes() == (folder / "lights.py").read_bytes()
    assert "MESSAGE: takes 1.5 s\n  R  pulses to 10 mA, lit for 0.25 s every 0.5 s, 3 t" in printed
    assert "WIFI: loops for ever\n  #0000FF  fade 1 s, hold 0.25 s\n" in printed
    status, picture, errors = cli(f"run {folder} --seconds 12")
    assert (status, errors, picture.count(" 10.00 mA")) == (0, "", 3)
