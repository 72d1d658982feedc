"""Experiments on a real chip, over the bus alone, for what the datasheets leave open.

They write raw registers, so that a mistake in a driver cannot hide a finding. Each vendor's
``check`` has the writes, and what the simulator assumes.
"""

import time

from micropython import const

import ledcore

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledcore.driver import Driver

    Writes = Sequence[tuple[int, int]]  # registers and values
    Flag = tuple[int, int, int]  # a register, a mask, and the value that the masked bits take

_PATIENCE = const(6000)  # ms to wait for a pattern of under 3 s
_OSCILLATOR = const(12)  # per cent: the WD3151's is good to a tenth, and polling adds a little


class Experiments:
    """Runs experiments on one chip, and prints a row of a Markdown table for each.

    :param enable: the writes that wake the chip after a reset, and leave it dark
    :param scratch: the first of three registers that give no light
    """

    def __init__(self, led: "Driver", enable: "Writes", scratch: int) -> None:
        self._led = led
        self._enable = enable
        self._scratch = scratch
        self._differences = 0

    def __enter__(self) -> "Experiments":
        led = self._led
        print("i2cled %s: check of the" % ledcore.__version__, end=" ")
        print("%s at 0x%02X\n" % (type(led).__name__, led._address))
        _row("finding", "this chip", "simulator", "verdict")
        _row("---", "---", "---", "---")
        return self

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        self._led.off()
        self._led.restore(force=True)  # the driver knows nothing of the experiments' writes
        self._led.deinit()
        if not error:
            print("\nDifferences: %d." % self._differences, end=" ")
            print("Please put this table in a bug report, even with none.")

    def reset(self, registers: "Sequence[int]", values: "dict[int, int]") -> None:
        """Compare ``registers`` after a reset with ``values``, or else with 0."""
        self._restart()
        self._fill(1, 2, 3)  # for the reset to clear
        self._yes_or_no("reset is acknowledged", self._reset(), True)
        alike = 0
        for register in registers:
            found, assumed = self._led._read(register), values.get(register, 0)
            if found == assumed:
                alike += 1
            else:
                name = "reset value of 0x%02X" % register
                self._report(name, "0x%02X" % found, "0x%02X" % assumed, False)
        if alike == len(registers):
            self._report("reset values", "%d alike" % alike, "%d alike" % alike, True)

    def bursts(self) -> None:
        self._restart()
        first, values = self._scratch | self._led._BURST_FLAG, bytearray(3)
        with self._led.i2c_device as device:
            device.write(bytearray((first, 4, 5, 6)))
        self._yes_or_no("burst writes work", self._contents() == [4, 5, 6], True)
        self._fill(7, 8, 9)
        with self._led.i2c_device as device:
            device.write_then_readinto(bytearray((first,)), values)
        self._yes_or_no("burst reads work", list(values) == [7, 8, 9], True)

    def standby(self, disable: "Writes", keeps_writes: bool, keeps_registers: bool) -> None:
        self._restart()
        self._fill(7, 8, 9)
        self._send(disable)
        self._fill(10)
        self._send(self._enable)
        written, kept, _ = self._contents()
        self._yes_or_no("writes in standby are kept", written == 10, keeps_writes)
        self._yes_or_no("registers outlast standby", kept == 8, keeps_registers)

    def length(self, name: str, pattern: "Writes", ended: "Flag", assumed: int) -> None:
        """Time a counted pattern, which is assumed to take ``assumed`` ms."""
        found = self._time(pattern, ended)
        agrees = found is not None and 100 * abs(found - assumed) <= _OSCILLATOR * assumed
        text = "no end" if found is None else "%.2f s" % (found / 1000)
        self._report(name, text, "%.2f s" % (assumed / 1000), agrees)

    def delay(self, pattern: "Writes", ended: "Flag", delay: int, pulses: int) -> None:
        """See whether three pulses of ``pulses`` ms in all wait for one ``delay``, or for three."""
        found = self._time(pattern, ended)
        self._yes_or_no(
            "the delay runs once", found is not None and found < pulses + 2 * delay, True
        )

    def _yes_or_no(self, name: str, found: bool, assumed: bool) -> None:
        self._report(name, "yes" if found else "no", "yes" if assumed else "no", found == assumed)

    def _report(self, name: str, found: str, assumed: str, agrees: bool) -> None:
        self._differences += not agrees
        _row(name, found, assumed, "agrees" if agrees else "DIFFERS")

    def _send(self, writes: "Writes") -> None:
        for register, value in writes:
            self._led._write(register, value)
            if register == self._led._ENABLE[0]:
                time.sleep(0.003)  # the longest that any driver waits after enabling

    def _fill(self, *values: int) -> None:
        self._send([(self._scratch + i, value) for i, value in enumerate(values)])

    def _contents(self) -> "list[int]":
        return [self._led._read(self._scratch + i) for i in range(3)]

    def _reset(self) -> bool:
        """Reset the chip, and say whether it acknowledged."""
        self._send(self._led._RESET[:-1])
        try:
            self._send(self._led._RESET[-1:])
        except OSError:
            return False
        finally:
            time.sleep(0.006)  # as long as `_setup.reset` waits
        return True

    def _restart(self) -> None:
        self._reset()
        self._send(self._enable)

    def _time(self, pattern: "Writes", ended: "Flag") -> "int | None":
        """The ms until the flag says that ``pattern`` is over, or None if it never does."""
        register, mask, value = ended
        self._restart()
        self._led._read(register)  # this clears an old flag
        self._send(pattern)
        start = _ticks()
        while _since(start) < _PATIENCE:
            time.sleep(0.01)
            if self._led._read(register) & mask == value:
                return _since(start)
        return None


def at_home(led: "Driver") -> None:
    """Refuse a driver whose chip cannot be both reset and read where it is."""
    if led._address != led._ADDRESS:
        raise ValueError("check resets and reads the chip, so needs it at 0x%02X" % led._ADDRESS)


def _row(name: str, found: str, assumed: str, verdict: str) -> None:
    print("| %-28s | %-9s | %-9s | %-9s |" % (name, found, assumed, verdict))


def _ticks() -> int:
    """The time in ms. MicroPython has no ``monotonic``, and the others have no ``ticks_ms``."""
    return int(time.ticks_ms()) if hasattr(time, "ticks_ms") else round(time.monotonic() * 1000)


def _since(start: int) -> int:
    return (
        int(time.ticks_diff(_ticks(), start)) if hasattr(time, "ticks_diff") else _ticks() - start
    )
