"""Mistakes that are reported in one line."""

import difflib
from collections.abc import Iterable


class Mistake(Exception):
    """Its text says what is wrong, and what to do."""


class Signalled(BaseException):
    """A signal has ended the command, and the light is dark."""

    def __init__(self, number: int) -> None:
        self.number = number


def unknown(what: str, given: str, known: Iterable[str], otherwise: str = "") -> Mistake:
    """A name that is not among `known`, with the nearest that is."""
    known = list(known)
    nearest = difflib.get_close_matches(given.lower(), known, 1)
    advice = f"did you mean {nearest[0]}?" if nearest else otherwise or f"use {', '.join(known)}"
    return Mistake(f"unknown {what} {given!r}; {advice}")
