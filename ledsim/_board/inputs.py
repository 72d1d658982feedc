"""What drives a simulated board's pins from outside, and how it is written."""

import re
from typing import NamedTuple

from ledsim._quantities import quantity, seconds

FULL_SCALE = 3.3  # volts
_LEVELS = {"low": 0, "0": 0, "false": 0, "high": 1, "1": 1, "true": 1}


class Input(NamedTuple):
    """From `time` on, something outside holds a pin at `volts`."""

    pin: str  # in capitals
    volts: float
    time: float


def read_input(text: str) -> Input:
    """Read PIN=VALUE or PIN=VALUE@SECONDS."""
    match = re.fullmatch(r"\s*(?:board\.)?(\w+)\s*=\s*([^@]+?)\s*(?:@(.*))?", text)
    if not match:
        raise ValueError(f"cannot read {text!r}; write it like D5=low@2, 3=high or A0=1.65V")
    pin, value = match[1].upper(), match[2].lower()
    if pin in ("SDA", "SCL"):
        raise ValueError(f"{pin} belongs to the I2C bus")
    if value in _LEVELS:
        volts = FULL_SCALE * _LEVELS[value]
    else:
        volts = quantity(value, {"v": 1, "mv": 0.001}, "low, high, 1.65V or 1650mV")
    if not 0 <= volts <= FULL_SCALE + 1e-9:
        raise ValueError(f"a pin takes from 0 to {FULL_SCALE} V, not {match[2]}")
    return Input(pin, volts, 0 if match[3] is None else seconds(match[3]))
