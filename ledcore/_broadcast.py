"""For an address that several chips listen to. Whether any answers a read there is unknown."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any


class WriteOnlyBus:
    def __init__(self, i2c: "Any") -> None:
        self.try_lock, self.unlock, self.writeto = i2c.try_lock, i2c.unlock, i2c.writeto

    def writeto_then_readfrom(self, *transfer: object, **span: int) -> None:
        raise RuntimeError("the broadcast address cannot be read")
