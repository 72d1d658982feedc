"""asyncio on the simulated board's clock."""

import asyncio
import contextlib
import logging
import math
import selectors
import warnings
from collections.abc import Awaitable, Iterator
from typing import Any
from unittest import mock

from ledsim._board.mcu import Restart, TimeUp, current, whole


class _Selector(selectors.SelectSelector):
    """Where asyncio waits."""

    def select(self, timeout: float | None = None) -> Any:
        board = current()
        # A timer's callback may give a task something to do.
        wait = min(math.inf if timeout is None else timeout, board.until_timer)
        if timeout == 0:
            board.turn()
        elif min(wait, board.end) < math.inf:
            board.sleep(wait)
        else:
            return super().select(None)
        return super().select(0)


def _sleep_ms(ms: int) -> Awaitable[None]:
    return asyncio.sleep(whole(ms) / 1000)


def _wait_for_ms(awaitable: Awaitable[object], ms: int) -> Awaitable[object]:
    return asyncio.wait_for(awaitable, whole(ms) / 1000)


def _is_a_real_error(record: logging.LogRecord) -> bool:
    """asyncio reports a task that one of our exits has ended as if it had failed."""
    return not (record.exc_info and isinstance(record.exc_info[1], TimeUp | Restart))


@contextlib.contextmanager
def simulated_loops() -> Iterator[None]:
    """Have each new event loop wait on the board. Windows' usual kind has no selector to swap."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # Python 3.14 deprecates policies
        policy = asyncio.get_event_loop_policy()
    with (
        mock.patch.object(selectors, "DefaultSelector", _Selector),
        mock.patch.object(policy, "new_event_loop", asyncio.SelectorEventLoop),
        mock.patch.object(asyncio, "sleep_ms", _sleep_ms, create=True),
        mock.patch.object(asyncio, "wait_for_ms", _wait_for_ms, create=True),
        mock.patch.object(logging.getLogger("asyncio"), "filters", [_is_a_real_error]),
    ):
        yield
