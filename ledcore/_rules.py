"""The rules of a status light: states, priorities, durations, failures and taking turns.

It knows nothing of light and imports nothing of ours, because ``i2cled export`` copies it into
the modules that it writes. Times here are ms.
"""

import time

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    Action = Callable[..., None]  # it is called as action(indicator, argument)
    Restoring = tuple[bool, list[bool]]  # whether to force it, and a place for the answer

_TICKS = const(1 << 29)  # the clock wraps after 6.2 days
_SKEW = const(1 << 23)  # how much later than us another thread may have read the clock
_DAY = const(86400000)  # the longest that `update` answers, so that no wrap is missed
_LOOK = const(50)  # the time between the looks of `wait` for a change made elsewhere
_SOON = const(20)  # what `update` answers while another call has the turn
_RETRY = const(250)  # the most that it answers while the light is failing


class State:
    """Something to show, under a name. A notification is one with no name.

    :param look: what it shows; two states with equal looks give the same light
    :param span: how long it lasts, or None if it stays
    """

    def __init__(self, name: object, look: object, priority: float, span: "int | None") -> None:
        if not isinstance(priority, (int, float)):
            raise TypeError("priority must be a number, not %r" % (priority,))
        if priority != priority:  # only NaN differs from itself
            raise ValueError("priority must be a number, not nan")
        self.name = name
        self.look = look
        self.priority = priority
        self.span = span
        # It had this much left at that reading of the clock. The two are always set together.
        self.left, self.since = 0, 0

    def left_at(self, now: int) -> int:
        """The time that it has left, if it has a span."""
        return self.left - ((now - self.since + _SKEW) % _TICKS - _SKEW)


class Turn:
    """The right to change a chip's light, which one call at a time has."""

    def __init__(self) -> None:
        self.free = True
        self.requests: list[tuple[Rules, Action, object]] = []  # of calls that found it taken


class Rules:
    """All of an indicator but its light, which a subclass adds."""

    if TYPE_CHECKING:

        def _ticks(self) -> int:
            """Read a clock that counts ms, and wraps at a multiple of `_TICKS`."""

        def _to_ms(self, name: str, seconds: float) -> int:
            """Check the argument of that name."""

        def _refresh(self, unsure: bool) -> None:
            """Show the notification or the winner. If ``unsure``, the last try did not finish."""

        def _restore(self, request: Restoring) -> None:
            """Send the light again if it has been lost, and answer whether it was sent."""

    def __init__(self, turn: Turn, on_error: "Callable[[Exception], object] | None") -> None:
        if not (on_error is None or callable(on_error)):
            raise TypeError("on_error must be None or a function, not %r" % (on_error,))
        self._turn = turn  # only the call that has it may change what follows
        self._on_error = on_error
        # The last to be added or changed is at the end. Other calls read the list without the
        # turn, so it is replaced and never changed.
        self._states: Sequence[State] = []
        self._notice: State | None = None
        self._shown: State | None = None  # None if the light is in doubt
        self._in_use = False  # the light is left alone until the first show, notify or clear
        self._unsure = False  # whether a call began to attend to the light, and did not finish
        self._failing = False  # whether `on_error` was told, and nothing has got through since
        self._expiry = 0  # the time until a state or the notification runs out, or 0 if none will
        self._due = 0  # the time until `update` is needed, or 0 if it is not

    @property
    def state(self) -> object:
        """The name of the winning state, under a notification too; None if there is none."""
        winner = self._winner()
        return winner.name if winner else None

    def clear(self, name: object = None) -> None:
        """Drop the state of that name, if there is one. None drops all, and any notification."""
        self._serve(Rules._drop, name)

    def restore(self, *, force: bool = False) -> bool:
        """Send the light again if the chip has lost it, and say whether it was sent.

        :param force: send it whatever the chip holds, for when another program has used the chip
        """
        answer = [False]
        self._serve(type(self)._restore, (force, answer))
        return answer[0] and not self._failing

    def update(self) -> "float | None":
        """Do what is due. Returns the seconds until the next call, or None if the board may sleep.

        The answer holds only until the next `show`, `notify` or `clear`.
        """
        due = self._serve(None, None)
        return min(due, _DAY) / 1000 if due else None

    def wait(self, seconds: "float | None" = None) -> None:
        """Sleep while keeping the light going: with None, until nothing is left that will end."""
        left = _LOOK if seconds is None else self._to_ms("seconds", seconds)
        now = self._ticks()
        while True:
            due = self._serve(None, None) or _LOOK
            if seconds is not None:
                before, now = now, self._ticks()
                left -= (now - before) % _TICKS
            elif not (self._notice or self._expiry or self._turn.requests):
                return
            if left <= 0:
                return
            time.sleep(min(due, left, _LOOK) / 1000)

    # Taking turns.

    def _serve(self, action: "Action | None", argument: object) -> int:
        """Carry out a request, or leave it to the call that has the turn.

        With no ``action`` it does what is due, and returns the time until the next call.

        A thread or a signal handler gets in only at a call or a jump. So each line that takes or
        gives back the turn is a plain assignment, which happens whole or not at all.
        """
        turn, mine, due = self._turn, False, _SOON
        is_update = not action
        interruption = failure = None
        while True:
            try:
                mine, turn.free = turn.free, False
                if action and (turn.requests or not mine):
                    turn.requests.append((self, action, argument))
                    action = None
                if mine:
                    while turn.requests:
                        owner, waiting, value = turn.requests.pop(0)
                        failure = owner._attend(waiting, value) or failure
                    if action or is_update:
                        failure = self._attend(action, argument) or failure
                        due = self._due
                    mine, turn.free = False, True
            except BaseException as error:
                interruption = error  # it waits until the handler's own requests are carried out
            finally:
                mine, turn.free = False, turn.free | mine
            # A request may have come just before the turn was given back, by us or by another.
            if not (turn.requests and turn.free):
                break
            action = None
        if interruption:
            raise interruption
        if failure:
            raise failure
        return due

    def _attend(self, action: "Action | None", argument: object) -> "Exception | None":
        """Carry out a request, and put the light right. Returns a failure that is to be raised.

        The subclass's `_refresh` is told whether the last call left the light half changed.
        """
        unsure, self._unsure = self._unsure, True
        try:
            self._review()
            if action:
                action(self, argument)
                self._review()
            if self._turn.requests and self._turn.requests[0][0] is self and action:
                self._unsure = unsure  # only the last of a row of requests needs to be shown
                return None
            self._refresh(unsure)
            if not action:
                self._due = self._draw()
            self._unsure = self._failing = False
        except Exception as error:
            if not self._on_error:
                return error
            self._due = min(self._expiry or _RETRY, _RETRY)
            if not self._failing:
                self._failing = True
                self._on_error(error)
        return None

    def _draw(self) -> int:
        """Return the time until anything is due, or 0. A light that is drawn draws here too."""
        return self._expiry

    # The requests.

    def _add(self, state: State) -> None:
        self._in_use = True
        self._set_left(state, state.span or 0)
        old = self._find(state.name)
        if old is state:  # a repeat allocates nothing
            return
        states = list(self._states)
        if old and old.priority == state.priority and old.look == state.look:
            states[states.index(old)] = state
        else:
            if old:
                states.remove(old)
            states.append(state)
        self._states = states

    def _announce(self, notice: State) -> None:
        self._in_use = True
        self._set_left(notice, notice.span or 0)
        old = self._notice
        if not old or notice.priority >= old.priority or (old is self._shown and old.left <= 0):
            self._notice = notice

    def _drop(self, name: object) -> None:
        self._in_use = True
        if name is None:
            self._states, self._notice = [], None
        elif state := self._find(name):
            self._remove(state)

    # The states.

    def _find(self, name: object) -> "State | None":
        for state in self._states:
            if state.name == name:
                return state
        return None

    def _remove(self, state: State) -> None:
        states = list(self._states)
        states.remove(state)
        self._states = states

    def _set_left(self, state: State, left: int) -> None:
        state.left, state.since = left, self._ticks()

    def _winner(self) -> "State | None":
        winner = None
        for state in self._states:
            is_alive = state.span is None or state.left_at(self._ticks()) > 0
            if is_alive and (not winner or state.priority >= winner.priority):
                winner = state
        return winner

    def _review(self) -> None:
        """Drop whatever has run out, or has to give way. This does not use the bus."""
        now, self._expiry = self._ticks(), 0
        for state in self._states:
            if state.span is not None and not self._count_down(state, now):
                self._remove(state)
        notice = self._notice
        if notice:
            winner = self._winner()
            if winner and winner.priority > notice.priority:
                self._notice = None
            elif not self._count_down(notice, now) and self._failing:
                self._notice = None  # its time is over, and it has not got through

    def _count_down(self, state: State, now: int) -> bool:
        """Bring a state's time up to date, and say whether any is left."""
        state.left, state.since = state.left_at(now), now
        if state.left > 0:
            self._expiry = min(self._expiry or state.left, state.left)
        return state.left > 0
