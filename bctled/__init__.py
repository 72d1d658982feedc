"""Drivers for the Broadchip BCT3253 and the Panasonic AN30259A."""

__version__ = "0.4.0"  # circup looks for it
