"""What an indicator is asked to show, with its arguments checked."""

from micropython import const

from ledcore._args import invalid, plain, to_color
from ledcore._light import Effect
from ledcore._steps import parse, whole_ms
from ledcore._times import to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable


class State:
    """A steady color or an effect under a name. A notification is one with a count and no name."""

    color = 0
    effect: "Effect | None" = None
    left: "int | None" = None  # the ms until it clears itself, if it does
    _given: object = None  # a copy of the effect as it was written, if that can be compared

    def __init__(self, name: object, priority: object, duration: object = None) -> None:
        self.name = name
        self.priority: float = plain(priority)
        if not isinstance(self.priority, (int, float)):
            raise invalid("priority", "a number", priority, TypeError)
        if self.priority != self.priority:  # only NaN differs from itself
            raise invalid("priority", "a number", priority)
        self._duration = duration
        self.span = None if duration is None else whole_ms(to_ms("duration", duration))

    def showing(self, effect: object, last: "State | None") -> "State":
        """Take a color or steps. If the ``last`` state was given the same, they need no parsing."""
        if last and last._has(effect):
            self.color, self.effect, self._given = last.color, last.effect, last._given
            return self
        given = plain(effect)
        if is_color(given):
            self.color = to_color(given, "effect, unless it is a list of steps,")
            self._given = _copy(given)
            return self
        self.effect = Effect(parse(effect), 0)  # type: ignore[arg-type]
        if isinstance(given, (list, tuple)):
            self._given = (list if isinstance(given, list) else tuple)(map(_copy_step, given))
        return self

    def is_repeated_by(self, effect: object, priority: object, duration: object) -> bool:
        """Whether these are the very arguments that it was made from. This allocates nothing."""
        return (
            _same(priority, self.priority) and _same(duration, self._duration) and self._has(effect)
        )

    def looks_like(self, other: "State") -> bool:
        """Whether two states give the same light. No notification is like anything else."""
        if self.effect is other.effect:
            return self.color == other.color
        if not (self.effect and other.effect) or self.effect.count or other.effect.count:
            return False
        return self.effect.steps == other.effect.steps

    def _has(self, effect: object) -> bool:
        return effect is not None and _same(effect, self._given)


def _same(new: object, old: object) -> bool:
    try:
        return type(new) is type(old) and bool(new == old)
    except ValueError:  # numpy's arrays do not compare as a whole
        return False


def is_color(effect: "Iterable[object]") -> bool:
    """Whether it is meant as one, rather than as steps."""
    if isinstance(effect, (list, tuple)):
        return bool(effect) and not isinstance(plain(effect[0]), (list, tuple))
    try:
        iter(effect)
    except TypeError:
        return True
    return isinstance(effect, (str, bytes, bytearray, range))


def _copy(value: object) -> object:
    """A color or a time that its owner cannot change. Most are such already."""
    return value[:] if isinstance(value, (list, bytearray)) else plain(value)


def _copy_step(step: "list[object] | tuple[object, ...]") -> object:
    if not isinstance(step, tuple):
        return list(map(_copy, step))
    # A long code repeats a few steps that cannot change, and copies of them would fill a board.
    return step if isinstance(step[0], int) else tuple(map(_copy, step))
