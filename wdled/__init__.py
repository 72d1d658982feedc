"""Drivers for the Will Semiconductor WD3151 and WD3153, and the Awinic AW2013."""

__version__ = "0.4.0"  # circup looks for it
