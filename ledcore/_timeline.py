"""What colour a loop of steps has at each moment. Times here are ms."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._loop import Parsed

FRAME = const(20)


def _blend(start: int, end: int, part: int, whole: int) -> int:
    color = 0
    for shift in (16, 8, 0):
        a, b = start >> shift & 0xFF, end >> shift & 0xFF
        color |= a + ((b - a) * part + whole // 2) // whole << shift
    return color


class Timeline:
    """``count`` laps of ``steps`` (0 for ever) after a dark ``delay``, coming from ``before``."""

    def __init__(self, steps: "list[Parsed]", count: int, delay: int, before: int) -> None:
        self._steps = steps
        self._laps = count
        self._before = before
        self._position = -delay
        self._index = 0
        self._starts = [0]
        for _, fade, hold in steps:
            self._starts.append(self._starts[-1] + fade + hold)

    def advance(self, elapsed: int) -> "tuple[int, int | None]":
        """The colour after ``elapsed`` more, and how long it lasts: None once it is over."""
        self._position += elapsed
        if self._position < 0:
            return 0, -self._position
        period = self._starts[-1]
        if self._laps:
            if self._position >= self._laps * period:
                return self._steps[-1][0], None
            self._laps -= self._position // period
        self._position %= period

        index = self._find()
        color, fade, hold = self._steps[index]
        start = self._steps[index - 1][0] if index else self._before
        time = self._position - self._starts[index]
        if time >= fade or start == color:
            return color, fade + hold - time
        frame = time - time % FRAME
        return _blend(start, color, frame, fade), min(frame + FRAME, fade) - time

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
