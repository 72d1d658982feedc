"""Lets a command take a chip over from an earlier one that is still drawing on it.

A command listens on an abstract Unix socket that is named after its bus and address. A later one
connects, which asks it to end, and waits for the socket to close. Such a socket is no file and
goes with its process however that ends, and no signal is ever sent.
"""

import contextlib
import errno
import hashlib
import os
import select
import socket
import sys
from collections.abc import Iterator

from ledcli._connect import bus_number, chosen_address, chosen_part, is_broadcast
from ledcli._options import Options
from ledcli._parts import PARTS

# A command that has been stopped, as by Ctrl-Z, keeps its name. It ends when it is resumed.
_NAMES = 8
_PATIENCE = 1  # the seconds to wait for an earlier command to end


class Claim:
    """One command's hold on a chip."""

    def __init__(self, listener: socket.socket | None) -> None:
        self._listener = listener

    @property
    def wanted(self) -> bool:
        """Whether a later command is waiting for the chip."""
        return self._listener is not None and bool(select.select([self._listener], [], [], 0)[0])


@contextlib.contextmanager
def claim(options: Options) -> Iterator[Claim]:
    """End whichever command has the chip, and hold it for the block."""
    if options.simulate or sys.platform != "linux":
        yield Claim(None)
        return
    prefix = f"\0i2cled/{_bus_name(options)}/"
    own = [f"{prefix}{chosen_address(options)}/{i}" for i in range(_NAMES)]
    others = [f"{prefix}{address}/{i}" for address in _overlapping(options) for i in range(_NAMES)]
    with socket.socket(socket.AF_UNIX) as listener:
        taken = next((i for i, name in enumerate(own) if _take(listener, name)), None)
        if taken is not None:
            listener.listen()
            others += own[taken + 1 :]
        for name in others:
            _ask_to_end(name)
        yield Claim(None if taken is None else listener)


def _bus_name(options: Options) -> str:
    number = bus_number(options)
    if os.path.isdir(f"/sys/class/i2c-dev/i2c-{number}"):
        return str(number)
    # Only the kernel's buses are the same for every user. Any other belongs to one login.
    login = os.environ.get("XDG_RUNTIME_DIR", "") + os.environ.get("TMPDIR", "")
    return f"{number}-{hashlib.sha256(os.fsencode(login)).hexdigest()[:16]}"


def _overlapping(options: Options) -> set[int]:
    """The other addresses that reach the same chip."""
    part = chosen_part(options)
    if is_broadcast(options):
        return {each.addresses[0] for each in PARTS.values() if each.vendor == part.vendor}
    return {part.driver._BROADCAST} if part.driver._BROADCAST > 0 else set()


def _take(listener: socket.socket, name: str) -> bool:
    """Bind to `name`, unless its holder will not let go."""
    for _ in range(100):  # other commands may be after it too
        try:
            listener.bind(name)
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise
            if not _ask_to_end(name):
                break
        else:
            return True
    return False


def _ask_to_end(name: str) -> bool:
    """Ask the command at `name` to end, if there is one, and say whether it is gone."""
    with socket.socket(socket.AF_UNIX) as asking:
        asking.settimeout(_PATIENCE)
        try:
            asking.connect(name)
            asking.recv(1)
        except (TimeoutError, BlockingIOError):
            return False
        except ConnectionError:
            pass
    return True
