"""Transfers that take their time on the wire. At 100 kHz a clock is 10 us."""

import contextlib
import math

import pytest

from ledsim import Bus

from support.raw_chip import Rig


def timed(name, writes=""):
    return Rig(name, writes, bus=Bus(frequency=100_000))


def fail_after_two_bytes(rig):
    rig.bus.fail(delivered=2)
    rig.write("14=010203")


@pytest.mark.parametrize(
    ("transfer", "clocks"),
    [
        (lambda rig: rig.bus.probe(0x2D), 11),
        (lambda rig: rig.write("14=01"), 29),
        (lambda rig: rig.write("14=010203"), 47),
        (lambda rig: rig.bus.readfrom_into(0x2D, bytearray(2)), 29),
        (lambda rig: rig.burst(0x14, 2), 48),
        (lambda rig: rig.write("14=010203", address=0x10), 11),
        (fail_after_two_bytes, 29),
        (lambda rig: rig.bus.scan(), 112 * 11),
    ],
)
@pytest.mark.parametrize("frequency", [None, 100_000, 400_000])
def test_a_byte_takes_nine_clocks_and_a_start_or_stop_one(transfer, clocks, frequency):
    rig = Rig("lp5817", bus=Bus(frequency=frequency))
    with contextlib.suppress(OSError):
        transfer(rig)
    assert rig.bus.time == (clocks / frequency if frequency else 0)
    assert all(entry.time == 0 for entry in rig.bus.log)


def test_each_register_takes_effect_when_its_byte_ends():
    rig = timed("lp5817", "00=01 02=07 0F=55 14=0A0A0A")
    with rig.chip.record() as light:
        rig.write("18=FFFFFF")
    flashes = [light.flashes(output) for output in range(3)]
    assert flashes == [[(280e-6, 470e-6)], [(370e-6, 470e-6)], [(460e-6, 470e-6)]]


def test_a_broadcast_takes_its_time_once_and_reaches_all_chips_together():
    rig, seen = timed("lp5817"), []
    for chip in (rig.chip, rig.bus.attach("lp5816")):
        chip.watchers.append(lambda: seen.append(rig.bus.time))
    rig.write("14=0102", address=0x34)
    assert seen == [280e-6, 280e-6, 370e-6, 370e-6]


def test_polling_alone_lets_a_pattern_end():
    rig = timed("aw2026", "01=03 07=00 30=0000008000 07=01 09=01")
    start = rig.bus.time
    polls = sum(rig.read(0x02) & 1 for _ in range(300))
    assert polls == pytest.approx(0.08 / 390e-6, abs=1)
    assert rig.bus.time - start == pytest.approx(300 * 390e-6)


def test_wire_time_is_no_rest_between_leden_and_run():
    rig = timed("aw2026", "01=03 07=00 07=01 10=80 09=01")
    rig.bus.advance(1)
    assert rig.chip.warnings == []


@pytest.mark.parametrize("frequency", [0, -1, math.nan, math.inf, "fast", True])
def test_an_impossible_frequency_is_refused(frequency):
    with pytest.raises(ValueError, match="frequency"):
        Bus(frequency=frequency)
