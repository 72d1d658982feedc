"""Mistakes that are reported in one line."""

import difflib
from collections.abc import Iterable


class Mistake(Exception):
    """Its text says what is wrong, and what to do."""


class Signalled(BaseException):
    """A signal has ended the command, and the light is dark."""

    def __init__(self, number: int) -> None:
        self.number = number


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The shortest name that begins with `word`, or else a similar one with its first letter."""
    names = list(known)
    if word in names:
        return word
    if len(word) < 2:
        return None
    longer = [name for name in names if name.startswith(word)]
    alike = [name for name in names if len(name) > 1 and name[0] == word[0]]
    slips = difflib.get_close_matches(word, alike, 1, 0.7)
    return min(longer, key=len, default=None) or next(iter(slips), None)


def unknown(what: str, given: str, known: Iterable[str], otherwise: str = "") -> Mistake:
    """A name that is not among `known`, with the nearest that is."""
    known = list(known)
    meant = nearest(given.lower(), known)
    advice = f"did you mean {meant}?" if meant else otherwise or f"use {', '.join(known)}"
    return Mistake(f"unknown {what} {given!r}; {advice}")
