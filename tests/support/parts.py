"""The one table of parts and their abilities, from the datasheets. Tests derive their lists here.

A part has only the abilities that its row gives it, so a plain new one needs a short row.
"""

import importlib
from typing import NamedTuple

import pytest


class Part(NamedTuple):
    name: str
    vendor: str
    address: int
    top: float  # mA
    step: float  # mA, in the range that holds 10 mA
    outputs: int = 3
    twin_of: str = ""

    # What its engine runs.
    blinks: bool = False
    breathes: bool = False
    fades: bool = False
    counts_to: int = 0
    flashes_to: int = 0  # equal flashes and a rest; such a chip also plays four colors in turn
    staggers: tuple[float, ...] = ()  # the shortest and the longest step of colors in turn
    joins_times: bool = False  # so it runs codes and floors, and staggers exactly

    # Its quirks.
    dims_by_pwm: bool = False  # in effects too, so dimming shortens a channel's ramps
    mixes_from_currents: bool = False  # so it rounds colors, and dimming shortens every ramp
    bends_ramps: bool = False  # which are also stairs
    starts_together: bool = False  # its outputs share one start, and one time for fades
    resets_on_scl_low: bool = True
    lit_after_reset: float = 0  # mA
    curve: str = ""  # a value for its `curve` other than "linear"

    # Its registers.
    spare_field: str = ""  # one of eight bits that may take any value
    pattern_field: str = ""  # one that reads 1 during a breath
    shutdown_register: int | None = None
    left_behind: tuple[str, ...] = ()  # writes of other programs; the first lights all at 15 mA

    @property
    def module(self):
        return f"{self.vendor}.{self.name}"

    @property
    def driver(self):
        return getattr(importlib.import_module(self.module), self.name.upper())

    @property
    def original(self):
        return self.twin_of or self.name

    def twin(self, name):
        return self._replace(name=name, twin_of=self.name)


_WD = "01=01 31=03 32=03 33=03 34=FF 35=FF 36=FF 30=07"
WD3153 = Part("wd3153", "wdled", 0x45, top=25, step=5)._replace(
    blinks=True,
    breathes=True,
    fades=True,
    counts_to=15,
    dims_by_pwm=True,
    curve="log",
    spare_field="PWM2",
    pattern_field="LCFG0_MD",
    left_behind=(_WD, _WD + " 30=00 37=22 39=30 31=13 32=63 03=1B 4A=04 30=07", _WD + " 01=00"),
)
WD3151 = WD3153._replace(name="wd3151", top=15, mixes_from_currents=True, curve="")

_BCT = "02=C0 03=FF 04=FF 05=FF 01=07"
BCT3253 = Part("bct3253", "bctled", 0x30, top=63.75, step=0.05)._replace(
    blinks=True,
    breathes=True,
    staggers=(0.4, 3),
    bends_ramps=True,
    resets_on_scl_low=False,
    spare_field="LED3CC",
    pattern_field="LED1MD",
    left_behind=(_BCT, _BCT + " 01=00 0A=F3 0E=20 12=10 02=FF 01=77", _BCT + " 01=00"),
)

_AW = "01=03 07=00 03=03 04=00 10=FF 11=FF 12=FF 1C=FF 1D=FF 1E=FF 07=07"
AW2026 = Part("aw2026", "awled", 0x64, top=25.5, step=0.05)._replace(
    blinks=True,
    breathes=True,
    fades=True,
    counts_to=2048,
    flashes_to=4,
    staggers=(0.15, 4),
    lit_after_reset=6.375,
    curve="log10",
    spare_field="ILED3_4",
    pattern_field="SYNC",
    left_behind=(
        _AW,
        _AW + " 01=02",
        _AW + " 07=00 04=01 05=01 06=01 08=08 33=FF 38=C0 3D=C0 07=07 09=01",
        _AW + " 04=06 05=06 06=06 30=F0 31=F0 01=07",
    ),
)

_LP = "00=03 01=01 02=07 0F=55 14=FF 15=FF 16=FF 18=FF 19=FF 1A=FF"
_LP_PATTERN = _LP + " 04=77 0F=55 0A=01 1D=0F 1E=80 1F=FF 23=BB 24=BB 10=FF"
LP5817 = Part("lp5817", "lpled", 0x2D, top=51, step=0.1)._replace(
    fades=True,
    starts_together=True,
    curve="exponential",
    spare_field="OUT2_DC",
    shutdown_register=0x0D,
    left_behind=(_LP, _LP + " 00=02", _LP + " 03=F7 0F=55", _LP_PATTERN, _LP_PATTERN + " 12=01"),
)
LP5815 = LP5817._replace(
    name="lp5815",
    blinks=True,
    breathes=True,
    counts_to=14,
    flashes_to=14,
    staggers=(0.05, 4),
    joins_times=True,
    pattern_field="OUT0_AUTO_EN",
)

PARTS = {
    part.name: part
    for part in (
        WD3151,
        WD3151.twin("aw2013"),
        WD3153,
        BCT3253,
        BCT3253.twin("an30259a"),
        AW2026,
        AW2026.twin("aw2015"),
        LP5815._replace(name="lp5814", address=0x2C, outputs=4),
        LP5815,
        LP5817._replace(name="lp5816", address=0x2C, outputs=4),
        LP5817,
    )
}


def on(*names):
    """Run a test on these parts in place of all. It is for what only their datasheets say."""
    return pytest.mark.parametrize("name", names)


def names_of(*abilities, without=None):
    """The parts that have all of `abilities`, and lack the one named by `without`."""
    able = (part for part in PARTS.values() if all(getattr(part, each) for each in abilities))
    return [part.name for part in able if not (without and getattr(part, without))]


def having(*abilities, without=None):
    """Run a test on those parts."""
    return on(*names_of(*abilities, without=without))


def distinct(*abilities, without=None):
    """The same for a slow test, which leaves the twins out."""
    return on(*(name for name in names_of(*abilities, without=without) if not PARTS[name].twin_of))
