"""Draws recorded light in terminals and pictures."""
