"""What an indicator is asked to show, with its arguments checked."""

from micropython import const

from ledcore._args import invalid, plain, to_color
from ledcore._light import Effect
from ledcore._rules import State
from ledcore._steps import parse, period, whole_ms
from ledcore._times import to_count, to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ledcore._types import Asked, Step


class Lit(State):
    """A state with its steady color or its effect."""

    look: "int | list[Asked] | Effect"
    color = 0
    effect: "Effect | None" = None
    given: object = None  # a copy of the effect as it was written, if that can be compared
    duration: object = None  # as it was written


def state_for(
    last: "Lit | None", name: object, effect: object, priority: float, duration: object
) -> Lit:
    """The state for a call of ``show``. A repeat of the ``last`` one allocates nothing."""
    if last and effect is not None and _same(effect, last.given):
        if _same(priority, last.priority) and _same(duration, last.duration):
            return last
        look, given = last.look, last.given
    else:
        look, given = _read(effect)
    span = None if duration is None else whole_ms(to_ms("duration", duration))
    state = Lit(name, look, plain(priority), span)
    state.given, state.duration = given, duration
    if isinstance(look, int):
        state.color = look
    elif last and look == last.look:
        state.effect = last.effect  # which has its plan
    else:
        state.effect = Effect(look, 0)  # type: ignore[arg-type]  # here the look is a list of steps
    return state


def notification(steps: "Iterable[Step]", n: "int | None", priority: "float | None") -> Lit:
    """The state for a call of ``notify``. Its look is its effect, so no two are alike."""
    if n is None:
        raise invalid("n", "a whole number from 1", n)
    effect = Effect(parse(steps), to_count(n))
    rank = float("inf") if priority is None else plain(priority)
    notice = Lit(None, effect, rank, effect.count * round(period(effect.steps)))
    notice.effect = effect
    return notice


def _read(effect: object) -> "tuple[int | list[Asked], object]":
    """A color as 0xRRGGBB or the parsed steps, and a copy to compare the next call's with."""
    given = plain(effect)
    if is_color(given):
        return to_color(given, "effect, unless it is a list of steps,"), _copy(given)
    steps = parse(effect)  # type: ignore[arg-type]  # it checks them
    if isinstance(given, (list, tuple)):
        return steps, (list if isinstance(given, list) else tuple)(map(_copy_step, given))
    return steps, None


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
