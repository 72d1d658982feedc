"""Keeps track of the objects that a user's code makes, without that code knowing."""

import contextlib
from collections.abc import Iterator
from typing import Any, TypeVar
from unittest import mock

Made = TypeVar("Made")


def note_instances(kind: type[Made], made: list[Made]) -> None:
    """From now on, add each new instance of `kind` to `made`."""
    original: Any = kind.__init__

    def make(instance: Made, *arguments: object, **keywords: object) -> None:
        original(instance, *arguments, **keywords)
        made.append(instance)

    kind.__init__ = make  # type: ignore[method-assign, assignment]


@contextlib.contextmanager
def instances(kind: type[Made]) -> Iterator[list[Made]]:
    """A list that gains each instance of `kind` that is made during the block."""
    made: list[Made] = []
    with mock.patch.object(kind, "__init__", kind.__init__):  # which puts it back afterwards
        note_instances(kind, made)
        yield made
