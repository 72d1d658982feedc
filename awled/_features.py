"""The AW2026's own features. `AW2026` says what each one means."""

from ledcore._features import Features, Setting, Status


class _Features(Features):
    # GCR is the low byte of the options, and PWMLOG the high.
    pwm_frequency = Setting("pwm_frequency", (122, 0), (244, 0x0004))
    curve = Setting("curve", ("linear", 0x0300), ("log10", 0x0200), ("log60", 0))

    def apply(self) -> None:
        self.led._write(0x01, self.led._options & 0xFF)
        self.engine.enable(0b111)

    @property
    def status(self) -> Status:
        self.engine.poll()
        return Status(bool(self.engine.flags & 0x1000), None, None, None)


attach = _Features
