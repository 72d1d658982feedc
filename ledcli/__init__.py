"""The ``i2cled`` command. Its flags are public; its modules are not."""
