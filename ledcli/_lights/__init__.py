"""The commands that set a light."""
