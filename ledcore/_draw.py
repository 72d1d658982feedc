"""What color a loop of steps has at each moment. Times here are ms."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Asked

_FRAME = const(20)
_MOST_LATE = const(1000)  # a call that is later than this skips ahead
_MOST_UNSEEN = const(250)  # the ms of a step with no fade that a late call may miss
_MOST_TICKS = const(2000000)  # 510 times this still fits a small board's 30 bits


class Timeline:
    """``count`` laps of ``steps`` (0 is for ever), coming from ``origin`` or from the last step."""

    def __init__(self, steps: "list[Asked]", count: int, origin: "int | None") -> None:
        self.color = 0
        self._steps = steps
        self._count = count
        self._origin = steps[-1][0] if origin is None else origin
        self._index = 0
        self._starts = [0]
        for _, fade, hold in steps:
            self._starts.append(self._starts[-1] + fade + hold)

    def seek(self, position: int) -> "int | None":
        """Set `color` to the one at ``position``. Returns how long it lasts, or None at the end."""
        period = self._starts[-1]
        if position < 0:
            self.color = 0
            return -position
        if self._count and (not period or position // period >= self._count):
            self.color = self._steps[-1][0]
            return None
        index = self._find(position % period)
        self.color, fade, hold = self._steps[index]
        start = self._steps[index - 1][0] if index else self._origin
        time = position % period - self._starts[index]
        if time >= fade or start == self.color:
            return fade + hold - time
        return self._ramp(start, self.color, time, fade) - time

    def resume(self, due: int, position: int) -> int:
        """Where to go on from, when the frame that was ``due`` is drawn only at ``position``.

        That is the start of the first jump that has gone largely unseen, so a code keeps its count.
        """
        period = self._starts[-1]
        end = min(position, self._count * period) if self._count else position
        if position - due > _MOST_LATE:
            return position
        while due < end:
            index = self._find(due % period)
            start = due - due % period + self._starts[index]
            _, fade, hold = self._steps[index]
            unseen = min(position - start, hold)
            if not fade and (2 * unseen > hold or unseen > _MOST_UNSEEN):
                return start
            due = start + fade + hold
        return position

    def _ramp(self, start: int, end: int, time: int, fade: int) -> int:
        """Set the color ``time`` into a ramp. Returns when the first frame has another."""
        # A very long ramp is counted in ticks of several ms.
        tick = 1 + fade // _MOST_TICKS
        part, whole = (time - time % _FRAME) // tick, fade // tick
        self.color, change = 0, fade
        for shift in (16, 8, 0):
            first, last = (start >> shift) & 0xFF, (end >> shift) & 0xFF
            span = abs(last - first)
            done = (span * part + whole // 2) // whole
            self.color |= (first + done if last > first else first - done) << shift
            if done < span:
                # This is when the level next rounds to another, and then the frame that shows it.
                due = ((done + 1) * whole - whole // 2 + span - 1) // span * tick
                change = min(change, due + (-due % _FRAME))
        return change

    def _find(self, position: int) -> int:
        """The step that is playing: mostly this one or the next, and after a stall any."""
        starts = self._starts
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
