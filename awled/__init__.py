"""Drivers for the Awinic AW2026 and AW2015."""

__version__ = "0.4.0"  # circup looks for it
