"""Awinic AW2013."""

from wdled.wd3151 import WD3151


class AW2013(WD3151):
    """The WD3151's twin: other drivers give it the same address and register map."""
