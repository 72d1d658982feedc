"""A board's settings.toml, which CircuitPython gives to ``os.getenv``."""

import contextlib
import os
import sys
from pathlib import Path
from unittest import mock

from ledcli._errors import Mistake

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


def read(folder: Path) -> dict[str, object]:
    """The settings in `folder`, if it has any."""
    try:
        return tomllib.loads((folder / "settings.toml").read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        return {}
    except UnicodeDecodeError:
        raise Mistake(
            "settings.toml is not UTF-8, so a board cannot read it; save it as UTF-8"
        ) from None
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise Mistake(f"cannot read settings.toml: {error}") from None


def in_getenv(settings: dict[str, object]) -> contextlib.AbstractContextManager[object]:
    """For a block, let them go before the computer's own variables."""

    def getenv(key: str, default: object = None) -> object:
        if key not in settings:
            return os.environ.get(key, default)
        value = settings[key]
        # No version gives a float or a bool. Whole numbers are ints up to CircuitPython 10.1.
        if isinstance(value, bool):
            return str(value).lower()
        return value if isinstance(value, int) else str(value)

    return mock.patch.object(os, "getenv", getenv)
