"""A status light: the program says what is true, and the light shows what matters most."""

import time

from micropython import const

from ledcore._args import invalid, number
from ledcore._light import Effect, light_for
from ledcore._state import State
from ledcore._steps import parse, whole_ms
from ledcore._stopwatch import Stopwatch, to_wait
from ledcore._times import to_count, to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import TypeVar

    from ledcore._keep import Keeper
    from ledcore._light import Led
    from ledcore._types import Color, Step

    Argument = TypeVar("Argument")

_LOOK = const(50)  # the ms between the looks of `wait` for a change made elsewhere
_SOON = const(20)  # the ms that `update` answers while another call is busy
_DARK = State(None, 0)


class Indicator:
    """Shows the most important of a program's states, and notifications over them.

    .. code-block:: python

        light = Indicator(led)
        while True:
            light.show("wifi", GREEN if online() else effects.breathe(BLUE))
            if new_message():
                light.notify(effects.blink(WHITE), n=3)
            light.wait(1)

    The arguments are those of `ledcore.player.Player`. The default ``tolerance`` lets the chip
    have all that fits, short of tripling a flash. Every member but `wait` may be used from a soft
    timer, a scheduled callback, a signal handler or another thread.
    """

    def __init__(
        self, led: "Led", *, use_engine: bool = True, tolerance: "float | None" = 2
    ) -> None:
        self._light = light_for(led, use_engine, tolerance, False)
        self._clock = Stopwatch()
        # Only the call that has taken the key may change anything but the requests. A board has
        # no locks, but nothing can interrupt a list's `pop` or `append`.
        self._key = [True]
        self._requests: list[tuple[Callable[..., None], object]] = []
        # The last to be added or changed is at the end. Other calls read the list without the
        # key, so a state is dropped by making a new list.
        self._states: list[State] = []
        self._expiry = 0  # the ms until the first duration runs out, if there is one
        self._notice: State | None = None
        self._shown: State | None = None  # None if the light is in doubt
        self._keeper: Keeper | None = None  # for the pattern that is shown, once it has drifted
        self._in_use = False  # the light is left alone until the first show, notify or clear
        self._after_notice = False
        self._wakes = self._light.wakes()

    @property
    def state(self) -> object:
        """The name of the winning state, under a notification too; None if there is none."""
        return self._winner().name

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0. On a chip it is the driver's, and on a function it scales the colors."""
        return self._light.brightness()

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._serve(Indicator._dim, float(number("brightness", value, 1, "from 0.0 to 1.0")))

    def show(
        self,
        name: object,
        effect: "Color | Iterable[Step]",
        *,
        priority: float = 0,
        duration: "float | None" = None,
    ) -> None:
        """Set a state. Repeating the call is cheap, and only renews ``duration``.

        :param name: anything but None
        :param effect: a color, or steps to loop
        :param priority: the highest is shown, and among equals the one last added or changed
        :param duration: the seconds after which the state clears itself, shown or not
        """
        if name is None:
            raise invalid("name", "anything but None", name)
        state = self._find(name)
        if not (state and state.is_repeated_by(effect, priority, duration)):
            state = State(name, priority, duration).showing(effect, state)
        self._serve(Indicator._add, state)

    def notify(
        self, steps: "Iterable[Step]", *, n: int = 1, priority: "float | None" = None
    ) -> None:
        """Play ``steps`` ``n`` times over the states, in place of any earlier notification.

        :param priority: with a number, it gives way to states and notifications of a higher one
        """
        if n is None:
            raise invalid("n", "a whole number from 1", n)
        notice = State(None, float("inf") if priority is None else priority)
        notice.effect = Effect(parse(steps), to_count(n))
        self._serve(Indicator._announce, notice)

    def clear(self, name: object = None) -> None:
        """Drop the state of that name, if there is one. None drops all, and any notification."""
        self._serve(Indicator._drop, name)

    def restore(self, *, force: bool = False) -> bool:
        """As `Driver.restore`, and then the light is right. On a function it is always False."""
        answer = [False]
        self._serve(Indicator._restore, (force, answer))
        return answer[0]

    def update(self) -> "float | None":
        """Do what is due. Returns the seconds until the next call, or None if the board may sleep.

        The answer holds only until the next `show`, `notify` or `clear`.
        """
        due = self._serve(None, None)
        return due and to_wait(due)

    def wait(self, seconds: "float | None" = None) -> None:
        """Sleep while keeping the light going: with None, until nothing is left that will end."""
        left = _LOOK if seconds is None else whole_ms(to_ms("seconds", seconds))
        clock = Stopwatch()
        while True:
            due = self._serve(None, None) or _LOOK
            if seconds is not None:
                left -= clock.lap()
            elif not (self._notice or self._requests or self._expiry):
                return
            if left <= 0:
                return
            time.sleep(min(due, left, _LOOK) / 1000)

    # Taking turns.

    def _serve(
        self, action: "Callable[[Indicator, Argument], None] | None", argument: "Argument"
    ) -> "int | None":
        """Carry out a request and those that come meanwhile, or leave it to the call that is busy.

        With no ``action`` it also does what is due, and returns the ms until the next call.
        """
        drawing, fault = not action, None
        due: int | None = _SOON
        if self._requests or not self._take_key():
            # The request goes in first, so that either we or the busy call are sure to see it.
            if action:
                self._requests.append((action, argument))
            action = None
            if not self._take_key():
                return due
        while True:
            try:
                self._carry_out(action, argument)
                self._refresh()
                due = self._due() if drawing else None
            except Exception as error:  # the requests that are waiting must not be lost with it
                fault = error
            finally:
                self._key.append(True)
            action = None
            if not (self._requests and self._take_key()):
                break
        if fault:
            raise fault
        return due

    def _take_key(self) -> bool:
        try:
            return self._key.pop()
        except IndexError:
            return False

    def _carry_out(self, action: "Callable[..., None] | None", argument: object) -> None:
        self._review()
        while action or self._requests:
            if not action:
                action, argument = self._requests.pop(0)
            action(self, argument)
            action = None
            self._review()

    # The requests.

    def _add(self, state: State) -> None:
        self._in_use = True
        state.left = state.span
        old = self._find(state.name)
        if old and old.priority == state.priority and old.looks_like(state):
            state.effect = old.effect  # which has its plan
            self._states[self._states.index(old)] = state
        else:
            self._states = self._states + [state]
            if old:
                self._remove(old)

    def _announce(self, notice: State) -> None:
        self._in_use = True
        old = self._notice
        is_over = old is self._shown and self._light.left() <= 0
        if not old or is_over or notice.priority >= old.priority:
            self._notice = notice

    def _drop(self, name: object) -> None:
        self._in_use = True
        if name is None:
            self._states, self._notice = [], None
        elif state := self._find(name):
            self._remove(state)

    def _dim(self, brightness: float) -> None:
        self._light.dim(brightness)

    def _restore(self, request: "tuple[bool, list[bool]]") -> None:
        force, answer = request
        answer[0] = self._light.restore(force)

    # The states.

    def _find(self, name: object) -> "State | None":
        for state in self._states:
            if state.name == name:
                return state
        return None

    def _remove(self, state: State) -> None:
        states = self._states[:]
        states.remove(state)
        self._states = states

    def _winner(self) -> State:
        winner = _DARK
        for state in self._states:
            is_alive = state.left is None or state.left > self._clock.peek()
            if is_alive and (winner is _DARK or state.priority >= winner.priority):
                winner = state
        return winner

    def _review(self) -> None:
        """Drop whatever has run out, or has lost its turn. This does not use the bus."""
        elapsed, soonest = self._clock.lap(), 0
        for state in self._states:
            if state.left is not None:
                state.left = left = state.left - elapsed
                if left > 0:
                    soonest = min(soonest or left, left)
                else:
                    self._remove(state)
        self._expiry = soonest
        notice, wakes = self._notice, self._light.wakes()
        slept = wakes is None or wakes != self._wakes  # whether we saw the standby or not
        if notice:
            winner = self._winner()
            gives_way = winner is not _DARK and winner.priority > notice.priority
            is_lost = notice is self._shown and (slept or self._light.was_cut())
            if gives_way or is_lost or wakes is None:
                self._notice = None
        if slept:
            self._wakes, self._shown = wakes, None

    # The light.

    def _refresh(self) -> None:
        """Start what should be shown, or let it go on."""
        wanted = self._wanted()
        if not wanted:
            return
        goes_on = self._goes_on(wanted)
        self._shown = None  # in case the bus fails
        if not wanted.effect:
            if not goes_on:
                self._light.set(wanted.color)
        elif not goes_on:
            self._keeper = None
            self._light.plan(wanted.effect)
            self._light.play(wanted.effect, self._after_notice or wanted is self._notice)
        elif keeper := self._keeper_for(wanted.effect):
            for effect in keeper.follow(wanted.effect):
                self._light.plan(effect)
        self._light.send()
        self._shown, self._after_notice = wanted, wanted is self._notice

    def _wanted(self) -> "State | None":
        """What should be shown, or None if the light is to be left alone."""
        if self._wakes is None or not self._in_use:
            return None
        light = self._light
        if self._shown:
            light.send(True)
        # A notification that the program has cut short still has its time, and one that the chip
        # is late to finish has longer.
        is_playing = self._notice and self._notice is self._shown
        if is_playing and (light.was_cut() or (light.left() <= 0 and not light.update())):
            self._notice = None
        return self._notice or self._winner()

    def _goes_on(self, wanted: State) -> bool:
        """Whether ``wanted`` is the light that is shown, or the same state's after some drift."""
        shown = self._shown
        if not shown or wanted.looks_like(shown):
            return bool(shown)
        if not (wanted.effect and shown.effect) or wanted.name is None or wanted.name != shown.name:
            return False
        from ledcore import _keep

        return _keep.is_near(self._light, shown.effect, wanted.effect)

    def _keeper_for(self, effect: Effect) -> "Keeper | None":
        """A keeper, if ``effect`` cannot simply run on as it is."""
        light, showing = self._light, self._light.effect
        if not (showing and light.holds()):
            return None
        if (showing is effect or showing.steps == effect.steps) and not light.unsettled():
            return None
        from ledcore import _keep

        self._keeper = self._keeper or _keep.Keeper(light, showing)
        return self._keeper

    def _due(self) -> "int | None":
        """Draw a frame if one is due, and return the ms until anything else is."""
        if not self._shown:
            return None
        due, end = self._light.update(), self._expiry
        self._light.send()
        if self._notice and not due:
            due = max(self._light.left(), 1)
        if due and end:
            return min(due, end)
        return due or end or None
