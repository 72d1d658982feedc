"""``play`` on the AW2026 (datasheet V1.3, "Multi-pulse mode" and "Multi-color mode")."""

from micropython import const

from awled.engine import _HOLDS, _LIMIT, _RAMPS, _SLOTS, _pattern
from ledcore._fit import nearest, refuse
from ledcore._sequence import Sequencer, fit_repeated

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._engine import Program


class _Sequencer(Sequencer):
    LIMIT = "plays up to 4 equal pulses from dark in each of up to 4 colours"

    def train(
        self, program: "Program", colors: "list[int]", pulses: int, times: "list[int]"
    ) -> "list[int]":
        if pulses > 4 or len(colors) > 4:
            refuse(self.LIMIT)
        slots = _SLOTS[1:] if times[4] else _SLOTS  # pulses must not run together
        tables = (_RAMPS, _HOLDS, _RAMPS, slots, _HOLDS)
        parts = list(zip(times[1:], tables, (pulses, pulses, pulses, pulses - 1, 1)))
        actual = [nearest(times[0], _RAMPS, _LIMIT)] + fit_repeated(parts, _LIMIT)
        mode = pulses - 1 << 4 | (1 << len(colors)) - 1  # MPULSE and CE1-4
        row = _pattern(actual[:4] + actual[5:], program.count, _SLOTS.index(actual[4]), mode)
        program.rows = (row,) * 3
        program.levels = b"".join(self.engine.levels(color) for color in colors)
        return actual


attach = _Sequencer
