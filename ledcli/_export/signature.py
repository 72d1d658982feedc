"""The words in the first line of every exported file, by which it is known."""

SIGNATURE = "Made by i2cled export"
