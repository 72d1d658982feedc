"""The simulated board: its clock, its pins and the modules that a program expects of it."""
