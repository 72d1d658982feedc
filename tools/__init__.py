"""Builds what goes onto a board. It is not installed."""
