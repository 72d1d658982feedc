"""Awinic AW2013: the WD3151's registers in a 3.3 V part."""

from __future__ import annotations

from ._wd3151 import PUIS, WD3151


class AW2013(WD3151):
    """The AW2013. Its bus limit and its power-on thresholds are unknown, and are the WD3151's."""

    _MAX_SUPPLY_VOLTS = _DEFAULT_SUPPLY_VOLTS = 3.3  # Awinic's datasheet, V1.5, first page

    def _interrupting(self, flags: int) -> bool:
        # Linux's device-tree binding says that INTN also reports power-up.
        return bool(flags & PUIS) or super()._interrupting(flags)
