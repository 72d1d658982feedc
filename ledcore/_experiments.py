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
_OSCILLATOR = const(12)  # per cent: the WD3151's may be a tenth slow, and so take a ninth longer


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

    def reset(
        self, registers: "Sequence[int]", values: "dict[int, int]", shy: bool = False
    ) -> None:
        """Compare ``registers`` after a reset with ``values``, or else with 0.

        :param shy: whether the chip may hide its registers in standby, where a reset leaves it
        """
        self._restart()
        self._fill(1, 2, 3)  # for the reset to clear
        self._yes_or_no("reset is acknowledged", self._reset(), True)
        found = {register: self._led._read(register) for register in registers}
        if shy:
            self._send(self._enable)
            written = [register for register, _ in self._enable]
            awake = {each: self._led._read(each) for each in registers if each not in written}
            readable = all(found[register] == value for register, value in awake.items())
            self._yes_or_no("standby can be read", readable, True)
            found = found if readable else awake
        differing = [each for each in sorted(found) if found[each] != values.get(each, 0)]
        for register in differing:
            got, assumed = "0x%02X" % found[register], "0x%02X" % values.get(register, 0)
            self._report("reset value of 0x%02X" % register, got, assumed, False)
        if not differing:
            self._report("reset values", "%d alike" % len(found), "%d alike" % len(found), True)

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

    def length(
        self, name: str, pattern: "Writes", ended: "Flag", assumed: int, lull: int = 0
    ) -> None:
        """Time a counted pattern, which is assumed to take ``assumed`` ms.

        :param lull: the ms for which the flag might look ended in the middle of the pattern
        """
        span = self._time(pattern, ended, lull)
        if span:
            earliest, latest = span  # a slow host knows no more than that it ended in between
            slack = assumed * _OSCILLATOR // 100
            agrees = earliest <= assumed + slack and latest >= assumed - slack
            text = "%.2f s" % ((earliest + latest) / 2000) if earliest else "no start"
        else:
            agrees, text = False, "no end"
        self._report(name, text, "%.2f s" % (assumed / 1000), agrees and text != "no start")

    def looks_busy(self, name: str, pattern: "Writes", ended: "Flag") -> None:
        """See whether the flag says that ``pattern`` is running as soon as it has been started."""
        self._restart()
        self._send(pattern)
        self._yes_or_no(name, not self._is_set(ended), True)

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

    def _is_set(self, flag: "Flag") -> bool:
        register, mask, value = flag
        return self._led._read(register) & mask == value

    def _time(self, pattern: "Writes", ended: "Flag", lull: int) -> "tuple[int, int] | None":
        """The least and the most ms that ``pattern`` can have taken, or None if it never ends.

        The least is 0 if it was never seen running.
        """
        self._restart()
        self._is_set(ended)  # this clears an old flag
        self._send(pattern[:-1])
        before = _ticks()
        self._send(pattern[-1:])  # which starts it
        after, earliest, latest = _ticks(), 0, None
        while _since(after) < _PATIENCE + lull:
            time.sleep(0.01)
            asked_at = _since(after)
            if not self._is_set(ended):
                earliest, latest = asked_at, None
                continue
            latest = latest or _since(before)
            if _since(before) >= latest + lull:
                return earliest, latest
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
