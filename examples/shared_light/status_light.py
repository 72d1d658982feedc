"""A service that owns the LED, and shows the states whose files are in its folder."""

import logging
import os
import signal
from pathlib import Path

import board

from ledcore import effects
from ledcore.indicator import Indicator
from lpled.lp5815 import LP5815

STATES = {  # each has an effect and a priority
    "ok": (0x00FF00, 0),
    "busy": (effects.breathe(0x0000FF), 1),
    "error": (effects.flashes(0xFF0000, 3), 2),
}
NOTIFICATIONS = {"done": effects.flashes(0xFFFFFF, 2)}

folder = Path(os.getenv("RUNTIME_DIRECTORY", "/run/status-light"))  # systemd makes it
light = Indicator(LP5815(board.I2C()), on_error=logging.error)
signals = []  # the handler only sets this flag, so that it never cuts a transfer short
signal.signal(signal.SIGTERM, lambda number, frame: signals.append(number))

seen = set()
while not signals:
    names = {path.name for path in folder.iterdir() if path.is_file()}
    for name, (effect, priority) in STATES.items():
        if name in names:
            light.show(name, effect, priority=priority)
    for name in seen - names:
        light.clear(name)
    for name in names & NOTIFICATIONS.keys():
        (folder / name).unlink(missing_ok=True)
        light.notify(NOTIFICATIONS[name])
    for name in names - seen - STATES.keys() - NOTIFICATIONS.keys():
        logging.warning("there is no light called %r", name)
    seen = names
    light.restore()
    light.wait(0.1)
light.clear()
