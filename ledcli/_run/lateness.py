"""Notices a sketch that leaves an indicator or a player without the calls that it needs."""

import contextlib
from collections.abc import Callable, Iterator

from ledcli import _made
from ledcore._light import Light
from ledcore._rules import Rules
from ledcore.indicator import Indicator
from ledsim import Bus
from ledsim._board.mcu import ticks_at, ticks_diff

# The ms by which a main loop may be late. One that sleeps for a second is sound on a chip.
_FRAME_SLACK = 500
_STATE_SLACK = 1050

_CURE = "call its wait() in place of time.sleep(), or its update() in your loop"
_FROZEN = f"an indicator or player is drawing an effect, which has frozen; {_CURE}"
_STUCK = f"an indicator's notification or duration is over, but the light has not moved on; {_CURE}"
_ASLEEP = (
    "the board goes into deep sleep while it is drawing an effect, which freezes; "
    "sleep only when update() returns None"
)


class Lateness:
    """Looks at when each light next needs a call. It changes nothing, and calls no clock."""

    def __init__(self, bus: Bus, warn: Callable[[str], None]) -> None:
        self._bus = bus
        self._warn = warn
        self._lights: list[Light] = []
        self._indicators: list[Indicator] = []
        self._exported: list[Rules] = []

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        with _made.instances(Light) as self._lights, _made.instances(Indicator) as self._indicators:
            yield

    def watch_exported(self, kind: type[Rules]) -> None:
        """Watch the indicators of an exported module, whose class goes when the sketch ends."""
        _made.note_instances(kind, self._exported)

    def time_has_passed(self) -> None:
        now = ticks_at(self._bus.time, 1000)
        for light in self._lights:
            if _is_drawing(light) and light.frame_end is not None:
                position = light.position + ticks_diff(now, light.since)
                if position > light.frame_end + _FRAME_SLACK:
                    self._warn(_FROZEN)
        awake = [each for each in self._indicators if _is_left_to_itself(each._light)]
        for indicator in (*awake, *self._exported):
            shown = indicator._shown
            if shown and shown.span is not None and shown.left_at(now) < -_STATE_SLACK:
                self._warn(_STUCK)

    def program_ends(self, asleep: bool) -> None:
        """The board restarts, perhaps after a deep sleep."""
        if asleep and any(map(_is_drawing, self._lights)):
            self._warn(_ASLEEP)
        self._lights.clear()
        self._indicators.clear()
        self._exported.clear()


def _is_drawing(light: Light) -> bool:
    return bool(light.timeline) and light.holds() and light.wakes() is not None


def _is_left_to_itself(light: Light) -> bool:
    """Whether it is awake, with a color or a chip's effect that the sketch has not replaced."""
    return light.wakes() is not None and (not light.effect or (light.on_chip and light.holds()))
