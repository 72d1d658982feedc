"""The LP581x's own features. `LP581x` and `LP5815` say what each one means."""

from micropython import const

from ledcore._check import invalid
from ledcore._features import Features, Status, switch
from ledcore._native import several
from ledcore._settle import settle

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_CONTROL = const(0x00)
_SHUTDOWN_CMD = const(0x0D)
_PAUSE_CONTINUE = const(0x12)
_FLAG_CLR = const(0x13)
_OUT0_DC = const(0x14)
_FLAG = const(0x40)

_CURVES = ("linear", "exponential")


class _Features(Features):
    charge_indicator = switch("charge_indicator", 0x01)

    def change(self, mask: int, bits: int) -> None:
        super().change(mask, bits)
        if self.led._standby and mask & 0x01:  # the indicator works in standby too
            self.led._sleep()

    def apply(self) -> None:
        self.led._write(_CONTROL, self.led._INSTABLINK_DIS | 1)
        self.engine.load(0)

    @property
    def curve(self) -> "Any":
        names = [_CURVES[self.led._options >> 4 + i & 1] for i in range(len(self.led._levels))]
        return names[0] if len(set(names)) == 1 else tuple(names)

    @curve.setter
    def curve(self, value: "Any") -> None:
        outputs = len(self.led._levels)
        names = [value] * outputs if isinstance(value, str) else value
        bits = 0
        for i, name in enumerate(several("curves", names, outputs, outputs)):
            if name not in _CURVES:
                raise invalid("curve", "'linear' or 'exponential'", name)
            bits |= _CURVES.index(name) << 4 + i
        self.change(0xF0, bits)

    @property
    def status(self) -> Status:
        flags = self.engine.read(_FLAG)
        return Status(bool(flags & 0x01), bool(flags & 0x02), None, None)

    def clear_status(self) -> None:
        # The flags clear only while CHIP_EN is set (7.3.6), so standby is left briefly, dark.
        led = self.led
        if led._standby:
            led._write(_OUT0_DC, *bytes(len(led._levels)))
            led._write(_CONTROL, led._INSTABLINK_DIS | 1)
        settle(led)
        led._write(_FLAG_CLR, 0b11)
        if led._standby:
            led._sleep()

    def pause(self) -> None:
        self.led._write(_PAUSE_CONTINUE, 1)

    def resume(self) -> None:
        self.led._write(_PAUSE_CONTINUE, 0)

    def shutdown(self) -> None:
        led = self.led
        led.standby = True
        led._write(_CONTROL, led._INSTABLINK_DIS)  # instant blinking ignores commands (7.4.3)
        led._write(_SHUTDOWN_CMD, 0x33)


attach = _Features
