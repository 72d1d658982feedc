"""Picks the command, and turns whatever goes wrong into one line."""

import contextlib
import io
import os
import signal
import sys
from collections.abc import Callable

import ledcore
from ledcli import _check, _demo, _status
from ledcli._errors import Mistake, Signalled, unknown
from ledcli._export.command import export
from ledcli._lights import commands as lights
from ledcli._lights import presets
from ledcli._options import Parser
from ledcli._run.command import run

_COMMANDS: dict[str, Callable[[Parser, list[str]], int | None]] = {
    command.__name__: command
    for command in (
        lights.color,
        lights.blink,
        lights.breathe,
        lights.fade,
        lights.play,
        lights.off,
        run,
        export,
        _status.scan,
        _status.status,
        _check.check,
        _demo.demo,
    )
}


def main(words: list[str] | None = None) -> int:
    """The entry point. Returns the exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a sketch may print what a pipe cannot encode
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _dispatch(sys.argv[1:] if words is None else words)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return _end_by(signal.SIGINT, own_process=words is None)
    except Signalled as signalled:
        return _end_by(signalled.number, own_process=words is None)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the exit flushes again
        return 141
    except (Mistake, ValueError, RuntimeError) as error:  # the drivers word their own
        message = str(error)
    except ImportError as error:  # Blinka imports a board's libraries only when it needs them
        message = f"a library is missing ({error}); install it with pip"
    except OSError as error:
        message = f"a transfer failed ({error}); check the wiring and pull-ups, and try again"
    print("i2cled: " + " ".join(message.split()), file=sys.stderr)
    return 2


def _end_by(number: int, *, own_process: bool) -> int:
    """Die of the signal itself, since a shell's loop stops only for a command that did."""
    if own_process:
        with contextlib.suppress(OSError):  # after SIGHUP there may be no terminal
            sys.stdout.flush()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)
    return 128 + number


def _dispatch(words: list[str]) -> int:
    if "--version" in words:
        print(f"i2cled {ledcore.__version__}")
        return 0
    if not words or words[0] in ("-h", "--help", "help"):
        print("usage: i2cled COMMAND [options]\n\nBlinking and breathing I2C RGB LED chips.\n")
        for name, command in _COMMANDS.items():
            print(f"  {name:9}{command.__doc__}")
        print("\nFor the options: i2cled COMMAND --help\nFor the version: i2cled --version")
        return 0
    name = words[0].lower()
    if name.startswith("-"):
        raise Mistake("options follow the command, as in: i2cled color red --chip aw2026")
    if name in presets.USAGE:
        raise Mistake(f"unknown command {words[0]!r}; did you mean play {name}?")
    if name not in _COMMANDS:
        raise unknown("command", words[0], _COMMANDS)
    return _COMMANDS[name](Parser(name, _COMMANDS[name].__doc__ or ""), words[1:]) or 0
