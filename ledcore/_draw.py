"""What color a loop of steps has at each moment. Times here are ms."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Asked

FRAME = const(20)
_MOST_TICKS = const(2000000)  # 510 times this still fits a small board's 30 bits


def _ramp(start: int, end: int, time: int, fade: int) -> "tuple[int, int]":
    """The color ``time`` into a ramp, and when the first frame comes that has another."""
    # A very long ramp is counted in ticks of several ms.
    tick = 1 + fade // _MOST_TICKS
    part, whole = (time - time % FRAME) // tick, fade // tick
    color, change = 0, fade
    for shift in (16, 8, 0):
        first, last = start >> shift & 0xFF, end >> shift & 0xFF
        span = abs(last - first)
        done = (span * part + whole // 2) // whole
        color |= (first + done if last > first else first - done) << shift
        if done < span:
            # This is when the level next rounds to another, and then the frame that shows it.
            due = ((done + 1) * whole - whole // 2 + span - 1) // span * tick
            change = min(change, due + -due % FRAME)
    return color, change


class Timeline:
    """``count`` laps of ``steps`` (0 for ever) after a dark ``delay``, coming from ``before``."""

    def __init__(self, steps: "list[Asked]", count: int, delay: int, before: int) -> None:
        self._steps = steps
        self._laps = count
        self._delay = delay
        self._before = before
        self._position = -delay
        self._index = 0
        self._starts = [0]
        for _, fade, hold in steps:
            self._starts.append(self._starts[-1] + fade + hold)

    def rewind(self) -> None:
        """Take an endless loop back to its start."""
        self._position = -self._delay

    def advance(self, elapsed: int) -> "tuple[int, int | None]":
        """The color after ``elapsed`` more, and how long it lasts: None once it is over."""
        self._position += elapsed
        if self._position < 0:
            return 0, -self._position
        period = self._starts[-1]
        if self._laps:
            if not period or self._position // period >= self._laps:
                return self._steps[-1][0], None
            self._laps -= self._position // period
        self._position %= period

        index = self._find()
        color, fade, hold = self._steps[index]
        start = self._steps[index - 1][0] if index else self._before
        time = self._position - self._starts[index]
        if time >= fade or start == color:
            return color, fade + hold - time
        color, change = _ramp(start, color, time, fade)
        return color, change - time

    def _find(self) -> int:
        """The step that is playing: mostly this one or the next, and after a stall any."""
        starts, position = self._starts, self._position
        low, high = self._index, min(self._index + 2, len(self._steps))
        if not starts[low] <= position < starts[high]:
            low, high = 0, 1 if position < starts[1] else len(self._steps)
        while high - low > 1:
            middle = (low + high) // 2
            if starts[middle] <= position:
                low = middle
            else:
                high = middle
        self._index = low
        return low
