"""Panasonic AN30259A."""

from bctled.bct3253 import BCT3253


class AN30259A(BCT3253):
    """The BCT3253's twin: other drivers give it the same address and register map."""
