"""Drivers for the Broadchip BCT3253 and the Panasonic AN30259A."""
