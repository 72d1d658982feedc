"""Drivers for the Texas Instruments LP5814, LP5815, LP5816 and LP5817."""
