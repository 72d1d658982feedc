"""The fake bus: busio's interface, the clock, the log and injected faults."""

import errno
import math
import threading

import pytest

from ledsim import PARTS, Bus, Transfer

from support.raw_chip import Rig

ADDRESSES = {
    "wd3151": 0x45,
    "aw2013": 0x45,
    "wd3153": 0x45,
    "bct3253": 0x30,
    "an30259a": 0x30,
    "aw2026": 0x64,
    "aw2015": 0x64,
    "lp5814": 0x2C,
    "lp5815": 0x2D,
    "lp5816": 0x2C,
    "lp5817": 0x2D,
}


def error_number(call, *arguments):
    with pytest.raises(OSError) as caught:
        call(*arguments)
    return caught.value.errno


def test_parts_names_every_model():
    assert sorted(PARTS) == sorted(ADDRESSES)


@pytest.mark.parametrize("name", ADDRESSES)
def test_a_part_powers_up_dark_at_its_address(name):
    rig = Rig(name.upper())
    outputs = 4 if name in ("lp5814", "lp5816") else 3
    assert rig.bus.chips == [rig.chip]
    assert rig.bus.scan() == [ADDRESSES[name]] + [0x34] * name.startswith("lp")
    assert (rig.chip.name, rig.chip.mode) == (name, "standby")
    assert rig.at(5) == rig.chip.peak_currents == (0,) * outputs


@pytest.mark.parametrize(
    ("name", "address", "message"),
    [
        ("aw2016", None, "unknown part 'aw2016'.*aw2026"),
        (None, None, "unknown part"),
        ("aw2026", 0x65, "must be 0x64, not 0x65"),
        ("bct3253", 0x34, "from 0x30 to 0x33"),
        ("bct3253", "0x31", "from 0x30 to 0x33"),
        ("wd3151", 0x80, "from 0x08 to 0x77"),
        ("lp5817", None, "0x2D is taken by the lp5815"),
    ],
)
def test_attach_says_what_is_wrong(name, address, message):
    bus = Rig("lp5815").bus
    with pytest.raises(ValueError, match=message):
        bus.attach(name, address)
    assert len(bus.chips) == 1


@pytest.mark.parametrize(
    "call",
    [
        lambda bus: bus.scan(),
        lambda bus: bus.probe(0x45),
        lambda bus: bus.writeto(0x45, b"\1\1"),
        lambda bus: bus.readfrom_into(0x45, bytearray(1)),
        lambda bus: bus.writeto_then_readfrom(0x45, b"\0", bytearray(1)),
    ],
)
def test_a_transfer_needs_the_lock(call):
    bus = Bus()
    chip = bus.attach("wd3151")
    with pytest.raises(RuntimeError, match="lock"):
        call(bus)
    assert (bus.log, chip.mode) == ([], "standby")


def test_one_of_many_threads_gets_the_lock():
    bus, barrier, results = Bus(), threading.Barrier(8), []

    def contend():
        barrier.wait()
        results.append(bus.try_lock())

    threads = [threading.Thread(target=contend) for _ in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results.count(True) == 1
    assert bus.locked
    bus.unlock()
    bus.unlock()
    assert not bus.locked


def test_leaving_a_with_block_frees_the_lock_and_keeps_the_chips():
    with Bus() as bus:
        bus.attach("aw2026")
        bus.try_lock()
    assert bus.try_lock()
    assert bus.probe(0x64)


def test_start_and_end_select_part_of_a_buffer():
    rig = Rig("lp5817")
    rig.bus.writeto(0x2D, b"\xee\x14\x01\x02\x03\xee", start=1, end=5)
    shared = bytearray(b"\xee\x14\xee\xee\xee")
    rig.bus.writeto_then_readfrom(0x2D, shared, shared, out_start=1, out_end=2, in_start=2)
    assert shared == b"\xee\x14\x01\x02\x03"
    rig.bus.writeto(0x2D, b"\x15", start=None, end=None)
    rig.bus.readfrom_into(0x2D, memoryview(shared), end=2)
    assert shared == b"\x02\x03\x01\x02\x03"


def test_the_log_has_probes_reads_and_failures():
    rig = Rig("aw2026")
    rig.bus.writeto(0x64, b"")
    rig.bus.advance(1.5)
    rig.read(0x00)
    assert not rig.bus.probe(0x10)
    assert error_number(rig.write, "01=02", 0x11) == errno.ENODEV
    assert rig.bus.log == [
        Transfer(0, 0x64, b"", b""),
        Transfer(1.5, 0x64, b"\0", b"\x31"),
        Transfer(1.5, 0x10, b"", b""),
        Transfer(1.5, 0x11, b"\1\2", b""),
    ]


@pytest.mark.parametrize("seconds", [-1e-9, math.nan, math.inf])
def test_time_only_moves_forward_by_finite_steps(seconds):
    bus = Bus()
    for call in (bus.advance, bus.hold_scl_low):
        with pytest.raises(ValueError, match="seconds"):
            call(seconds)
    assert bus.time == 0


def test_small_steps_add_up_exactly():
    bus = Bus()
    for _ in range(30_000):
        bus.advance(1 / 3)
    assert bus.time == 10_000


@pytest.mark.parametrize(
    ("delivered", "stored"), [(0, [0, 0, 0]), (1, [0, 0, 0]), (3, [1, 2, 0]), (None, [1, 2, 3])]
)
def test_a_failed_write_delivers_its_first_bytes(delivered, stored):
    rig = Rig("lp5817")
    rig.bus.fail(2, delivered=delivered)
    rig.write("00=01 00=01")
    assert error_number(rig.write, "14=010203") == errno.EIO
    assert rig.bus.log[-1].written == b"\x14\1\2\3"
    assert rig.burst(0x14, 3) == stored


@pytest.mark.parametrize(("delivered", "flags"), [(0, 0x10), (1, 0x10), (None, 0)])
def test_a_failed_read_clears_flags_only_if_all_was_delivered(delivered, flags):
    rig = Rig("wd3153")
    rig.bus.fail(delivered=delivered)
    assert error_number(rig.read, 0x02) == errno.EIO
    assert rig.read(0x02) == flags


def test_a_fault_can_be_disarmed():
    rig = Rig("aw2026")
    rig.bus.fail()
    rig.bus.fail(None)
    assert rig.read(0x00) == 0x31


@pytest.mark.parametrize("argument", ["after", "delivered"])
def test_fail_refuses_negative_counts(argument):
    with pytest.raises(ValueError, match=argument):
        Bus().fail(**{argument: -1})


def test_nothing_answers_until_sda_is_let_go():
    rig = Rig("aw2026")
    with rig.bus.sda as sda:
        with pytest.raises(AttributeError):
            sda.value = False
        sda.switch_to_output()
        assert sda.value is False
        assert rig.bus.scan() == []
        assert error_number(rig.read, 0x00) == errno.EIO
    assert rig.read(0x00) == 0x31


def test_each_chip_has_its_own_scl_timeout():
    ti = Rig("lp5817", "00=01")
    awinic = Rig("aw2026", "01=03", bus=ti.bus)
    broadchip = Rig("bct3253", "01=01", bus=ti.bus)
    for seconds, modes in [
        (0.099, ["active", "active", "active"]),
        (0.129, ["standby", "active", "active"]),
        (10, ["standby", "standby", "active"]),
    ]:
        ti.bus.hold_scl_low(seconds)
        assert [rig.chip.mode for rig in (ti, awinic, broadchip)] == modes
    assert ti.bus.time == 10.228
