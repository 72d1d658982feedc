"""The chip models, each written from its datasheet alone."""
