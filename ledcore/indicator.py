"""A status light: the program says what is true, and the light shows what matters most.

`_rules` decides which state wins, and this module shows it. Times here are ms.
"""

import adafruit_ticks
from micropython import const

from ledcore._args import invalid, number
from ledcore._light import light_for
from ledcore._rules import Rules, Turn
from ledcore._state import Lit, notification, state_for
from ledcore._steps import whole_ms
from ledcore._times import to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from ledcore._keep import Keeper
    from ledcore._light import Effect, Led
    from ledcore._rules import Restoring
    from ledcore._types import Color, Step

_DARK = Lit(None, 0, 0, None)


class Indicator(Rules):
    """Shows the most important of a program's states, and notifications over them.

    .. code-block:: python

        light = Indicator(led)
        while True:
            light.show("wifi", GREEN if online() else effects.breathe(BLUE))
            if new_message():
                light.notify(effects.blink(WHITE), n=3)
            light.wait(1)

    The first three arguments are those of `ledcore.player.Player`. Every member but `wait` may be
    used from a soft timer, a scheduled callback, a signal handler or another thread.

    :param on_error: a function that is given the first error of each run of failures, in place
        of its being raised
    """

    if TYPE_CHECKING:
        _notice: Lit | None
        _shown: Lit | None

        def _find(self, name: object) -> Lit | None: ...
        def _winner(self) -> Lit | None: ...

    def __init__(
        self,
        led: "Led",
        *,
        use_engine: bool = True,
        tolerance: "float | None" = 2,
        on_error: "Callable[[Exception], object] | None" = None,
    ) -> None:
        self._light = light_for(led, use_engine, tolerance, for_player=False)
        super().__init__(self._light.share(Turn()), on_error)
        self._keeper: Keeper | None = None  # for the pattern that is shown, once it has drifted
        self._after_notice = False
        self._wakes = self._light.wakes()

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0. On a chip it is the driver's, and otherwise it scales the colors."""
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
        state = state_for(self._find(name), name, effect, priority, duration)
        self._serve(Rules._add, state)

    def notify(
        self, steps: "Iterable[Step]", *, n: int = 1, priority: "float | None" = None
    ) -> None:
        """Play ``steps`` ``n`` times over the states, in place of any earlier notification.

        :param priority: with a number, it gives way to states and notifications of a higher one
        """
        self._serve(Rules._announce, notification(steps, n, priority))

    def _ticks(self) -> int:
        return int(adafruit_ticks.ticks_ms())

    def _to_ms(self, name: str, seconds: float) -> int:
        return whole_ms(to_ms(name, seconds))

    def _dim(self, brightness: float) -> None:
        self._light.dim(brightness)

    def _restore(self, request: "Restoring") -> None:
        force, answer = request
        answer[0] = self._light.restore(force)

    def _review(self) -> None:
        """Also follow the chip into standby and out of it, and the notification that it plays."""
        light, wakes = self._light, self._light.wakes()
        # Only `standby = False` counts. A light of the program's own wakes the chip too, and stays.
        woken = wakes is not None and wakes != self._wakes
        if wakes is None:
            self._notice = None
        elif self._notice and self._notice is self._shown:
            if woken or light.was_cut():
                self._notice = None
            elif not self._failing:
                self._set_left(self._notice, light.left())
        if woken:
            self._wakes, self._shown = wakes, None
        super()._review()

    def _refresh(self, unsure: bool) -> None:
        if unsure:
            self._light.doubt()
        if self._shown or (unsure and not self._in_use):
            self._light.send(mend=True)
        wanted = self._wanted()
        if not wanted:
            return
        goes_on = self._goes_on(wanted)
        if not goes_on or self._has_drifted(wanted.effect):
            self._shown = None  # until the change has got through
            for effect in self._change_to(wanted, goes_on):
                self._light.plan(effect)
            self._light.send()
        self._shown, self._after_notice = wanted, wanted is self._notice
        if wanted is self._notice:
            self._set_left(wanted, self._light.left())

    def _wanted(self) -> "Lit | None":
        """What should be shown, or None if the light is to be left alone."""
        light = self._light
        if light.wakes() is None or not self._in_use:
            return None
        # A notification that the program has cut short still has its time, and one that the chip
        # is late to finish has longer.
        is_playing = self._notice and self._notice is self._shown
        if is_playing and (light.was_cut() or (light.left() <= 0 and not light.update())):
            self._notice = None
        return self._notice or self._winner() or _DARK

    def _goes_on(self, wanted: Lit) -> bool:
        """Whether ``wanted`` is the light that is shown, or the same state's after some drift."""
        shown = self._shown
        if not shown or wanted is shown or wanted.look == shown.look:
            return bool(shown)
        if not (wanted.effect and shown.effect) or wanted.name is None or wanted.name != shown.name:
            return False
        from ledcore import _keep

        return _keep.is_near(self._light, shown.effect, wanted.effect)

    def _has_drifted(self, effect: "Effect | None") -> bool:
        """Whether an effect that goes on cannot simply run as it is."""
        light, showing = self._light, self._light.effect
        if not (effect and showing and light.holds()):
            return False
        return (showing is not effect and showing.steps != effect.steps) or light.unsettled()

    def _change_to(self, wanted: Lit, goes_on: bool) -> "Iterator[Effect]":
        """Start ``wanted``, or go on with it. Like a keeper, this yields what has to be planned."""
        light, effect = self._light, wanted.effect
        if not effect:
            light.set(wanted.color)
        elif goes_on and light.effect:
            from ledcore import _keep

            self._keeper = self._keeper or _keep.Keeper(light, light.effect)
            yield from self._keeper.follow(effect)
        else:
            self._keeper = None
            yield effect
            light.play(effect, gently=self._after_notice or wanted is self._notice)

    def _draw(self) -> int:
        if self._light.wakes() is None:
            return 0
        due, end = self._light.update(), self._expiry
        self._light.send()
        return min(due, end) if due and end else due or end
