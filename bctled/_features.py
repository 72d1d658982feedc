"""The BCT3253's own features. `BCT3253` says what each one means."""

from ledcore._features import Features, Setting


class _Features(Features):
    clkpwm = Setting(
        "clkpwm", ("off", 0), ("pwm_in", 0x28), ("clock_in", 0x20), ("clock_out", 0x30)
    )

    def apply(self) -> None:
        self.engine.switch(0)


attach = _Features
