"""Texas Instruments LP5814, LP5816 and LP5817, and all that the LP5815 shares with them.

Sections are those of TI's LP5815 datasheet, Rev. A (August 2025); section 4 compares the parts. A
fourth output takes the next register or bit after the third.
"""

from __future__ import annotations

from ledsim._chips.chip import RegisterMap, ThermalChip
from ledsim._chips.glow import DARK, LOG_BASE, Glow
from ledsim._chips.lp_engine import ORDERS, PATTERN_SIZE, PATTERNS, TIMES, Engine, enabled_patterns
from ledsim._chips.wave import Fader, Track, steady
from ledsim._clock import Clock

CHIP_EN = 0x00
_MAX_CURRENT, _ENABLES, _FADES, _MODES, _ENGINE_CHOICES = range(0x01, 0x06)
_SHUTDOWN, _RESET, _UPDATE, _START, _STOP = range(0x0D, 0x12)
_PAUSE, _FLAG_CLR, _DC, _MANUAL_PWM, _FLAG = 0x12, 0x13, 0x14, 0x18, 0x40

_COMMAND_KEYS = {_SHUTDOWN: 0x33, _RESET: 0xCC, _UPDATE: 0x55, _START: 0xFF, _STOP: 0xAA}
_LOCKED_WHILE_BUSY = frozenset((*range(ORDERS, _SHUTDOWN), *range(PATTERNS, _FLAG)))  # Table 7-4
_POR, _TSD, _ENGINE_BUSY, _OUT_BUSY = 0x01, 0x02, 0x04, 0x08
_EXP_EN = 0x10
_WAKE_EDGES = 8


class LP581x(ThermalChip):
    """Outputs with 8-bit currents, PWM and fades, and on some parts four animation engines."""

    _BROADCAST = 0x34  # 7.5.2
    _CURRENT_REGISTERS = frozenset(range(_DC, _MANUAL_PWM))
    _STAGED_REGISTERS = _LOCKED_WHILE_BUSY | frozenset(range(_MAX_CURRENT, ORDERS))
    _POWER_OFF_VOLTS, _POWER_ON_VOLTS = 2.1, 2.3  # 6.5
    _MAX_SUPPLY_VOLTS = _MAX_BUS_VOLTS = 5.5  # 6.3
    _TRIP_CELSIUS, _RELEASE_CELSIUS = 150.0, 135.0  # 6.5; the prose of 7.3.6.2 is 5 higher
    _SCL_TIMEOUT = 0.1  # 7.4.4
    _ANIMATED = False

    def __init__(self, name: str, address: int, clock: Clock) -> None:
        super().__init__(name, address, clock)
        self.keeps_standby_writes = True
        self._applied = bytes(ORDERS)  # 0x01-0x05 as of the last UPDATE (Table 7-6)
        self._faders: list[Fader] = []
        self._engines: dict[int, Engine] = {}
        self._started = 0
        self._paused_at: int | None = None
        self._shut_down = False
        self._sda_falls = 0

    @classmethod
    def _register_map(cls) -> RegisterMap:
        outputs = (1 << cls._OUTPUTS) - 1
        masks = {
            CHIP_EN: 0x01,
            _MAX_CURRENT: 0x01,
            _ENABLES: outputs,
            _FADES: 0xF0 | outputs,
            _MODES: outputs << 4,
            **dict.fromkeys((_SHUTDOWN, _RESET, _UPDATE, _FLAG_CLR, _FLAG), 0),
            **dict.fromkeys(range(_DC, _DC + cls._OUTPUTS), 0xFF),
            **dict.fromkeys(range(_MANUAL_PWM, _MANUAL_PWM + cls._OUTPUTS), 0xFF),
        }
        if cls._ANIMATED:
            masks[_MODES] |= outputs
            masks[_ENGINE_CHOICES] = (1 << 2 * cls._OUTPUTS) - 1
            masks.update({_START: 0, _STOP: 0, _PAUSE: 0x01})
            masks.update(dict.fromkeys(_LOCKED_WHILE_BUSY, 0xFF))
            masks.update(dict.fromkeys(range(PATTERNS + 1, _FLAG, PATTERN_SIZE), 0x0F))
        return {register: (0, mask) for register, mask in sorted(masks.items())}

    def _awake(self) -> bool:
        return self._powered and not self._shut_down

    def _enabled(self) -> bool:
        return bool(self._registers[CHIP_EN] & 1)

    def _nominal_pwm_frequency(self) -> float:
        return 23_000.0

    def _reset(self) -> None:
        super()._reset()
        self._applied = bytes(self._registers[:ORDERS])
        self._faders = [Fader() for _ in range(self._OUTPUTS)]
        self._engines = {}
        self._shut_down = False

    def _flag_power_on(self) -> None:
        self._registers[_FLAG] |= _POR

    def _shut_off(self) -> None:
        self._reset()
        self._shut_down = True
        self._sda_falls = 0

    def _on_scl_timeout(self) -> None:
        self.brown_out()  # 7.4.4, method 2: it shuts down, and starts afresh when SCL rises

    def _on_scl_pulse(self) -> None:
        super()._on_scl_pulse()
        self._sda_falls = 0  # 7.4.4, method 1: SCL must stay high throughout

    def _on_sda_fall(self) -> None:
        self._sda_falls += 1
        if self._shut_down and self._sda_falls >= _WAKE_EDGES:
            self.brown_out()

    def _step(self, *, writing: bool) -> None:
        previous = self._pointer
        super()._step(writing=writing)
        if writing and (previous in _COMMAND_KEYS or self._pointer in _COMMAND_KEYS):
            self._warn("Commands (0x0D-0x11): unknown what a burst across them does")

    def _value(self, register: int) -> int:
        value = self._registers[register]
        if register == _FLAG and (busy := self._busy_engines()):
            value |= _ENGINE_BUSY
            # 7.3.4.3: the flag follows the engine that an output selects, even in manual mode.
            for output in range(self._OUTPUTS):
                if self._engine_of(output) in busy:
                    value |= _OUT_BUSY << output
        return value

    def _write(self, register: int, value: int) -> None:
        if register in _COMMAND_KEYS:
            if value == _COMMAND_KEYS[register]:
                self._command(register)
                self._stale = True
        elif register == _FLAG_CLR:
            if self._enabled():  # 7.3.6
                self._registers[_FLAG] &= ~(value & (_POR | _TSD))
                self._stale = True  # A chip that is still hot raises its flag again.
        elif register in _LOCKED_WHILE_BUSY and self._engines and self._busy_engines():
            return
        elif register == CHIP_EN or self._enabled() or self.keeps_standby_writes:
            self._store(register, value)

    def _command(self, command: int) -> None:
        """Carry out a command (7.5.3)."""
        if command == _SHUTDOWN:
            self._shut_off()
        elif command == _RESET:
            self._software_reset()
        elif not self._enabled():
            return
        elif command == _UPDATE:
            self._applied = bytes(self._registers[:ORDERS])
        elif command == _STOP:
            self._engines = {}
        elif not self._registers[_PAUSE]:
            self._start()

    def _start(self) -> None:
        chosen = {
            self._engine_of(output)
            for output in range(self._OUTPUTS)
            if self._applied[_MODES] >> output & 1
        }
        self._started = self._oscillator.now()
        self._engines = {
            index: Engine(self._registers, index, self._warn)
            for index in sorted(chosen)
            if enabled_patterns(self._registers, index)
        }

    def _engine_of(self, output: int) -> int:
        return self._applied[_ENGINE_CHOICES] >> 2 * output & 3

    def _engine_time(self, now: int) -> int:
        return (now if self._paused_at is None else self._paused_at) - self._started

    def _busy_engines(self) -> list[int]:
        elapsed = self._engine_time(self._oscillator.now())
        return [index for index, engine in self._engines.items() if engine.is_busy(elapsed)]

    def _refresh(self) -> None:
        registers, applied = self._registers, self._applied
        now = self._oscillator.now()
        if self._hot:
            registers[_FLAG] |= _TSD
        if not self._enabled():
            self._engines = {}
        if registers[_PAUSE] and self._paused_at is None:
            self._paused_at = now
        elif not registers[_PAUSE] and self._paused_at is not None:
            self._started += now - self._paused_at
            self._paused_at = None
        fading = applied[_ENABLES] & applied[_FADES] & ~applied[_MODES] if self._enabled() else 0
        for output, fader in enumerate(self._faders):
            target = registers[_MANUAL_PWM + output]
            if fading >> output & 1:
                # 7.3.2: every change takes the whole fade time, however small it is.
                time = TIMES[applied[_FADES] >> 4]
                fader.steer(now, target, time, time, by_share=False)
            else:
                fader.track = steady(target)

    def _engine_track(self, output: int) -> Track:
        engine = self._engines.get(self._engine_of(output))
        if not engine:
            return steady(0)
        track = engine.track(self._started)
        return track if self._paused_at is None else steady(track.level(self._paused_at))

    def _glows(self) -> list[Glow]:
        glows = [DARK] * self._OUTPUTS
        if self._hot or not self._enabled():
            return glows
        applied = self._applied
        modes = applied[_MODES]
        steps_per_milliamp = 5 if applied[_MAX_CURRENT] else 10  # 7.3.1
        for output, fader in enumerate(self._faders):
            if applied[_ENABLES] >> output & 1:
                glows[output] = Glow(
                    (self._registers[_DC + output] / steps_per_milliamp,),
                    self._engine_track(output) if modes >> output & 1 else fader.track,
                    base=LOG_BASE if modes & _EXP_EN << output else None,
                )
        return glows


class LP5814(LP581x):
    """Four outputs, with engines."""

    _ADDRESSES = (0x2C,)
    _OUTPUTS = 4
    _ANIMATED = True


class LP5816(LP581x):
    """Four outputs, without engines."""

    _ADDRESSES = (0x2C,)
    _OUTPUTS = 4


class LP5817(LP581x):
    """Three outputs, without engines."""

    _ADDRESSES = (0x2D,)
