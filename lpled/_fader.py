"""The LP581x's sloper in manual mode (LP5815 datasheet Revision A, 7.3.3)."""

from ledcore._fade import Fader
from lpled.engine import _TIMES


class _Fader(Fader):
    TIMES = _TIMES

    def arm(self, rise: int, fall: int) -> None:
        self.engine.fade_code = rise  # one time serves both ways
        self.engine.load(0)


attach = _Fader
