"""Notices a sketch that leaves an indicator or a player without the calls that it needs."""

import contextlib
import math
from collections.abc import Callable, Iterator
from typing import Any
from unittest import mock

from ledcore._draw import Timeline
from ledcore._light import Light
from ledcore.indicator import Indicator
from ledsim import Bus

# The seconds by which a main loop may be late. One that sleeps for a second is sound on a chip.
_FRAME_SLACK = 0.5
_STATE_SLACK = 1.05

_CURE = "call its wait() in place of time.sleep(), or its update() in your loop"
_FROZEN = f"an indicator or player is drawing an effect, which has frozen; {_CURE}"
_STUCK = f"an indicator's notification or duration is over, but the light has not moved on; {_CURE}"
_ASLEEP = (
    "the board goes into deep sleep while it is drawing an effect, which freezes; "
    "sleep only when update() returns None"
)


class Lateness:
    """Keeps the time at which each light next needs a call. It never reads the board's clock."""

    def __init__(self, bus: Bus, warn: Callable[[str], None]) -> None:
        self._bus = bus
        self._warn = warn
        self._frames: dict[Light, float] = {}
        self._states: dict[Indicator, float] = {}

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        next_frame, serve = Light._next_frame, Indicator._serve

        def note_frame(light: Light, timeline: Timeline, first: bool) -> int | None:
            wait = next_frame(light, timeline, first)
            self._frames[light] = self._bus.time + (wait or math.inf) / 1000
            return wait

        def note_state(indicator: Indicator, action: Any, argument: object) -> int | None:
            due = serve(indicator, action, argument)
            self._states[indicator] = self._bus.time + _ms_shown(indicator) / 1000
            return due

        with (
            mock.patch.object(Light, "_next_frame", note_frame),
            mock.patch.object(Indicator, "_serve", note_state),
        ):
            yield

    def time_has_passed(self) -> None:
        now = self._bus.time
        for light, due in self._frames.items():
            if now > due + _FRAME_SLACK and _is_drawing(light):
                self._warn(_FROZEN)
        for indicator, due in self._states.items():
            if now > due + _STATE_SLACK and _is_left_to_itself(indicator._light):
                self._warn(_STUCK)

    def program_ends(self, asleep: bool) -> None:
        """The board restarts, perhaps after a deep sleep."""
        if asleep and any(map(_is_drawing, self._frames)):
            self._warn(_ASLEEP)
        self._frames.clear()
        self._states.clear()


def _is_drawing(light: Light) -> bool:
    return bool(light.timeline) and light.holds() and light.wakes() is not None


def _is_left_to_itself(light: Light) -> bool:
    """Whether it is awake, with a color or a chip's effect that the sketch has not replaced."""
    return light.wakes() is not None and (not light.effect or (light.on_chip and light.holds()))


def _ms_shown(indicator: Indicator) -> float:
    """How long what it has just shown is meant to last."""
    shown, light = indicator._shown, indicator._light
    if shown and shown.effect and shown.effect.count:
        return shown.effect.count * light.lap - light.position
    return shown.left if shown and shown.left is not None else math.inf
