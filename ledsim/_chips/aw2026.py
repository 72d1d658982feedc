"""Awinic AW2026 and its twin, the AW2015.

Sections are those of Awinic's AW2026 datasheet, V1.3 (September 2018).
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ledsim._chips.aw_pattern import Controller, Pattern, decode, decode_chain
from ledsim._chips.chip import Chip, RegisterMap
from ledsim._chips.glow import DARK, Glow
from ledsim._chips.wave import Fader, steady
from ledsim._clock import Clock

_RSTIDR, _GCR, _STATUS, _IMAX, _LCFG = 0x00, 0x01, 0x02, 0x03, 0x04
_LEDEN, _LEDCTR, _PATRUN, _ILED, _PWM, _PAT = 0x07, 0x08, 0x09, 0x10, 0x1C, 0x30

_CHIPEN, _PWM_F = 0x01, 0x04
_PUIS = 0x10
_LEDMD, _FADE_IN, _FADE_OUT = 0x01, 0x02, 0x04
_SYNC = 0x08
_STOP = 0x10
_STEP_MICROAMPS = (12.5, 25, 50, 100)  # IMAX / 255
_LOG_BASES = (60, 60, 10, None)  # by PWMLOG; the last is linear
_OUTPUTS_IN = tuple(tuple(output for output in range(3) if bits >> output & 1) for bits in range(8))


@lru_cache(1024)
def _milliamps(codes: bytes, step: float) -> tuple[float, ...]:
    return tuple([code * step / 1000 for code in codes])


class AW2026(Chip):
    """Three outputs with 8-bit currents in four colors, PWM, fades and three controllers.

    Beside those of `Chip`, these attributes choose an answer that the datasheet leaves open:

    :ivar busy_during_delay: If False, a controller's LSx bit in STATUS is low during every start
        delay, TDELAY. The light is the same either way.
    :ivar reads_in_standby: If False, every register but RSTIDR and GCR reads as 0 in standby, and
        such a read clears no flag. `peek` still tells the stored value.
    """

    _ADDRESSES = (0x64,)
    _CURRENT_REGISTERS = frozenset((_IMAX, *range(_ILED, _PWM)))
    _POWER_OFF_VOLTS = _POWER_ON_VOLTS = 2.4  # "Power-on reset"
    _MAX_SUPPLY_VOLTS, _MAX_BUS_VOLTS = 5.5, 3.3  # "Features"
    _SCL_TIMEOUT = 0.13  # "Shut-down mode"

    def __init__(self, name: str, address: int, clock: Clock) -> None:
        super().__init__(name, address, clock)
        self.busy_during_delay = True
        self.reads_in_standby = True
        self._controllers: dict[int, Controller] = {}
        self._faders = [Fader() for _ in range(3)]
        self._started: set[int] = set()  # These outputs' patterns are known to have started.
        self._waiting: set[int] = set()  # These controllers had a RUN, but no output to drive.
        self._was_enabled = False

    @classmethod
    def _register_map(cls) -> RegisterMap:
        return {
            **dict.fromkeys(range(_ILED, _PWM + 3), (0, 0xFF)),
            **{_PAT + offset: (0, 0x7F if offset % 5 == 2 else 0xFF) for offset in range(15)},
            _RSTIDR: (0x31, 0),
            _GCR: (0, 0x07),
            _STATUS: (_PUIS, 0),
            _IMAX: (0x01, 0x03),
            _LCFG + 1: (0, 0x07),
            _LCFG + 2: (0, 0x07),
            _LEDCTR: (0, 0x0B),
            _PATRUN: (0, 0),
            # Out of reset LED1 is set up to breathe.
            _LCFG: (_LEDMD, 0x07),
            _LEDEN: (0x01, 0x07),
            _ILED: (0xFF, 0xFF),
            _PWM: (0xFF, 0xFF),
            _PAT: (0x80, 0xFF),
            _PAT + 1: (0x86, 0xFF),
        }

    def _enabled(self) -> bool:
        return bool(self._registers[_GCR] & _CHIPEN)

    def _nominal_pwm_frequency(self) -> float:
        return 244.0 if self._registers[_GCR] & _PWM_F else 122.0  # "Electrical characteristics"

    def _reset(self) -> None:
        super()._reset()
        self._controllers = {}
        self._started = set()
        self._waiting = set()
        self._faders = [Fader() for _ in range(3)]
        self._was_enabled = False

    def _flag_power_on(self) -> None:
        self._registers[_STATUS] |= _PUIS

    def _on_scl_timeout(self) -> None:
        self.brown_out()

    def _come_to_rest(self) -> Iterator[str]:
        # Enabling an output just before RUN is the usual order, so only a wait is in doubt.
        for index in range(3):
            for output in self._outputs_of(index):
                if output in self._started or not self._registers[_PWM + output]:
                    continue
                if self._sync() and self._started:
                    yield f"PATRUN (0x09): unknown whether LED{output + 1} joins in after RUN1"
                else:
                    yield f"PATRUN (0x09): unknown whether a pattern starts without RUN{index + 1}"

    def _value(self, register: int) -> int:
        value = self._registers[register]
        if register == _STATUS:
            now = self._oscillator.now()
            for index, controller in self._controllers.items():
                if self.busy_during_delay or not controller.is_delaying(now):
                    value |= controller.is_running(now) << index
        return value

    def _read(self, register: int) -> int:
        if not (self._enabled() or self.reads_in_standby or register in (_RSTIDR, _GCR)):
            return 0  # "Standby mode"
        value = self._value(register)
        if register == _STATUS:
            self._registers[_STATUS] &= ~_PUIS
        return value

    def _write(self, register: int, value: int) -> None:
        if register == _RSTIDR:
            if value == 0x55:
                self._software_reset()
        elif register == _PATRUN:
            self._run_and_stop(value)
            self._stale = True
        elif register == _GCR or self._enabled() or self.keeps_standby_writes:  # "Standby mode"
            toggled = self._registers[register] ^ value
            self._store(register, value)
            if register == _LEDCTR and toggled & _SYNC:
                self._controllers = {}
                self._started = set()
                self._waiting = set()
            elif register == _LEDEN and self._waiting:
                self._run_waiting(_OUTPUTS_IN[toggled & 7])

    def _sync(self) -> bool:
        return bool(self._registers[_LEDCTR] & _SYNC)

    def _controller_of(self, output: int) -> int:
        return 0 if self._sync() else output

    def _outputs_on(self) -> int:
        """Return a bit for each enabled output."""
        registers = self._registers
        return registers[_LEDEN] & 7 if registers[_GCR] & _CHIPEN else 0

    def _outputs_in_pattern_mode(self) -> int:
        """Return a bit for each enabled output in pattern mode."""
        first, second, third = self._registers[_LCFG : _LCFG + 3]
        return self._outputs_on() & (
            first & _LEDMD | (second & _LEDMD) << 1 | (third & _LEDMD) << 2
        )

    def _outputs_of(self, index: int) -> tuple[int, ...]:
        """Return the enabled outputs in pattern mode that a controller drives."""
        if self._sync():
            return () if index else _OUTPUTS_IN[self._outputs_in_pattern_mode()]
        return _OUTPUTS_IN[self._outputs_in_pattern_mode() & 1 << index]

    def _pattern(self, index: int) -> Pattern:
        first = _PAT + 5 * index
        return decode(bytes(self._registers[first : first + 5]), sync=self._sync())

    def _patterns_of(self, index: int) -> tuple[Pattern, ...]:
        sync = self._sync()
        first, size = (_PAT, 15) if sync else (_PAT + 5 * index, 5)
        peak = max(self._peaks_of(index)) if self.peak_scales_ramps else 255
        return decode_chain(bytes(self._registers[first : first + size]), peak, sync=sync)

    def _peaks_of(self, index: int) -> list[int]:
        return [self._registers[_PWM + output] for output in self._outputs_of(index)]

    def _run_and_stop(self, bits: int) -> None:
        now = self._oscillator.now()
        for index in range(3):
            if bits & _STOP << index:
                self._waiting.discard(index)
                controller = self._controllers.get(index)
                if controller and controller.is_running(now):
                    controller.stop()
                    self._warn(
                        f"PATRUN (0x09): unknown what an enabled output does after STOP{index + 1}"
                    )
            elif bits >> index & 1 and self._enabled():
                if self._outputs_of(index):
                    self._run(index)
                else:
                    self._waiting.add(index)

    def _run_waiting(self, switched: tuple[int, ...]) -> None:
        """Use up each early RUN for the outputs that LEDEN has just switched.

        The datasheet gives no order, but OPPO's and YADRO's drivers write RUN before LEDEN.
        """
        for index in self._waiting & {self._controller_of(output) for output in switched}:
            self._run(index)

    def _run(self, index: int) -> None:
        self._waiting.discard(index)
        self._start(index)
        self._started.update(self._outputs_of(index))

    def _start(self, index: int) -> None:
        if self._outputs_of(index):
            self._controllers[index] = Controller(
                self._oscillator.now(), self._patterns_of(index), delay_repeats=self.delay_repeats
            )

    def _start_on_enable(self) -> None:
        """Start every pattern. Only LED1's own, out of reset, is known to start like this."""
        for index in range(3):
            self._start(index)
        own = (_LEDCTR, *range(_PAT, _PAT + 5))
        if all(self._registers[register] == self.defaults[register] for register in own):
            self._started.add(0)

    def _refresh(self) -> None:
        enabled = self._enabled()
        if enabled and not self._was_enabled:
            self._waiting = set()
            self._start_on_enable()
        self._was_enabled = enabled
        now = self._oscillator.now()
        if self._started:
            self._started.intersection_update(_OUTPUTS_IN[self._outputs_in_pattern_mode()])
        for index in sorted(self._controllers):
            self._refresh_controller(index, now)
        self._refresh_faders(now)

    def _refresh_controller(self, index: int, now: int) -> None:
        outputs = self._outputs_of(index)
        if not outputs:
            del self._controllers[index]
        else:
            controller = self._controllers[index]
            controller.load(now, self._patterns_of(index))
            for output in outputs:
                lowered = 0 < self._registers[_PWM + output] < 255
                if lowered and controller.is_running(now) and controller.has_ramps():
                    self._warn(
                        f"PWM{output + 1} (0x{_PWM + output:02X}): unknown whether a peak under "
                        "255 shortens the pattern's ramps"
                    )

    def _refresh_faders(self, now: int) -> None:
        registers = self._registers
        on, sync = self._outputs_on(), self._sync()
        for output, fader in enumerate(self._faders):
            source = 0 if sync else output  # "Manual control mode"
            config, target = registers[_LCFG + output], registers[_PWM + source]
            if on >> output & 1 and config & (_FADE_IN | _FADE_OUT) and not config & _LEDMD:
                pattern = self._pattern(source)
                rise = pattern.rise if config & _FADE_IN else 0
                fall = pattern.fall if config & _FADE_OUT else 0
                fader.steer(now, target, rise, fall, by_share=self.peak_scales_ramps)
            else:
                fader.track = steady(target)

    def _glows(self) -> list[Glow]:
        registers = self._registers
        glows = [DARK] * 3
        step = _STEP_MICROAMPS[registers[_IMAX] & 3]
        base = _LOG_BASES[registers[_LEDCTR] & 3]
        for output in _OUTPUTS_IN[self._outputs_on()]:
            if not registers[_LCFG + output] & _LEDMD:
                color = registers[_ILED + output] * step / 1000
                glows[output] = Glow((color,), self._faders[output].track, base=base)
            elif controller := self._controllers.get(self._controller_of(output)):
                colors = _milliamps(bytes(registers[_ILED + output : _PWM : 3]), step)
                glows[output] = Glow(colors, controller.track, registers[_PWM + output], base=base)
        return glows
