"""What every chip model shares: the register file, the I2C target, power and temperature."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from ledsim._chips.glow import DARK, Glow
from ledsim._clock import Clock, Oscillator
from ledsim._light import Light

# Register -> (reset value, bits that a write stores).
RegisterMap = dict[int, tuple[int, int]]
_Drive = tuple[tuple[float, ...], tuple[float, ...]]


class Chip:
    """A simulated chip, made by `Bus.attach`.

    :ivar name: The part's name, in lower case.
    :ivar warnings: Each way in which the light has leant on unknown silicon behaviour, and each
        voltage limit that was passed, once.
    :ivar watchers: Callables that are called, without arguments, after every register write.

    These attributes and `clock_rate` make the model differ from our reading of the datasheet:

    :ivar acks_reset: If False, a reset takes effect but its write raises `OSError`.
    :ivar auto_increment: If False, a burst stays on its first register.
    :ivar delay_repeats: If True, patterns started from then on wait their start delay before every
        cycle. No effect on the LP581x, whose datasheet settles it.
    :ivar keeps_standby_writes: Whether writes in standby are stored. No effect on the BCT3253,
        which has no chip enable.
    :ivar peak_scales_ramps: Whether a ramp over part of the PWM range takes only its share of the
        time. No effect on the BCT3253 and LP581x, whose datasheets settle it.
    :ivar defaults: Register -> reset value, used from the next reset on.
    """

    _ADDRESSES: Sequence[int]  # those that the part can be attached at, the default first
    _BROADCAST: int | None = None
    _CURRENT_REGISTERS: frozenset[int] = frozenset()  # `_glows` reads these, `_refresh` does not.
    _STAGED_REGISTERS: frozenset[int] = frozenset()  # These do nothing until a command reads them.
    _DEFAULT_SUPPLY_VOLTS = 3.6
    _MAX_SUPPLY_VOLTS: float
    _MAX_BUS_VOLTS: float
    _BUS_HEADROOM_VOLTS = math.inf  # The bus may be this far above the supply.
    _OUTPUTS = 3
    _POWER_OFF_VOLTS: float
    _POWER_ON_VOLTS: float
    _SCL_TIMEOUT: float = math.inf  # seconds of SCL low that the chip reacts to

    def __init__(self, name: str, address: int, clock: Clock) -> None:
        defaults, self._masks = self._defaults_and_masks()
        self.name = name
        self.warnings: list[str] = []
        self.watchers: list[Callable[[], object]] = []
        self.acks_reset = True
        self.auto_increment = True
        self.delay_repeats = False
        self.keeps_standby_writes = False
        self.peak_scales_ramps = False
        self.defaults = defaults.copy()
        self._registers = bytearray(256)
        self._address = address
        self._pointer = 0
        self._clock = clock
        self._oscillator = Oscillator(clock)
        self._clock_rate = 1.0
        self._supply = self._DEFAULT_SUPPLY_VOLTS
        self._bus_volts = 0.0
        # This is the highest supply since the bus's voltage was set, so a brown-out is not blamed.
        self._design_supply = self._supply
        self._powered = True
        self._nack = False
        self._stale = True  # A write ends with `_settle` only if this is set.
        self._settled_scaling = False  # This was `peak_scales_ramps` at the last `_settle`.
        self._showing: tuple[Glow, ...] | None = None  # `_shown` fills this in on demand.
        self._driven_at: int | None = None  # `_driven` holds at this time, for `_showing`.
        self._driven: _Drive = ((), ())
        self._doubts: list[str] | None = None  # `_on_time_passing` fills this in on demand.

    def __repr__(self) -> str:
        return f"<{self.name} at 0x{self.address:02X}, {self.mode}>"

    @property
    def address(self) -> int:
        """The I2C address that the chip has now."""
        return self._address

    @property
    def currents(self) -> tuple[float, ...]:
        """The mean current of each output now, in mA."""
        return self._drive()[0]

    @property
    def peak_currents(self) -> tuple[float, ...]:
        """The mA that each output sinks while its PWM is on; 0 where the mean is 0."""
        return self._drive()[1]

    @property
    def mode(self) -> str:
        """``"active"``, ``"standby"`` (I2C alone undoes it) or ``"shutdown"`` (no answer)."""
        if not self._awake():
            return "shutdown"
        return "active" if self._enabled() else "standby"

    @property
    def pwm_frequency(self) -> float:
        """The PWM frequency in Hz, with the oscillator's error."""
        return self._nominal_pwm_frequency() * self._oscillator.pace.rate

    @property
    def clock_rate(self) -> float:
        """The oscillator's speed against nominal: at 1.05 engines and fades run 5 % fast."""
        return self._clock_rate

    @clock_rate.setter
    def clock_rate(self, rate: float) -> None:
        if not 0 < rate < math.inf:
            raise ValueError(f"clock_rate must be finite and above 0, not {rate!r}")
        self._clock_rate = rate
        self._tune()

    @property
    def supply(self) -> float:
        """The supply in volts. Under the power-on threshold the chip is dark and silent."""
        return self._supply

    @supply.setter
    def supply(self, volts: float) -> None:
        if not 0 <= volts < math.inf:
            raise ValueError(f"supply must be finite and 0 or more, not {volts!r}")
        self._supply = volts
        self._design_supply = max(self._design_supply, volts)
        if volts > self._MAX_SUPPLY_VOLTS:
            self._warn(f"Supply voltage: above the {self.name}'s {self._MAX_SUPPLY_VOLTS} V limit")
        powered = volts >= (self._POWER_OFF_VOLTS if self._powered else self._POWER_ON_VOLTS)
        if powered == self._powered:
            self._settle()
        else:
            self._powered = powered
            self.brown_out()

    def brown_out(self) -> None:
        """Let the supply dip for an instant, causing a power-on reset."""
        self._reset()
        self._flag_power_on()
        self._settle()

    def peek(self, register: int) -> int:
        """Return the register's present value, without the side effects or limits of a read."""
        if not 0 <= register <= 0xFF:
            raise ValueError(f"register must be from 0 to 0xFF, not {register!r}")
        return self._value(register)

    @contextlib.contextmanager
    def record(self) -> Iterator[Light]:
        """Keep the light while a ``with`` block runs. Recordings may nest or overlap."""
        light = Light(self._shown, self._oscillator, self._clock)
        try:
            yield light
        finally:
            light._stop()

    @classmethod
    @cache
    def _defaults_and_masks(cls) -> tuple[dict[int, int], dict[int, int]]:
        registers = cls._register_map()
        return (
            {register: value for register, (value, _) in registers.items()},
            {register: mask for register, (_, mask) in registers.items()},
        )

    def _shown(self) -> tuple[Glow, ...]:
        """Return what each output shows. It is the same object until something acts on the chip."""
        if self._showing is None:
            glows = self._glows() if self._awake() else [DARK] * self._OUTPUTS
            self._showing = tuple(
                [DARK if glow is DARK or glow.is_dark() else glow for glow in glows]
            )
            self._driven_at = None
        return self._showing

    def _drive(self) -> _Drive:
        """Return `currents` and `peak_currents`."""
        glows = self._showing or self._shown()
        time = self._clock.now
        if time != self._driven_at:
            now = self._oscillator.pace.count(time)
            means, peaks = [], []
            for glow in glows:
                peak, duty = (0.0, 0.0) if glow is DARK else glow.at(now)
                means.append(peak * duty)
                peaks.append(peak if duty else 0.0)
            self._driven_at, self._driven = time, (tuple(means), tuple(peaks))
        return self._driven

    # The bus calls these.

    def _install(self) -> None:
        """Power up on being attached."""
        self.brown_out()

    def _awake(self) -> bool:
        """Return whether the chip answers on the bus."""
        return self._powered

    def _answers_at(self) -> tuple[int, ...]:
        """Return the addresses that the chip acknowledges now."""
        if not self._awake():
            return ()
        return (self.address,) if self._BROADCAST is None else (self.address, self._BROADCAST)

    def _receive(self, index: int, value: int) -> bool:
        """Take a write's byte, counted from 0, and return whether it was acknowledged."""
        if not self._awake():
            return False
        if index == 0:
            self._point(value)
            return True
        if index > 1:
            self._step(writing=True)
        self._nack = False
        self._write(self._pointer, value)
        if self._stale or self._settled_scaling != self.peak_scales_ramps:
            self._settle()
        self._doubts = None
        if self.watchers:
            for watcher in tuple(self.watchers):
                watcher()
        return not self._nack

    def _send(self, index: int) -> int:
        """Return a read's byte, counted from 0."""
        if index:
            self._step(writing=False)
        return self._read(self._pointer)

    def _on_bus_voltage(self, volts: float) -> None:
        """React to being attached, or to the pull-ups' voltage being set."""
        self._bus_volts = volts
        self._design_supply = self._supply
        if volts > self._MAX_BUS_VOLTS:
            self._warn(f"Bus voltage: above the {self.name}'s {self._MAX_BUS_VOLTS} V limit")

    def _on_time_passing(self) -> None:
        """React to a wait being about to start. Time on the wire is not a wait."""
        self._check_headroom()
        if self._doubts is None:
            self._doubts = list(self._come_to_rest())
        for doubt in self._doubts:
            self._warn(doubt)

    def _on_scl_pulse(self) -> None:
        """React to SCL going low, for whatever reason and however briefly."""
        self._check_headroom()

    def _check_headroom(self) -> None:
        # This waits until the bus is used, so that the two voltages can be set in either order.
        excess = self._bus_volts - self._design_supply - self._BUS_HEADROOM_VOLTS
        if excess > 1e-9 and self._powered and self._bus_volts <= self._MAX_BUS_VOLTS:
            self._warn(
                f"Bus voltage: more than {self._BUS_HEADROOM_VOLTS} V above the {self.name}'s VCC"
            )

    def _on_scl_timeout(self) -> None:
        """React to SCL having been low for `_SCL_TIMEOUT`."""

    def _on_sda_fall(self) -> None:
        """React to SDA being pulled low by hand, with SCL high."""

    # The models fill in or extend these.

    @classmethod
    def _register_map(cls) -> RegisterMap:
        raise NotImplementedError

    def _enabled(self) -> bool:
        raise NotImplementedError

    def _nominal_pwm_frequency(self) -> float:
        raise NotImplementedError

    def _glows(self) -> Sequence[Glow]:
        raise NotImplementedError

    def _write(self, register: int, value: int) -> None:
        """Take a byte. Whatever acts other than through `_store` or `_reset` must set `_stale`."""
        raise NotImplementedError

    def _refresh(self) -> None:
        """Bring engines, fades and protections into line with the registers and pins."""
        raise NotImplementedError

    def _come_to_rest(self) -> Iterator[str]:
        """Yield the warnings for a state that is safe to pass through, but not to wait in."""
        yield from ()

    def _reset(self) -> None:
        """Load the reset values. The models also drop their engines and fades."""
        self._stale = True
        registers = self._registers
        registers[:] = bytes(256)
        for register, value in self.defaults.items():
            registers[register] = value

    def _flag_power_on(self) -> None:
        """Set the flag that tells a power-on reset from a software one."""

    def _value(self, register: int) -> int:
        return self._registers[register]

    def _read(self, register: int) -> int:
        return self._value(register)

    def _point(self, sub_address: int) -> None:
        self._pointer = sub_address

    def _step(self, *, writing: bool) -> None:
        """Move on to the next register of a burst."""
        if self.auto_increment:
            self._pointer = (self._pointer + 1) & 0xFF

    def _tune(self) -> None:
        self._oscillator.tune(self._clock_rate)

    # The models call these.

    def _settle(self) -> None:
        """Take up a change. Whatever can alter the light must end with this."""
        self._stale = False
        self._settled_scaling = self.peak_scales_ramps
        self._refresh()
        self._showing = self._doubts = None

    def _store(self, register: int, value: int) -> bool:
        """Store the writable bits, and return whether that changed the register."""
        mask = self._masks.get(register, 0)
        old = self._registers[register]
        new = old & ~mask | value & mask
        if new == old:
            return False
        self._registers[register] = new
        if register in self._CURRENT_REGISTERS:
            self._showing = None
        elif register not in self._STAGED_REGISTERS:
            self._stale = True
        return True

    def _software_reset(self) -> None:
        self._reset()
        self._nack = not self.acks_reset

    def _warn(self, message: str) -> None:
        self._stale = True  # The next write warns again if `warnings` was cleared in between.
        if message not in self.warnings:
            self.warnings.append(message)


class ThermalChip(Chip):
    """A chip with a thermal cut-out."""

    _TRIP_CELSIUS: float
    _RELEASE_CELSIUS: float
    _temperature = 25.0
    _hot = False

    @property
    def temperature(self) -> float:
        """The junction temperature in degrees Celsius."""
        return self._temperature

    @temperature.setter
    def temperature(self, celsius: float) -> None:
        if not math.isfinite(celsius):
            raise ValueError(f"temperature must be finite, not {celsius!r}")
        self._temperature = celsius
        self._hot = celsius >= (self._RELEASE_CELSIUS if self._hot else self._TRIP_CELSIUS)
        self._settle()
