"""A chip on a bus of its own, driven by raw register writes."""

import pytest

from ledsim import Bus


def near(expected):
    """Equal to within a microamp."""
    return pytest.approx(expected, abs=1e-3)


def curve(share, base=60):
    """The duty on a logarithmic curve, at a share of full level."""
    return (base**share - 1) / (base - 1)


class Rig:
    def __init__(self, name, writes="", address=None, bus=None):
        self.bus = bus or Bus()
        self.bus.try_lock()
        self.chip = self.bus.attach(name, address)
        self.write(writes)

    def write(self, writes, address=None):
        """Send one transfer per word: ``01=03`` is a register, ``34=FF8000`` a burst."""
        for word in writes.split():
            self.bus.writeto(address or self.chip.address, bytes.fromhex(word.replace("=", "")))

    def burst(self, register, count):
        data = bytearray(count)
        self.bus.writeto_then_readfrom(self.chip.address, bytes([register]), data)
        return list(data)

    def read(self, register):
        return self.burst(register, 1)[0]

    def at(self, time):
        """Move on to a time on the bus's clock, and return the currents."""
        self.bus.advance(time - self.bus.time)
        return self.chip.currents

    def light(self, *times, output=0):
        """Return one output's current at each of the times."""
        return [self.at(time)[output] for time in times]

    def warned(self, *words):
        """Return whether there is exactly one warning, and it has all the words."""
        warnings = self.chip.warnings
        return len(warnings) == 1 and all(word in warnings[0] for word in words)
