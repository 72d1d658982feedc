"""``i2cled export``."""
