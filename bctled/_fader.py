"""The BCT3253's slopes repeat for ever (datasheet 11.3), so it cannot fade to a colour."""

from ledcore._fade import Fader
from ledcore._fit import refuse


class _Fader(Fader):
    def fit(self, asked: float) -> int:
        refuse("has no one-way ramp")


attach = _Fader
