"""The parts that can be attached to a bus."""

from __future__ import annotations

from ledsim._chips.aw2013 import AW2013
from ledsim._chips.aw2026 import AW2026
from ledsim._chips.bct3253 import BCT3253
from ledsim._chips.chip import Chip
from ledsim._chips.lp581x import LP5814, LP5816, LP5817
from ledsim._chips.lp5815 import LP5815
from ledsim._chips.wd3151 import WD3151
from ledsim._chips.wd3153 import WD3153

MODELS: dict[str, type[Chip]] = {
    "wd3151": WD3151,
    "aw2013": AW2013,
    "wd3153": WD3153,
    "bct3253": BCT3253,
    "an30259a": BCT3253,
    "aw2026": AW2026,
    "aw2015": AW2026,
    "lp5814": LP5814,
    "lp5815": LP5815,
    "lp5816": LP5816,
    "lp5817": LP5817,
}

PARTS = tuple(MODELS)
