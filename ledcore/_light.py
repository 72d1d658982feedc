"""The one way in which a player or an indicator reaches a light. Times here are ms.

Behind it stands a chip (`_light_chip`) or a function (`_light_function`).
"""

import adafruit_ticks
from micropython import const

from ledcore._args import number
from ledcore._steps import period

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ledcore import Timing
    from ledcore._channel import Channel
    from ledcore._draw import Timeline
    from ledcore._engine import Program
    from ledcore._rules import Turn
    from ledcore._types import Asked, Fitted
    from ledcore.board_led import BoardLED
    from ledcore.driver import Driver

    Led = Driver | Channel | BoardLED | Callable[[int], object]

_TICKS = const(1 << 29)  # the clock wraps after 6.2 days


class Effect:
    """Checked steps that run ``count`` times (0 is for ever) after a dark ``delay``.

    :param origin: for a fade, the color that it starts from; a loop has None
    """

    # The light's plan, which is kept for the next time that the effect starts.
    program: "Program | None" = None  # None if the effect has to be drawn
    fitted: "Sequence[Fitted]" = ()
    fitted_delay = 0
    era = -1  # the light's, when it made the plan

    def __init__(
        self, steps: "list[Asked]", count: int, delay: int = 0, origin: "int | None" = None
    ) -> None:
        self.steps = steps
        self.count = count
        self.delay = delay
        self.origin = origin


class Light:
    """A light, and how far its effect has got. It draws what no chip takes.

    A change shows only at the next `send`. That keeps the bus near the top of a board's stack.
    """

    tolerance: "float | None" = None
    single = False  # whether it is one channel
    patient = False  # whether a drawn effect waits for a call that is a little late
    effect: "Effect | None" = None
    lap = 0
    position = 0  # within the lap if it is endless, and below 0 in a delay
    since = 0  # what the clock read at that position
    timeline: "Timeline | None"  # set while the effect is drawn
    frame: "int | None"  # the last one that was drawn
    frame_end: "int | None"  # the position at which that one runs out

    if TYPE_CHECKING:

        def brightness(self) -> float:
            """From 0.0 to 1.0."""

        def dim(self, brightness: float) -> None:
            """Set the brightness."""

        def wakes(self) -> "int | None":
            """How many standbys have ended, or None during one."""

        def restore(self, force: bool) -> bool:
            """`Driver.restore`."""

        def send(self, mend: bool = False) -> None:
            """Send what has changed, or has failed to go. ``mend`` counts anyone's failure."""

        def doubt(self) -> None:
            """Have the next `send` send everything, as a change may have been cut short."""

        def share(self, turn: "Turn") -> "Turn":
            """The turn that all indicators on this chip take, which is ``turn`` for the first."""

        def set(self, color: int) -> None:
            """Show a steady color, in place of any effect."""

        def values(self, steps: "list[Asked]") -> "list[Asked]":
            """The steps as this light shows them."""

        def plan(self, effect: Effect) -> None:
            """Decide whether a chip may have ``effect``. This changes nothing that shows."""

        def hand_over(self, effect: Effect) -> bool:
            """Start a planned effect on the chip, if it may have it and has room."""

        def recolor(self, effect: Effect, trial: Effect) -> bool:
            """Go on with ``effect``, if ``trial`` needs only other levels than the chip has."""

        def disturbs(self, counted: bool) -> bool:
            """Whether `hand_over` would restart another output's effect, or a ``counted`` one."""

        def holds(self) -> bool:
            """Whether the effect is neither over nor replaced."""

        def was_cut(self) -> bool:
            """Whether the chip has been set up afresh, and that has ended the effect."""

        def unsettled(self) -> bool:
            """Whether it is time to decide again who runs the effect."""

        def _take_frame(self, frame: int, first: bool) -> None:
            """Show a frame. The ``first`` one takes the light over."""

        # Only a player's light has these four.

        def color(self) -> "int | None":
            """The color that was last set, by anyone."""

        def plan_pulse(self, effect: Effect, seconds: "Sequence[float]") -> "Timing | None":
            """`plan` for a blink or breath with these five times. Returns what a chip would do."""

        def fade(self, effect: Effect, seconds: float) -> "float | None":
            """Start a fade on the chip and return its seconds, or None if it has to be drawn."""

        def settle(self) -> int:
            """End any effect without sending anything, and return the steady light that is left."""

    def __init__(self) -> None:
        self._begin(None, 0, 0)

    def play(self, effect: Effect, gently: bool = False) -> None:
        """Start a planned effect. If ``gently``, it is drawn rather than restart another."""
        deferred = gently and bool(effect.program) and self.disturbs(False)
        if deferred or not self.hand_over(effect):
            self.draw(effect, -effect.delay, deferred)

    def draw(self, effect: Effect, position: int, deferred: bool) -> None:
        """Draw ``effect`` from ``position`` on. If ``deferred``, the chip may have the next lap."""
        from ledcore import _draw

        lap = round(period(effect.steps))
        self._begin(effect, lap, position)
        self.deferred = deferred and not effect.count
        self.timeline = _draw.Timeline(self.values(effect.steps), effect.count, effect.origin)
        self._next_frame(self.timeline, True)

    def update(self) -> "int | None":
        """Do what is due. Returns the ms until the next call, or None if none is needed."""
        self.tick()
        if not self.timeline:
            return None
        wait = self._next_frame(self.timeline, False)
        if wait is None:
            self.timeline = None
        return wait

    def now(self) -> int:
        """Where the effect is, which may be in a later lap than that of the last `tick`."""
        now = adafruit_ticks.ticks_ms()
        self.position, self.since = self.position + (now - self.since) % _TICKS, now
        if self.patient and self.timeline and self.frame_end is not None:
            return self.timeline.resume(self.frame_end, self.position)
        return self.position

    def tick(self) -> None:
        """Move `position` to `now`. If the effect is drawn, a frame has to follow."""
        self.position, self.frame_end = self.now(), None
        if self.effect and not self.effect.count and self.position >= self.lap:
            self.position, self.lapped = self.position % self.lap, True

    def left(self) -> int:
        """The ms until a counted effect is due to end, even one that has been replaced."""
        return self.effect.count * self.lap - self.now() if self.effect else 0

    def _begin(self, effect: "Effect | None", lap: int, position: int) -> None:
        """Forget the last effect."""
        self.timeline = self.frame = self.frame_end = None
        self.effect, self.lap = effect, lap
        self.position, self.since = position, adafruit_ticks.ticks_ms()
        self.lapped = False  # whether a lap has ended since
        self.deferred = False
        self.on_chip = False

    def _next_frame(self, timeline: "Timeline", first: bool) -> "int | None":
        wait = timeline.seek(self.position)
        if timeline.color != self.frame:
            self._take_frame(timeline.color, first)
            self.frame = timeline.color
        self.frame_end = wait and self.position + wait
        return wait


def light_for(led: "Led", use_engine: bool, tolerance: "float | None", for_player: bool) -> Light:
    """Check the arguments of a player or an indicator, and make its light."""
    if tolerance is not None:
        tolerance = number("tolerance", tolerance, float("inf"), "None, or 0 or more")
    light: Light
    if hasattr(type(led), "_as_light"):  # a BoardLED, whose module nobody else should pay for
        light = led._as_light()  # type: ignore[union-attr]
    elif callable(led) and not (isinstance(led, type) or hasattr(type(led), "channels")):
        from ledcore._light_function import FunctionLight

        light = FunctionLight(led)
    elif for_player:
        from ledcore._light_chip_player import PlayersChipLight

        light = PlayersChipLight(led, use_engine, tolerance)
    else:
        from ledcore._light_chip import ChipLight

        light = ChipLight(led, use_engine, tolerance)
    light.patient = not for_player
    return light
