"""``i2cled run``."""
