"""One-way ramps on a chip's own fader."""

from micropython import const

from ledcore._args import to_color
from ledcore._fit import nearest, refuse
from ledcore._times import to_ms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Color
    from ledcore.driver import Driver


def fade_to(led: "Driver", outputs: int, color: int, duration: float) -> float:
    """Fade in the chip's nearest time to ``duration``, and return that time."""
    asked = to_ms("duration", duration)
    times = led._get_engine().FADE_TIMES or refuse("has no one-way ramp")
    time = nearest(asked, times, "fades for at most %g s" % (times[-1] / 1000))
    _start(led, outputs, color, times.index(time), times.index(time))
    return time / 1000


def crossfade(led: "Driver", color: "Color", fade_in_time: float, fade_out_time: float) -> None:
    """Fade with one of the chip's own times for rising outputs, and another for falling ones."""
    from ledcore._native import index_of

    times = led._get_engine().FADE_TIMES
    rise = index_of("fade_in_time", fade_in_time, times)
    fall = index_of("fade_out_time", fade_out_time, times)
    _start(led, led._colored, to_color(color), rise, fall)


def _start(led: "Driver", outputs: int, color: int, rise: int, fall: int) -> None:
    if not (rise or fall):
        led._set(outputs, color)
        return
    if led.standby or led.color is None:
        led._set(outputs, 0)
    engine = led._get_engine()
    ended = engine.every if outputs == led._colored else outputs
    led._update(led._end_effects(ended), check=True)  # out of an effect, a fade starts dark
    engine.start_fade(outputs, rise, fall)
    led._remember(outputs, color)
    engine.show(outputs)
