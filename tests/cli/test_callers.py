"""Who may end a command: only a user who could write to the bus anyway."""

import argparse
import contextlib
import os
import socket
import struct
import threading

import pytest

from ledcli import _claim
from ledcli._claim import Caller, claim
from ledcli._parts import PARTS

OPTIONS = argparse.Namespace(simulate=False, bus=1, chip=PARTS["aw2026"], address=None)
STRANGER = os.geteuid() + 4321
I2C_GROUP = 998


def device(mode, owner=0):
    return os.stat_result((mode, 0, 0, 1, owner, I2C_GROUP, 0, 0, 0, 0))


@pytest.mark.parametrize(
    "caller, bus, allowed",
    [
        (Caller(0, set()), None, True),
        (Caller(os.geteuid(), set()), None, True),
        (Caller(STRANGER, {I2C_GROUP}), None, False),
        (Caller(STRANGER, {5, I2C_GROUP}), device(0o660), True),
        (Caller(STRANGER, {5}), device(0o660), False),
        (Caller(STRANGER, {5}), device(0o666), True),
        (Caller(STRANGER, {I2C_GROUP}), device(0o640), False),
        (Caller(STRANGER, set()), device(0o600, STRANGER), True),
    ],
)
def test_who_has_a_right_to_the_bus(caller, bus, allowed):
    assert caller.may_use(bus) == allowed


def test_the_kernel_says_who_is_calling():
    ours, theirs = socket.socketpair()
    with ours, theirs:
        assert _claim._identify(ours) == (os.geteuid(), {os.getegid(), *os.getgroups()})


@pytest.fixture
def prefix(cli, monkeypatch):
    """The start of the names of this test's sockets, which `cli` has made its own."""
    monkeypatch.setattr(_claim, "_PATIENCE", 0.05)
    return f"i2cled/{_claim._bus_name(1, None)}/100/"


def test_a_stranger_cannot_end_a_command(prefix, monkeypatch):
    with claim(OPTIONS) as held, socket.socket(socket.AF_UNIX) as caller:
        (name,) = _claim._listening((prefix,))
        with monkeypatch.context() as patch:
            patch.setattr(_claim, "_identify", lambda connection: Caller(STRANGER, set()))
            caller.connect("\0" + name)
            caller.send(_claim._ARRIVAL.pack(held.arrival + 1))
            assert not held.wanted
        with claim(OPTIONS) as later:
            assert held.wanted is True
            assert later.wanted is False


def test_names_that_others_hold_block_no_takeover(prefix):
    with contextlib.ExitStack() as stack:
        for number in range(20):
            squatter = stack.enter_context(socket.socket(socket.AF_UNIX))
            squatter.bind(f"\0{prefix}{number}")
            if number % 2:
                squatter.listen(0)
        first, second, third = (stack.enter_context(claim(OPTIONS)) for _ in range(3))
        assert [each.wanted for each in (first, second, third)] == [True, True, False]


def test_of_commands_that_start_together_exactly_one_keeps_the_chip(prefix):
    together, wanted = threading.Barrier(4), []

    def command():
        together.wait()
        with claim(OPTIONS) as held:
            together.wait()
            wanted.append(held.wanted)
            together.wait()

    threads = [threading.Thread(target=command) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(wanted) == [False, True, True, True]


def test_the_tests_never_meet_a_real_buss_commands(prefix, monkeypatch):
    monkeypatch.setattr(os, "stat", lambda path: device(0o660))  # as on a Pi
    with claim(OPTIONS):
        assert len(_claim._listening((prefix,))) == 1


def test_an_earlier_command_does_not_end_a_later_one(prefix):
    with claim(OPTIONS) as later, socket.socket(socket.AF_UNIX) as earlier:
        (name,) = _claim._listening((prefix,))
        earlier.connect("\0" + name)
        earlier.send(_claim._ARRIVAL.pack(later.arrival - 1))
        assert not later.wanted


def test_a_takeover_waits_until_the_earlier_command_has_let_go(prefix, monkeypatch):
    monkeypatch.setattr(_claim, "_PATIENCE", 60)
    has_the_chip = threading.Event()

    def later_command():
        with claim(OPTIONS):
            has_the_chip.set()

    later = threading.Thread(target=later_command)
    with claim(OPTIONS) as held:
        later.start()
        while not held.wanted:
            pass
        assert not has_the_chip.wait(0.1)
    later.join()
    assert has_the_chip.is_set()


def test_a_callers_other_groups_count():
    class Connection:
        def getsockopt(self, level, option, size):
            if option == socket.SO_PEERCRED:
                return struct.pack("iII", 1, STRANGER, 5)
            return struct.pack("II", 20, I2C_GROUP)

    assert _claim._identify(Connection()).may_use(device(0o660))
