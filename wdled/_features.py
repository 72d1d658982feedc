"""The WD315x's own features. `WD315x` and `WD3153` say what each one means."""

from ledcore._features import Features, Setting, Status, switch


class _Features(Features):
    # GCR is the low byte of the options, and FCTR the high.
    thermal_interrupt = switch("thermal_interrupt", 0x0008)
    undervoltage_interrupt = switch("undervoltage_interrupt", 0x0010)
    curve = Setting("curve", ("linear", 0), ("log", 0x0100))
    pwm_frequency = Setting("pwm_frequency", (250, 0), (500, 0x0200))
    charge_indicator = Setting("charge_indicator", (False, 0x0400), (True, 0))  # active low
    undervoltage_protection = switch("undervoltage_protection", 0x0800)
    thermal_protection = switch("thermal_protection", 0x1000)

    def apply(self) -> None:
        self.led._write(0x01, self.led._options & 0xFF)
        self.led._write(0x03, self.led._options >> 8)

    @property
    def address(self) -> int:
        return self.led._address

    @address.setter
    def address(self, value: int) -> None:
        self.led._part("_address").move(value)

    @property
    def status(self) -> Status:
        self.engine.poll()
        isr, faults = self.engine.flags >> 8, self.led._SYNC
        return Status(
            bool(isr & 0x10),
            bool(isr & 0x04) if faults else None,
            bool(isr & 0x08) if faults else None,
            tuple(bool(isr & 0x20 << i) for i in range(3)),
        )


attach = _Features
