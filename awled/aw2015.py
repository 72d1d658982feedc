"""Awinic AW2015."""

from awled.aw2026 import AW2026


class AW2015(AW2026):
    """The AW2026's twin: other drivers give it the same address and register map."""
