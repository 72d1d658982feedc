"""Awinic AW2013: the WD3151's registers in a 3.3 V part."""

from __future__ import annotations

from ledsim._chips.wd3151 import PUIS, WD3151


class AW2013(WD3151):
    """The AW2013. Its bus limit, power-on and heat thresholds are unknown, and are the WD3151's."""

    _MAX_SUPPLY_VOLTS = _DEFAULT_SUPPLY_VOLTS = 3.3  # Awinic's datasheet, V1.5, first page
    _STANDBY_WHEN_HOT = False  # Only the WD3151 is known to do that.

    def _interrupting(self, flags: int) -> bool:
        # Linux's device-tree binding says that INTN also reports power-up.
        return bool(flags & PUIS) or super()._interrupting(flags)
