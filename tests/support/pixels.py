"""Adafruit's own pixel libraries, with a list in place of the wire."""

import importlib.machinery
import importlib.util
import sys
from types import SimpleNamespace
from unittest import mock


def adafruits(name, sent):
    """The installed library of that name. What it sends is added to `sent`."""
    spi = mock.Mock(write=lambda data: sent.append(bytes(data)))
    hardware = {
        "board": SimpleNamespace(),
        "busio": SimpleNamespace(SPI=lambda clock, MOSI: spi),
        "digitalio": mock.Mock(),
        "microcontroller": mock.Mock(),
        "neopixel_write": SimpleNamespace(neopixel_write=lambda pin, data: spi.write(data)),
    }
    spec = importlib.machinery.PathFinder.find_spec(name)
    module = importlib.util.module_from_spec(spec)
    with mock.patch.dict(sys.modules, hardware):
        spec.loader.exec_module(module)
    return module
