"""Keeps a command running for as long as its light needs it, and ends dark on a signal."""

import contextlib
import math
import signal
import threading
import time
from collections.abc import Iterator

from ledcli._claim import Claim
from ledcli._errors import Signalled
from ledcore.player import Player

_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]
_POLL = 0.05  # the seconds between looks for a signal or a later command


@contextlib.contextmanager
def dark_on_signals(player: Player, claim: Claim) -> Iterator[list[int]]:
    """Note signals in a list, so that none cuts a transfer short, and act on them afterwards."""
    caught: list[int] = []
    with contextlib.ExitStack() as stack:
        for number in _SIGNALS if threading.current_thread() is threading.main_thread() else ():
            if signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
                previous = signal.signal(number, lambda number, frame: caught.append(number))
                stack.callback(signal.signal, number, previous)
        try:
            yield caught
        except KeyboardInterrupt:
            caught.append(signal.SIGINT)
        if caught:
            if not claim.wanted:  # or else the light is a later command's already
                player.stop()
            raise Signalled(caught[0])


def keep(player: Player, seconds: float | None, claim: Claim, caught: list[int]) -> None:
    """Draw until the effect is over, or for `seconds` and then turn the light off."""
    end = time.monotonic() + (seconds or math.inf)
    while not (caught or claim.wanted):
        left = end - time.monotonic()
        if left < 1e-6:
            player.stop()
            return
        wait = None if player.on_chip else player.update()
        if wait is None and not seconds:
            return
        time.sleep(min(wait or _POLL, _POLL, left))
