"""Lets a command take a chip over from an earlier one that is still drawing on it.

A command listens on an abstract Unix socket, whose name has its bus, its address and a random part
that nobody can take first. A later one finds it in /proc/net/unix, sends its own time of arrival,
and waits for the socket to close. Each asks the kernel who the other is, and ignores a user with
no right to the bus. Such a socket is no file and goes with its process however that ends, and no
signal is ever sent.
"""

import contextlib
import hashlib
import os
import secrets
import select
import socket
import stat
import struct
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ledcli._connect import bus_number, chosen_address, chosen_part, is_broadcast
from ledcli._options import Options
from ledcli._parts import PARTS

# The seconds to wait for another command. One that has been stopped ends when it is resumed.
_PATIENCE = 1
_ARRIVAL = struct.Struct("q")  # nanoseconds on the system's monotonic clock
_SO_PEERGROUPS = 59  # Linux's, which Python does not name
_MOST_CALLERS = 200  # at one look, so that a flood of them cannot hold up the light


class Caller(NamedTuple):
    user: int
    groups: set[int]

    def may_use(self, device: os.stat_result | None) -> bool:
        """Whether the caller is us, or could write to the bus's device anyway."""
        if self.user in (0, os.geteuid()):
            return True
        if not device:
            return False
        if self.user == device.st_uid:
            return bool(device.st_mode & stat.S_IWUSR)
        if device.st_gid in self.groups:
            return bool(device.st_mode & stat.S_IWGRP)
        return bool(device.st_mode & stat.S_IWOTH)


class Claim:
    """One command's hold on a chip."""

    def __init__(self, listener: socket.socket | None, device: os.stat_result | None) -> None:
        self.arrival = time.monotonic_ns()
        self._listener = listener
        self._device = device
        self._waiting: socket.socket | None = None  # a later command, until we close this

    @property
    def wanted(self) -> bool:
        """Whether a later command is waiting for the chip."""
        for _ in range(_MOST_CALLERS):
            if self._waiting or not self._listener or not _is_ready(self._listener, 0):
                break
            caller = self._listener.accept()[0]
            if _identify(caller).may_use(self._device) and _arrival_of(caller) > self.arrival:
                self._waiting = caller
            else:
                caller.close()
        return self._waiting is not None

    def close(self) -> None:
        if self._waiting:
            self._waiting.close()


@contextlib.contextmanager
def claim(options: Options) -> Iterator[Claim]:
    """End whichever command has the chip, and hold it for the block."""
    if options.simulate or sys.platform != "linux":
        yield Claim(None, None)
        return
    number = bus_number(options)
    device = _device(number)
    prefix = f"i2cled/{_bus_name(number, device)}/"
    own = f"{prefix}{chosen_address(options)}/{secrets.token_hex(8)}"
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind("\0" + own)
        listener.listen()
        # Its time of arrival is taken only now, so that any later command is sure to find it.
        with contextlib.closing(Claim(listener, device)) as held:
            rivals = tuple(f"{prefix}{address}/" for address in _reaching_the_chip(options))
            _ask_to_end(_listening(rivals) - {own}, held.arrival, device)
            yield held


def _device(number: int | None) -> os.stat_result | None:
    """The bus's device, if it is one of the kernel's."""
    try:
        return os.stat(f"/dev/i2c-{number}")
    except OSError:
        return None


def _bus_name(number: int | None, device: os.stat_result | None) -> str:
    if device:
        return str(number)
    # Only the kernel's buses are the same for every user. Any other belongs to one login.
    login = os.environ.get("XDG_RUNTIME_DIR", "") + os.environ.get("TMPDIR", "")
    return f"{number}-{hashlib.sha256(os.fsencode(login)).hexdigest()[:16]}"


def _reaching_the_chip(options: Options) -> set[int]:
    """Its address, and the others that reach it."""
    part, address = chosen_part(options), chosen_address(options)
    if is_broadcast(options):
        return {address} | {p.addresses[0] for p in PARTS.values() if p.vendor == part.vendor}
    return {address, part.driver._BROADCAST}


def _listening(prefixes: tuple[str, ...]) -> set[str]:
    """The names of the abstract sockets that begin with any of `prefixes`."""
    try:
        table = Path("/proc/net/unix").read_text(errors="replace")
    except OSError:
        return set()
    names = (line.partition(" @")[2] for line in table.split("\n"))
    return {name for name in names if name.startswith(prefixes)}


def _ask_to_end(names: set[str], arrival: int, device: os.stat_result | None) -> None:
    with contextlib.ExitStack() as stack:
        asked, deadline = [], time.monotonic() + _PATIENCE
        while names:
            for name in sorted(names):
                asking = socket.socket(socket.AF_UNIX)
                asking.setblocking(False)
                try:
                    asking.connect("\0" + name)
                    if _identify(asking).may_use(device):
                        asking.send(_ARRIVAL.pack(arrival))
                        asked.append(stack.enter_context(asking.dup()))
                except BlockingIOError:
                    continue  # others are queueing for it
                except OSError:
                    pass  # it has gone
                finally:
                    asking.close()
                names.remove(name)
            if names and time.monotonic() > deadline:
                break
        deadline = time.monotonic() + _PATIENCE
        for asking in asked:
            _is_ready(asking, max(deadline - time.monotonic(), 0))


def _identify(connection: socket.socket) -> Caller:
    """Who is at the other end, as the kernel knows it."""
    credentials = connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12)
    _, user, group = struct.unpack("iII", credentials)
    groups = {group}
    with contextlib.suppress(OSError):  # kernels before 4.13 cannot tell
        packed = connection.getsockopt(socket.SOL_SOCKET, _SO_PEERGROUPS, 1024)
        groups.update(gid for (gid,) in struct.iter_unpack("I", packed))
    return Caller(user, groups)


def _arrival_of(caller: socket.socket) -> int:
    with contextlib.suppress(OSError, struct.error):
        if _is_ready(caller, _PATIENCE):
            return int(_ARRIVAL.unpack(caller.recv(_ARRIVAL.size))[0])
    return 0


def _is_ready(connection: socket.socket, patience: float) -> bool:
    """Whether it has something to read, or has been closed."""
    return bool(select.select([connection], [], [], patience)[0])
