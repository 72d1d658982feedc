"""Reads the user's file of lights, and turns whatever is wrong in it into one line."""

import ast
import contextlib
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ledcli._errors import Mistake
from ledcore import EffectError
from ledcore._args import plain
from ledcore._state import is_color
from ledcore.driver import Driver
from ledsim import Bus
from ledsim._board.mcu import Board
from ledsim._board.sources import (
    UnreadableSource,
    compile_tree,
    loading_from,
    read_source,
    users_line,
)
from ledsim._board.stand_ins import standing_in

_MOST_TURNS = 1_000_000


class Refusal(BaseException):
    """Stops the user's code, whatever that catches. Its text says why."""


class Light(NamedTuple):
    name: str
    start: Callable[[Driver], object]
    is_function: bool
    source: Path
    line: int | None  # of its name

    @contextlib.contextmanager
    def blamed(self) -> Iterator[None]:
        """Report any error of the block as this light's."""
        with _reported(self.source, self.line, f"the light {self.name!r}: "):
            yield


@contextlib.contextmanager
def lights_in(source: Path) -> Iterator[list[Light]]:
    """The lights of a file, and STANDBY. During the block they may import the files beside it."""
    turns = 0

    def count_turn() -> None:
        nonlocal turns
        turns += 1
        if turns > _MOST_TURNS:
            raise Refusal("this loop does not end; the board's main loop belongs in its own sketch")

    text = _read(source)
    scope = {"__name__": source.stem, "__file__": str(source)}
    with loading_from([source.resolve().parent], count_turn):
        with _reported(source, None, ""), standing_in(_Sleepless(Bus())):
            tree = ast.parse(text, str(source))
            lines = _lines_of_names(tree)
            exec(compile_tree(tree, source), scope)
        yield _lights(source, scope.get("LIGHTS"), lines)


class _Sleepless(Board):
    def advance(self, seconds: float) -> None:
        raise Refusal("a file of lights cannot sleep; the board's main loop belongs in its sketch")


def _read(source: Path) -> str:
    try:
        return read_source(source, for_a_board=False)
    except OSError as error:
        raise Mistake(f"cannot read {source}: {error.strerror}") from None
    except UnreadableSource as error:
        raise Mistake(str(error)) from None


def _lines_of_names(tree: ast.Module) -> dict[object, int]:
    dicts = (node for node in ast.walk(tree) if isinstance(node, ast.Dict))
    keys = [key for node in dicts for key in node.keys if isinstance(key, ast.Constant)]
    return {key.value: key.lineno for key in reversed(keys)}


def _lights(source: Path, given: object, lines: dict[object, int]) -> list[Light]:
    if not (isinstance(given, Mapping) and given):
        example = 'LIGHTS = {"ok": 0x00FF00}'
        raise Mistake(
            f"{source.name} must set LIGHTS to a dict of names and lights, like {example}"
        )
    lights: dict[str, Light] = {}
    for name, value in given.items():
        with _reported(source, lines.get(name), ""):
            if not (isinstance(name, str) and re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name)):
                raise Refusal(
                    f"the name {name!r} cannot be a constant; begin with a letter, and use only "
                    "A to Z, digits and _"
                )
            if name.upper() in (*lights, "STANDBY"):
                raise Refusal(f"the name {name!r} would be {name.upper()}, which is taken")
        start = value if callable(value) else _starter(value)
        lights[name.upper()] = Light(name, start, callable(value), source, lines.get(name))
    return [*lights.values(), Light("standby", _stand_by, False, source, None)]


def dark(source: Path) -> Light:
    """What an indicator shows when it has no state."""
    return Light("dark", _starter(0), False, source, None)


def _starter(value: Any) -> Callable[[Driver], object]:
    def start(led: Driver) -> object:
        if not is_color(plain(value)):
            return led.play(value)
        led.color = value
        return led.color

    return start


def _stand_by(led: Driver) -> None:
    led.standby = True


@contextlib.contextmanager
def _reported(source: Path, line: int | None, subject: str) -> Iterator[None]:
    """Turn an error into a `Mistake` that names the user's innermost line, or else `line`."""
    try:
        yield
    except (Exception, Refusal, SystemExit) as error:
        where = users_line(error) or (f"{source.name}, line {line}" if line else source.name)
        raise Mistake(f"{where}: {subject}{_words_for(error)}") from None


def _words_for(error: BaseException) -> str:
    if isinstance(error, EffectError):
        return str(error).partition(";")[0] + "; only what the chip holds can be exported"
    if isinstance(error, Refusal):
        return str(error)
    return f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"
