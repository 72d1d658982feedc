"""A status light: the program says what is true, and the light shows what matters most."""

import time

from micropython import const

from ledcore._args import invalid, plain, to_color
from ledcore._steps import in_seconds, parse, period, whole_ms
from ledcore._stopwatch import Stopwatch, to_wait
from ledcore._target import Target
from ledcore._times import to_count, to_ms
from ledcore.player import Player

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Union

    from ledcore._channel import Channel
    from ledcore._types import Color, Played, Step
    from ledcore.driver import Driver

    Light = Union[int, list[Played]]  # a steady color, or checked steps


class _State:
    """A light that is asked for under a name, or a notification."""

    def __init__(self, name: object, light: "Light", priority: float = 0, count: int = 0) -> None:
        self.name = name
        self.light = light
        self.priority = priority
        self.count = count
        self.given: object = None  # a copy of the steps as they were last written
        self.left: int | None = None  # the ms until it ends, if it does

    def has(self, effect: object) -> bool:
        """Whether ``effect`` is the very steps that were last given, which need no parsing."""
        try:
            return isinstance(effect, (list, tuple)) and effect == self.given
        except ValueError:  # numpy's arrays do not compare as a whole
            return False

    def renew(self, given: object, left: "int | None") -> None:
        self.given, self.left = given, left

    def age(self, elapsed: int) -> bool:
        """Let time pass, and say whether any is left."""
        if self.left is not None:
            self.left = max(0, self.left - elapsed)
        return self.left != 0


def _to_light(effect: object) -> "tuple[Light, object]":
    """Check an effect. Returns its light, and for steps a copy that the caller cannot change."""
    given = plain(effect)
    if isinstance(given, (list, tuple)):
        steady = bool(given) and not isinstance(given[0], (list, tuple))
    else:
        steady = isinstance(given, (str, bytes, bytearray, range)) or not _is_iterable(given)
    if steady:
        return to_color(given, "effect, unless it is a list of steps,"), None
    steps = list(given)
    light = in_seconds(parse(steps))
    for i, step in enumerate(steps):
        parts = [part[:] if isinstance(part, (list, bytearray)) else plain(part) for part in step]
        steps[i] = parts if isinstance(step, list) else tuple(parts)
    return light, tuple(steps) if isinstance(given, tuple) else steps


def _is_iterable(value: "Iterable[object]") -> bool:
    try:
        iter(value)
    except TypeError:
        return False
    return True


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
    have all that fits, short of tripling a flash.
    """

    def __init__(
        self, led: "Driver | Channel", *, use_engine: bool = True, tolerance: "float | None" = 2
    ) -> None:
        self._player = Player(led, use_engine=use_engine, tolerance=tolerance)
        self._target = Target(led)
        self._clock = Stopwatch()
        self._states: list[_State] = []  # the one that was added or changed last is at the end
        self._notice: _State | None = None
        self._in_use = False  # the light is left alone until the first show, notify or clear
        self._shown: Light | _State | None = None  # a light or a notification; None if in doubt
        self._failed = False  # the player's last update did not get through
        self._wakes = self._target.led._wakes

    @property
    def state(self) -> object:
        """The name of the winning state, under a notification too; None if there is none."""
        self._age()
        winner = self._winner()
        return winner.name if winner else None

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
        priority = _to_priority(priority)
        left = None if duration is None else whole_ms(to_ms("duration", duration))
        self._age()
        state = self._find(name)
        light, given = (
            (state.light, state.given) if state and state.has(effect) else _to_light(effect)
        )
        if not (state and state.light == light and state.priority == priority):
            self._drop(state)
            state = _State(name, light, priority)
            self._states.append(state)
        state.renew(given, left)
        self._in_use = True
        self._refresh(draw=False)

    def notify(self, steps: "Iterable[Step]", *, n: int = 1) -> None:
        """Play ``steps`` ``n`` times over every state, in place of any earlier notification."""
        if n is None:
            raise invalid("n", "a whole number from 1", n)
        self._notice = _State(None, in_seconds(parse(steps)), count=to_count(n))
        self._in_use = True
        self._refresh(draw=False)

    def clear(self, name: object = None) -> None:
        """Drop the state of that name, if there is one. None drops all, and any notification."""
        if name is None:
            self._states, self._notice = [], None
        self._drop(self._find(name))
        self._in_use = True
        self._refresh(draw=False)

    def update(self) -> "float | None":
        """Do what is due. Returns the seconds until the next call, or None if the board may sleep.

        The answer holds only until the next `show`, `notify` or `clear`.
        """
        return self._refresh(draw=True)

    def wait(self, seconds: "float | None" = None) -> None:
        """Sleep while keeping the light going: with None, until nothing is left that will end."""
        left = None if seconds is None else whole_ms(to_ms("seconds", seconds))
        clock = Stopwatch()
        while True:
            due = self._refresh(draw=True)
            if left is None:
                end = self._next_end()
                if end is None:
                    return
            else:
                end = left = left - clock.lap()
                if end <= 0:
                    return
            # An end of 0 is a notification that the chip is late to finish, so the player leads.
            time.sleep(due if due and not end else _sooner(due, end))

    def _find(self, name: object) -> "_State | None":
        for state in self._states:
            if state.name == name:
                return state
        return None

    def _drop(self, state: "_State | None") -> None:
        if state:
            self._states.remove(state)

    def _winner(self) -> "_State | None":
        winner = None
        for state in self._states:
            if not winner or state.priority >= winner.priority:
                winner = state
        return winner

    def _age(self) -> None:
        elapsed = self._clock.lap()
        self._states = [state for state in self._states if state.age(elapsed)]
        if self._notice:
            self._notice.age(elapsed)

    def _next_end(self) -> "int | None":
        """The ms until the notification or a duration ends, or None if none will."""
        ends = [
            each.left for each in self._states + [self._notice] if each and each.left is not None
        ]
        return min(ends) if ends else None

    def _refresh(self, draw: bool) -> "float | None":
        """Show what should be shown. With ``draw``, also do what is due and say when to again."""
        led, player = self._target.led, self._player
        self._age()
        if self._wakes != led._wakes:  # there has been a standby, whether we saw it or not
            self._wakes = led._wakes
            if self._shown is self._notice:
                self._notice = None
            self._shown = None
        if led.standby:
            self._notice = None
            return None
        if not self._in_use:
            return None
        # A notification that the program has cut short still has its time.
        if self._notice and self._shown is self._notice and not self._notice.left:
            if due := self._advance():  # the chip is slower than its nominal times
                return due
            self._notice = None

        winner, notice = self._winner(), self._notice
        light = winner.light if winner else 0
        if self._shown != (notice or light):
            self._shown = None  # in case the bus fails
            if notice and isinstance(notice.light, list):
                lap = period(player.play(notice.light, n=notice.count))
                self._age()
                notice.renew(None, whole_ms(1000 * notice.count * lap))
            elif isinstance(light, list):
                player.play(light)
            else:
                self._target.set(light)
            self._shown = notice or light
        if not (draw or self._failed):
            return None
        due, end = self._advance(), self._next_end()
        return due if end is None else _sooner(due, end)

    def _advance(self) -> "float | None":
        self._failed = True
        due = self._player.update()
        self._failed = False
        return due


def _sooner(due: "float | None", end: int) -> float:
    """The seconds until ``due``, or until ``end`` ms have passed if that is sooner."""
    seconds = to_wait(max(end, 1))
    return min(due, seconds) if due else seconds


def _to_priority(value: object) -> float:
    priority = plain(value)
    if not isinstance(priority, (int, float)):
        raise invalid("priority", "a number", value, TypeError)
    if priority != priority:  # only NaN differs from itself
        raise invalid("priority", "a number", value)
    return priority
