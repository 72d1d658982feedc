"""Drivers for the Awinic AW2026 and AW2015."""
