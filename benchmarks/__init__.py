"""Memory and speed beside other drivers. It is not installed."""
