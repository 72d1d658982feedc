"""The code that goes into exported files. ``text`` copies it, and nothing imports it."""
