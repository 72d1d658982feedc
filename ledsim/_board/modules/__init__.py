"""The modules that a program expects of its board. Each acts on the current simulated board."""
