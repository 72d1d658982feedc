"""Freezes the library into MicroPython firmware. Put this line in your board's own manifest:

include("path/to/i2cled/manifest.py", chips=["lpled"])
"""

# ruff: noqa: F821 - MicroPython's build supplies `options` and `package`.
options.defaults(chips=["wdled", "bctled", "awled", "lpled"])

package("ledcore")
for vendor in options.chips:
    package(vendor)
