"""Keeps track of the objects that a user's code makes, without that code knowing."""

import contextlib
from collections.abc import Iterator
from typing import Any, TypeVar
from unittest import mock

Made = TypeVar("Made")


@contextlib.contextmanager
def instances(kind: type[Made]) -> Iterator[list[Made]]:
    """A list that gains each instance of `kind` that is made during the block."""
    made: list[Made] = []
    original: Any = kind.__init__

    def make(instance: Made, *arguments: object, **keywords: object) -> None:
        original(instance, *arguments, **keywords)
        made.append(instance)

    with mock.patch.object(kind, "__init__", make):
        yield made
