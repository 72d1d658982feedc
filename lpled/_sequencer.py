"""``play`` on the LP581x (LP5815 datasheet Revision A, 7.3.4.1 and 7.3.4.2).

Here the colours are in the patterns' levels, so each output gets patterns of its own.
"""

from micropython import const

from ledcore._fit import refuse
from ledcore._sequence import Sequencer, fit_repeated
from lpled.engine import _TIMES, _patterns

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ledcore._engine import Program
    from ledcore._loop import Parsed

_TIME_LIMIT = "has times of 0.05 to 0.5 s in steps of 0.05, then 1, 2, 4, 6 and 8 s, in a loop"


def _table(keep: object) -> "tuple[int, ...]":
    """The chip's times, without 0 for something that must stay visible."""
    return _TIMES[1:] if keep else _TIMES


def _repeats(orders: int, count: int) -> "tuple[int, int]":
    """How often to list ``orders`` patterns in an engine, and its ENGINE_REPT, for ``count``."""
    if not count:
        return 1, 3
    for copies in range(1, 4 // orders + 1):
        if count % copies == 0 and count // copies <= 3:
            return copies, count // copies - 1
    refuse("counts several pulses only to 1, 2 or 3 times what its 4 engine orders hold")


class _Sequencer(Sequencer):
    LIMIT = (
        "plays up to 4 ramps, jumps and holds, or up to 14 equal pulses from dark"
        " in each of up to 4 colours"
    )

    def loop(self, program: "Program", steps: "list[Parsed]") -> "list[Parsed]":
        if not self.engine.led._ENGINES:
            refuse("has no engines, only fade_to")
        slopes = [
            (i, phase)
            for i, step in enumerate(steps)
            for phase in (1, 2)
            if step[phase] or (phase == 1 and step[0] != steps[i - 1][0])
        ]
        # One pulse is better off as a breath, whose times can be split, if no half may round away.
        pulse = len(steps) == 2 and not steps[1][0] and min(max(s[1:]) for s in steps) > 25
        if pulse or len(slopes) > 4:
            return super().loop(program, steps)
        return self._one_pattern(program, steps, slopes)

    def train(
        self, program: "Program", colors: "list[int]", pulses: int, times: "list[int]"
    ) -> "list[int]":
        if pulses > 14 or len(colors) > 4:
            refuse(self.LIMIT)
        copies, repeat = _repeats(len(colors), program.count)
        # The pauses are outside the pattern's own loop, so they make the rest longer than a gap.
        lead, rise, on, fall, gap, rest = times
        if pulses == 1:
            gap = max(time for time in _TIMES if time <= rest - lead)
        longest = max(rise, on, fall)
        parts = [(time, _table(time and time == longest), pulses) for time in (rise, on, fall)]
        parts.append((gap, _table(gap), pulses))
        parts += [(time, _TIMES, 1) for time in (lead, max(rest - lead - gap, 0))]
        rise, on, fall, gap, lead, tail = fit_repeated(parts, _TIME_LIMIT)
        pauses = _TIMES.index(lead) << 4 | _TIMES.index(tail)
        rows = []
        for peaks in zip(*(self.engine.levels(color) for color in colors)):
            chain: tuple[bytes, ...] = ()
            for peak in peaks:
                chain += _patterns(
                    0, ((peak, rise), (peak, on), (0, fall), (0, gap)), pulses, pauses
                )
            rows.append((chain * copies, repeat))
        self._fill(program, rows)
        return [lead, rise, on, fall, gap, lead + gap + tail]

    def _one_pattern(
        self, program: "Program", steps: "list[Parsed]", slopes: "list[tuple[int, int]]"
    ) -> "list[Parsed]":
        """Give each (step, fade or hold) in ``slopes`` one slope of a single pattern."""
        if program.count > 14:
            refuse("counts to 14")
        parts = []
        for i, phase in slopes:
            time = steps[i][phase]
            parts.append((time, _table(time and time == max(steps[i][1:])), 1))
        times = dict(zip(slopes, fit_repeated(parts, _TIME_LIMIT)))
        rows = []
        for levels in zip(*(self.engine.levels(step[0]) for step in steps)):
            ramps = [(levels[slope[0]], times[slope]) for slope in slopes]
            rows.append((_patterns(levels[-1], ramps, program.count or 15), 0))
        self._fill(program, rows)
        return [(s[0], times.get((i, 1), 0), times.get((i, 2), 0)) for i, s in enumerate(steps)]

    def _fill(self, program: "Program", rows: "list[Any]") -> None:
        program.rows = rows
        self.engine.pool([program if program.outputs >> i & 1 else None for i in range(len(rows))])
        program.levels = b"\xff" * len(rows)


attach = _Sequencer
