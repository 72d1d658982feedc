"""For an address that several chips listen to. What a read there gives is unknown."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ledcore._types import Device


class I2CDevice:
    """A device that refuses to be read."""

    def __init__(self, device: "Device") -> None:
        self._device = device

    def __enter__(self) -> "I2CDevice":
        self._device.__enter__()
        return self

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        self._device.__exit__(None, None, None)

    def write(self, buffer: bytearray) -> None:
        self._device.write(buffer)

    def write_then_readinto(self, out: bytearray, into: bytearray, **span: int) -> None:
        raise RuntimeError("the broadcast address cannot be read")
