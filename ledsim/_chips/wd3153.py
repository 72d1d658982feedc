"""WillSemi WD3153: a WD3151 with 25 mA, a log curve, SYN_EN, fault flags and a charge light.

Sections are those of WillSemi's WD3153 datasheet, Rev. 1.2 (November 2017).
"""

from __future__ import annotations

from collections.abc import Iterator

from ledsim._chips.chip import RegisterMap
from ledsim._chips.glow import DARK, LOG_BASE, Glow
from ledsim._chips.wave import FOREVER, Loop, Ramp, Track, hold, steady
from ledsim._chips.wd3151 import GCR, ISR, LCFG, PUIS, WD3151
from ledsim._clock import SECOND

_FCTR, _LEDSYN = 0x03, 0x4A

_LOG_EN, _PWM_HF, _CHRG_OFF, _UVLO_EN, _OTP_EN = 0x01, 0x02, 0x04, 0x08, 0x10
_OTP_IS, _UVLO_IS = 0x04, 0x08
_SYN_EN = 0x04
_UVLO_VOLTS = 2.2

# "Auto Charging Indication" gives the current and the period. The shape is the model's own.
_CHARGE_MILLIAMPS = 5.0
_CHARGE_BREATH = Loop((Ramp(2 * SECOND, 0, 255), Ramp(2 * SECOND, 255, 0), hold(SECOND)), FOREVER)


class WD3153(WD3151):
    """The WD3153, with its CHRG and SET pins."""

    _POWER_OFF_VOLTS = _POWER_ON_VOLTS = 2.0  # "Power On Reset"
    _MAX_BUS_VOLTS = 5.5  # "Logic interface characteristics"
    _STANDBY_WHEN_HOT = False  # "Over Temperature Protect" disables only the LED driver.

    _set_pin = False
    _chrg = False
    _charging_since: int | None = None
    _tripped = False

    @property
    def chrg(self) -> bool:
        """The level of the CHRG pin. High lights LED0, unless FCTR turns that off."""
        return self._chrg

    @chrg.setter
    def chrg(self, high: bool) -> None:
        self._chrg = bool(high)
        self._settle()

    @property
    def set_pin(self) -> bool:
        """The level of the SET pin: the charge light is steady when high, and breathes when low."""
        return self._set_pin

    @set_pin.setter
    def set_pin(self, high: bool) -> None:
        self._set_pin = bool(high)
        self._settle()

    @classmethod
    def _register_map(cls) -> RegisterMap:
        return {
            **super()._register_map(),
            **{LCFG + output: (0, 0x77) for output in range(3)},
            GCR: (0, 0xF9),
            _FCTR: (0x11, 0x1F),
            _LEDSYN: (0, _SYN_EN),
        }

    def _interrupting(self, flags: int) -> bool:
        # "Interrupt": power-on has no enable bit, and a fault's sits one above its flag.
        faults = flags & self._registers[GCR] >> 1 & (_OTP_IS | _UVLO_IS)
        return bool(flags & PUIS or faults) or super()._interrupting(flags)

    def _nominal_pwm_frequency(self) -> float:
        return 500.0 if self._registers[_FCTR] & _PWM_HF else 250.0

    def _flag_power_on(self) -> None:
        super()._flag_power_on()
        self._charging_since = None
        self._tripped = False

    def _disable(self, gcr: int) -> None:
        if self._chrg and self._registers[_FCTR] & _CHRG_OFF:
            self._warn(
                "GCR (0x01): unknown whether the charge indicator stays disabled when CHIPEN is "
                "cleared while CHRG is high"
            )
        super()._disable(gcr)

    def _on_scl_timeout(self) -> None:
        if not self._chrg:  # "Shut Down Mode" needs CHRG low.
            super()._on_scl_timeout()

    def _come_to_rest(self) -> Iterator[str]:
        yield from super()._come_to_rest()
        self._flag_finished_patterns()
        running = self._running()
        # Running outputs that differ among themselves have warned already.
        if self._synchronised() and len(set(running.values())) == 1:
            unequal = len({self._times(output) for output in range(3)}) > 1
            if unequal and any(self._can_light(output) for output in running):
                yield "LEDSYN (0x4A): unknown whose times rule when an idle output's differ"

    def _refresh(self) -> None:
        registers = self._registers
        if self._enabled() and registers[_FCTR] & _UVLO_EN and self._supply <= _UVLO_VOLTS:
            # "Under Voltage Lock Out". UVLO_IE must outlive it, or INTN could never report it.
            self._power_down(registers[GCR])
            registers[ISR] |= _UVLO_IS
        super()._refresh()

        if not self._chrg or registers[_FCTR] & _CHRG_OFF:
            self._charging_since = None
        elif self._charging_since is None:
            self._charging_since = self._oscillator.now()

        working = self._enabled() or self._charging_since is not None
        tripped = self._hot and working and bool(registers[_FCTR] & _OTP_EN)
        if tripped and not self._tripped:
            registers[ISR] |= _OTP_IS
        self._tripped = tripped

        if self._synchronised() and len(set(self._running().values())) > 1:
            self._warn("LEDSYN (0x4A): unknown whose times rule when running outputs differ")

    def _synchronised(self) -> bool:
        return bool(self._registers[_LEDSYN] & _SYN_EN)

    def _overheated(self) -> bool:
        return self._tripped

    def _log_base(self) -> int | None:
        return LOG_BASE if self._registers[_FCTR] & _LOG_EN else None

    def _glows(self) -> list[Glow]:
        if self._charging_since is None or self._tripped:
            return super()._glows()
        track = steady(255) if self._set_pin else Track(_CHARGE_BREATH, self._charging_since)
        return [Glow((_CHARGE_MILLIAMPS,), track, base=self._log_base()), DARK, DARK]
