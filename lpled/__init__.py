"""Drivers for the Texas Instruments LP5814, LP5815, LP5816 and LP5817."""

__version__ = "0.4.0"  # circup looks for it
