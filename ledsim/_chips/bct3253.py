"""Broadchip BCT3253 and its twin, the Panasonic AN30259A.

Sections are those of Broadchip's BCT3253 datasheet, which shows no revision.
"""

from __future__ import annotations

import math

from ledsim._chips.chip import Chip, RegisterMap
from ledsim._chips.glow import DARK, Glow
from ledsim._chips.wave import FOREVER, Loop, Ramp, Track, hold
from ledsim._clock import MS, Clock

_SRESET, _LEDON, _SEL, _CC, _SLP, _CNT = 0x00, 0x01, 0x02, 0x03, 0x06, 0x09

_MD = 0x10
_EXTPWM, _CLKDIR, _IOEN = 0x08, 0x10, 0x20
_BURST = 0x80
_STEP_MICROAMPS = (50, 100, 125, 250)
_REFERENCE_HZ = 2_400_000  # 11.3; a PWM cycle is 128 of its ticks
_PWM_CYCLE = 53_333
_FULL_DUTY = 128
_CONSTANT = Loop([hold(FOREVER, _FULL_DUTY)])


def _half_cycle(total: int, duties: tuple[int, int, int], detentions: int) -> list[Ramp]:
    """Return two staircases and a hold, cut to `total` (11.3)."""
    ramps = []
    for start, end, code in zip(
        duties, duties[1:], (detentions & 0x0F, detentions >> 4), strict=False
    ):
        step = code * 4 * MS or _PWM_CYCLE
        duration = min(abs(end - start) * step, total)
        ramps.append(Ramp(duration, start, end, step=step))
        total -= duration
    return [*ramps, hold(total, duties[-1])]


def _slope(settings: bytes, gap: int) -> Loop:
    """Return the endless slope, in duties out of 128, of LEDxSLP and LEDxCNT1 to LEDxCNT4.

    It is dark for `gap` between cycles.
    """
    totals, max_mid, delay_min, rising, falling = settings
    max_code, mid_code, min_code = max_mid >> 4, max_mid & 0x0F, delay_min & 0x0F
    top = 8 * max_code + 7
    middle = 8 * mid_code + 7 if mid_code else 0
    # 11.3 (3): a duty that is not under the next one up takes its value.
    bottom = min(8 * min_code if min_code < mid_code else middle, top)
    if mid_code >= max_code:
        middle = top
    if not totals:
        return Loop([hold(FOREVER, bottom)])
    rise = _half_cycle((totals & 0x0F) * 500 * MS, (bottom, middle, top), rising)
    fall = _half_cycle((totals >> 4) * 500 * MS, (top, middle, bottom), falling)
    return Loop([*rise, *fall, hold(gap)], FOREVER)


class _Output:
    """An output that is switched on: dark until `start`, then steady or sloping."""

    def __init__(self, start: int, gap: int) -> None:
        self._gap = gap
        self.start = start
        self.slope: Loop | None = None
        self._settings = b""

    def load(self, now: int, settings: bytes) -> None:
        """Take up slope settings, keeping the time since the present cycle began."""
        if self.slope and settings == self._settings:
            return
        if self.slope and now > self.start:
            self.start = now - int((now - self.start) % self.slope.period)
        self._settings = settings
        self.slope = _slope(settings, self._gap)

    @property
    def track(self) -> Track:
        """The duty, out of 128, over time."""
        return Track(self.slope or _CONSTANT, self.start)


class BCT3253(Chip):
    """Three outputs with 8-bit currents and endless slopes, and the CLKPWM pin."""

    _ADDRESSES = range(0x30, 0x34)
    _CURRENT_REGISTERS = frozenset(range(_CC, _SLP))
    _POWER_OFF_VOLTS = _POWER_ON_VOLTS = 2.0  # the datasheet gives no threshold
    # "Allowable Voltage Range" is all that it gives. The supply is VCC, and the pull-ups go to VDD.
    _MAX_SUPPLY_VOLTS, _MAX_BUS_VOLTS = 7.0, 4.6

    def __init__(self, name: str, address: int, clock: Clock) -> None:
        super().__init__(name, address, clock)
        self.keeps_standby_writes = True
        self._outputs: list[_Output | None] = [None] * 3
        self._sub_address = 0
        self._clkpwm_duty = 0.0  # the pin has a pull-down
        self._clkpwm_frequency: float | None = None
        self._clock_source: BCT3253 | None = None
        self._clock_sinks: list[BCT3253] = []

    @property
    def clkpwm_duty(self) -> float:
        """The level or duty, 0-1, on CLKPWM. It gates the outputs in external PWM mode (11.4)."""
        return self._clkpwm_duty

    @clkpwm_duty.setter
    def clkpwm_duty(self, duty: float) -> None:
        if not 0 <= duty <= 1:
            raise ValueError(f"clkpwm_duty must be from 0 to 1, not {duty!r}")
        self._clkpwm_duty = float(duty)
        self._settle()

    @property
    def clkpwm_frequency(self) -> float | None:
        """The Hz of an external clock on CLKPWM, or None. 2.4 MHz gives nominal times (11.5)."""
        return self._clkpwm_frequency

    @clkpwm_frequency.setter
    def clkpwm_frequency(self, hertz: float | None) -> None:
        if hertz is not None and not 0 <= hertz < math.inf:
            raise ValueError(f"clkpwm_frequency must be None, or finite from 0, not {hertz!r}")
        self._clkpwm_frequency = hertz
        self._tune()

    @property
    def clock_source(self) -> Chip | None:
        """Another BCT3253 whose CLKPWM pin is wired to this one's, or None."""
        return self._clock_source

    @clock_source.setter
    def clock_source(self, source: Chip | None) -> None:
        if source is not None and (source is self or not isinstance(source, BCT3253)):
            raise ValueError(f"clock_source must be another BCT3253 or None, not {source!r}")
        if self._clock_source:
            self._clock_source._clock_sinks.remove(self)
        self._clock_source = source
        if source:
            source._clock_sinks.append(self)
        self._tune()

    def _pin_mode(self) -> int:
        return self._registers[_SEL] & (_IOEN | _CLKDIR | _EXTPWM)

    def _reference_rate(self) -> float:
        if self._pin_mode() != _IOEN:
            return self._clock_rate
        source = self._clock_source
        if source and source._powered and source._pin_mode() == _IOEN | _CLKDIR:
            return source._clock_rate
        return (self._clkpwm_frequency or 0) / _REFERENCE_HZ

    def _tune(self) -> None:
        self._oscillator.tune(self._reference_rate())
        for chip in self._clock_sinks:
            chip._oscillator.tune(chip._reference_rate())

    @classmethod
    def _register_map(cls) -> RegisterMap:
        registers = {_SRESET: (0, 0), _LEDON: (0, 0x77), _SEL: (0x40, 0xFF)}
        for output in range(3):
            registers[_CC + output] = (0, 0xFF)
            registers[_SLP + output] = (0x88, 0xFF)
            for offset, value in enumerate((0xF8, 0x00, 0x88, 0x88)):
                registers[_CNT + 4 * output + offset] = (value, 0xFF)
        return registers

    def _enabled(self) -> bool:
        return bool(self._registers[_LEDON] & 0x07)

    def _nominal_pwm_frequency(self) -> float:
        return _REFERENCE_HZ / 128

    def _reset(self) -> None:
        super()._reset()
        self._outputs = [None] * 3

    def _point(self, sub_address: int) -> None:
        self._sub_address = sub_address
        self._pointer = sub_address & ~_BURST

    def _step(self, *, writing: bool) -> None:
        if self._sub_address & _BURST:  # 10.4
            super()._step(writing=writing)
        else:
            self._warn(
                f"Register 0x{self._pointer:02X}: unknown what a burst does without bit 7 of the "
                "sub-address"
            )

    def _send(self, index: int) -> int:
        if not index:
            self._point(self._sub_address)  # 10.4: a read starts where the last write did
        return super()._send(index)

    def _write(self, register: int, value: int) -> None:
        if register == _SRESET and value & 1:
            self._software_reset()
        else:
            self._store(register, value)

    def _refresh(self) -> None:
        self._tune()
        registers = self._registers
        now = self._oscillator.now()
        for index, output in enumerate(self._outputs):
            if not registers[_LEDON] >> index & 1:
                self._outputs[index] = None
                continue
            sloping = registers[_LEDON] & _MD << index
            totals = registers[_SLP + index]
            controls = registers[_CNT + 4 * index : _CNT + 4 * index + 4]
            if output and sloping and not output.slope:
                self._warn(
                    f"LEDON (0x01): unknown where the slope starts when LED{index + 1}MD is set "
                    f"while LED{index + 1}ON is 1"
                )
                output = None
            if not output:
                # 11.2: the delay holds back a steady output too.
                unit = 125 * MS if registers[_SEL] >> index & 1 else 500 * MS
                delay = (controls[1] >> 4) * unit
                gap = delay if self.delay_repeats else 0
                output = self._outputs[index] = _Output(now + delay, gap)
            if not sloping:
                output.slope = None
                continue
            output.load(now, bytes((totals, *controls)))
            if not (totals & 0x0F and totals >> 4):
                self._warn(
                    f"LED{index + 1}SLP (0x{_SLP + index:02X}): unknown what a slope does with a "
                    "total time of 0"
                )

    def _glows(self) -> list[Glow]:
        registers = self._registers
        select = registers[_SEL]
        step = _STEP_MICROAMPS[select >> 6]
        gate = self._clkpwm_duty if select & _IOEN and select & _EXTPWM else 1.0
        return [
            Glow((registers[_CC + index] * step / 1000,), output.track, gate, _FULL_DUTY)
            if output
            else DARK
            for index, output in enumerate(self._outputs)
        ]
