"""WillSemi WD3151. The WD3153 and the Awinic AW2013 build on this model.

Sections are those of WillSemi's WD3151 datasheet, which shows no revision. Where it is silent the
model follows the WD3153's, Rev. 1.2.
"""

from __future__ import annotations

from collections.abc import Iterator

from ledsim._chips.chip import RegisterMap, ThermalChip
from ledsim._chips.glow import DARK, Glow
from ledsim._chips.wave import Fader, steady
from ledsim._chips.wd_engine import Engine, Times, decode
from ledsim._clock import Clock

RSTR, GCR, ISR = 0x00, 0x01, 0x02
LCTR, LCFG, PWM, TIMES, IADR = 0x30, 0x31, 0x34, 0x37, 0x77

CHIPEN = 0x01
PUIS = 0x10
_LED_INTERRUPT = 0x20  # LIE0 in GCR and LIS0 in ISR; the other outputs follow
_MD, _FI, _FO = 0x10, 0x20, 0x40
_ASEL = 0x80
_HOME = 0x45
_MILLIAMPS = (0.0, 5.0, 10.0, 15.0, 25.0, 25.0, 25.0, 25.0)


def _restart_doubt(register: int) -> str:
    output, index = divmod(register - TIMES, 3)
    return (
        f"LED{output}T{index} (0x{register:02X}): unknown whether writing it restarts the pattern"
    )


class WD3151(ThermalChip):
    """Three outputs, each with four current steps, a linear PWM, fades and a pattern engine."""

    _ADDRESSES = (_HOME, *range(0x08, 0x78))
    _POWER_OFF_VOLTS, _POWER_ON_VOLTS = 2.15, 2.3  # "Reset"
    _MAX_SUPPLY_VOLTS = 5.5  # "Recommended Operating Conditions"
    _MAX_BUS_VOLTS = 3.3  # "Interface Overview"
    _BUS_HEADROOM_VOLTS = 0.3  # "Absolute maximum ratings"
    _TRIP_CELSIUS, _RELEASE_CELSIUS = 135.0, 120.0  # "Over Temperature Protect"
    _STANDBY_WHEN_HOT = True  # If False, overheating only darkens the outputs.
    _SCL_TIMEOUT = 0.13  # WD3153, "Shut Down Mode"

    def __init__(self, name: str, address: int, clock: Clock) -> None:
        super().__init__(name, address, clock)
        self.peak_scales_ramps = True
        self._engines: list[Engine | None] = [None] * 3
        self._faders = [Fader() for _ in range(3)]
        self._unflagged: set[int] = set()  # outputs whose pattern ended with LIEx clear
        self._on = 0  # These were the LE bits at the last refresh, or 0 without CHIPEN.

    @property
    def address(self) -> int:
        """The I2C address that the chip has now: IADR moves it at once."""
        iadr = self._registers[IADR]
        return iadr & 0x7F if iadr & _ASEL else _HOME

    @property
    def intn(self) -> bool:
        """The level of the open-drain INTN pin: True when idle."""
        return not (self._powered and self._interrupting(self._value(ISR)))

    def _interrupting(self, flags: int) -> bool:
        return bool(flags & self._registers[GCR] & 0xE0)

    @classmethod
    def _register_map(cls) -> RegisterMap:
        registers = {RSTR: (0x33, 0), GCR: (0, 0xE1), ISR: (0, 0), LCTR: (0, 0x07)}
        for output in range(3):
            registers[LCFG + output] = (0, 0x73)
            registers[PWM + output] = (0, 0xFF)
            for offset, mask in enumerate((0x77, 0x77, 0xFF)):
                registers[TIMES + 3 * output + offset] = (0, mask)
        registers[IADR] = (_HOME, 0xFF)
        return registers

    def _install(self) -> None:
        super()._install()
        if self._address != _HOME:
            self._write(GCR, CHIPEN)
            self._write(IADR, _ASEL | self._address)
            self._settle()

    def _chipen(self) -> bool:
        return bool(self._registers[GCR] & CHIPEN)

    def _enabled(self) -> bool:
        # "Over Temperature Protect": this standby ends by itself, so it must keep the registers.
        return self._chipen() and not (self._hot and self._STANDBY_WHEN_HOT)

    def _nominal_pwm_frequency(self) -> float:
        return 250.0

    def _reset(self) -> None:
        super()._reset()
        self._engines = [None] * 3
        self._faders = [Fader() for _ in range(3)]
        self._unflagged = set()
        self._on = 0

    def _flag_power_on(self) -> None:
        self._registers[ISR] |= PUIS

    def _power_down(self, gcr: int) -> None:
        """Lose every register but ISR, the address too (WD3153, "Shut Down Mode")."""
        flags = self._value(ISR)
        self._reset()
        self._registers[ISR] = flags
        self._store(GCR, gcr & ~CHIPEN)

    def _disable(self, gcr: int) -> None:
        """React to the host clearing CHIPEN."""
        self._power_down(gcr)

    def _on_scl_timeout(self) -> None:
        self._power_down(0)
        self._settle()

    def _value(self, register: int) -> int:
        self._flag_finished_patterns()
        return self._registers[register]

    def _read(self, register: int) -> int:
        value = self._value(register)
        if register == ISR:
            self._registers[ISR] = 0  # all flags at once (WD3153, "Interrupt")
            for output in sorted(self._unflagged):
                self._warn(f"ISR (0x02): unknown whether LIS{output} sets without LIE{output}")
            self._unflagged.clear()
        return value

    def _write(self, register: int, value: int) -> None:
        self._flag_finished_patterns()
        if register == RSTR:
            if value == 0x55:
                self._software_reset()
        elif register == GCR and self._chipen() and not value & CHIPEN:
            self._disable(value)
        elif register == GCR or self._enabled() or self.keeps_standby_writes:
            output = (register - TIMES) // 3
            engine = self._engines[output] if 0 <= output < 3 else None
            if self._store(register, value) and engine and not engine.finished:
                self._warn(_restart_doubt(register))
            elif engine and engine.rested:
                # The same value, or an ended pattern, is in doubt only if no fresh start follows.
                engine.rewritten = register

    def _come_to_rest(self) -> Iterator[str]:
        for output, engine in enumerate(self._engines):
            if engine:
                engine.rested = True
                if engine.rewritten is not None and self._can_light(output):
                    yield _restart_doubt(engine.rewritten)

    def _can_light(self, output: int) -> bool:
        return bool(self._registers[PWM + output] and self._registers[LCFG + output] & 7)

    def _times(self, output: int) -> Times:
        first = TIMES + 3 * output
        return decode(bytes(self._registers[first : first + 3]))

    def _running(self) -> dict[int, Times]:
        """Return the times of each output whose pattern is under way."""
        return {
            output: engine.times
            for output, engine in enumerate(self._engines)
            if engine and not engine.finished
        }

    def _flag_finished_patterns(self) -> None:
        if not any(self._engines):
            return
        now = self._oscillator.now()
        for output, engine in enumerate(self._engines):
            if engine and not engine.finished and engine.is_over(now):
                engine.finished = True
                if self._registers[GCR] & _LED_INTERRUPT << output:
                    self._registers[ISR] |= _LED_INTERRUPT << output
                else:
                    self._unflagged.add(output)

    def _refresh(self) -> None:
        self._flag_finished_patterns()
        registers = self._registers
        now = self._oscillator.now()
        was_on = self._on
        self._on = registers[LCTR] if self._chipen() else 0
        working = self._on if self._enabled() else 0
        for output, fader in enumerate(self._faders):
            config, peak = registers[LCFG + output], registers[PWM + output]
            on = working >> output & 1
            if on and config & _MD:
                self._refresh_engine(output, now, peak)
            else:
                self._engines[output] = None
            # Only manual mode fades ("Lighting Mode Register").
            fades = config & (_FI | _FO) if on and not config & _MD else 0
            if not fades:
                fader.track = steady(peak)
                continue
            if fades & _FI and peak and not was_on >> output & 1:
                self._warn(f"LCTR (0x30): unknown whether setting LE{output} with FI set fades in")
            times = self._times(output)
            rise, fall = times.rise if fades & _FI else 0, times.fall if fades & _FO else 0
            fader.steer(now, peak, rise, fall, by_share=self.peak_scales_ramps)

    def _refresh_engine(self, output: int, now: int, peak: int) -> None:
        times = self._times(output)
        # An AW2013's ramp steps through the levels up to the peak at a fixed rate.
        swing = peak if self.peak_scales_ramps and not self._synchronised() else 255
        if engine := self._engines[output]:
            engine.retime(now, times, swing)
        else:
            self._engines[output] = Engine(now, times, swing, delay_repeats=self.delay_repeats)

    def _synchronised(self) -> bool:
        return False

    def _overheated(self) -> bool:
        return self._hot

    def _log_base(self) -> int | None:
        return None

    def _glows(self) -> list[Glow]:
        registers = self._registers
        glows = [DARK] * 3
        if self._enabled() and not self._overheated():
            for output, engine in enumerate(self._engines):
                if registers[LCTR] >> output & 1:
                    glows[output] = Glow(
                        (_MILLIAMPS[registers[LCFG + output] & 7],),
                        engine.track if engine else self._faders[output].track,
                        scale=registers[PWM + output] if engine else 1,
                        base=self._log_base(),
                    )
        return glows
