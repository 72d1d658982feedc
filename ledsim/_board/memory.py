"""CircuitPython's ``alarm.sleep_memory``."""

from typing import Any


class SleepMemory(bytearray):
    """Unlike a bytearray, it never changes its length, and a slice takes only bytes."""

    def __setitem__(self, index: Any, value: Any) -> None:
        if isinstance(index, slice):
            try:
                length = memoryview(value).nbytes
            except TypeError:
                raise NotImplementedError("array/bytes required on right side") from None
            if length != len(self[index]):
                raise ValueError("Slice and value different lengths.")
        super().__setitem__(index, value)
