"""A rig that watches a simulated chip's light."""

import functools
from contextlib import contextmanager

import pytest

from ledsim import Bus

from support.contract import WHITE, first_rise, levels_at, period, pulse_steps, rgb, stagger_slips
from support.fakes import DevI2C
from support.parts import PARTS


def ticks_of(bus):
    """A `ticks_ms` on the bus's clock, which wraps one second into every test."""
    return lambda: (int(bus.time * 1000 + 1e-6) - 1000) % (1 << 29)


def sleep_as_told(rig, scheduler, seconds):
    """Let time pass, calling `update` only when it asks. Returns the light."""
    end = rig.bus.time + seconds
    with rig.chip.record() as light:
        while (wait := scheduler.update()) is not None and rig.bus.time + wait <= end + 1e-9:
            assert wait > 0
            rig.bus.advance(wait)
        rig.bus.advance(max(0, end - rig.bus.time))
    return light


class Film:
    """Currents that a list may equal, give or take rounding."""

    def __init__(self, expected):
        self.expected = expected

    def __eq__(self, light):
        return light == self.expected or light == pytest.approx(self.expected, abs=1e-6)

    def __repr__(self):
        return repr(self.expected)


class Rig:
    """A driver on a simulated chip. Every register write is checked against the current limit."""

    def __init__(self, name, *, build=True, address=None, **options):
        self.part = PARTS[name]
        self.bus = Bus()
        self.chip = self.bus.attach(name, address)
        self.led = None
        self.ceiling = None  # a limit to use in place of max_current
        self.chip.watchers.append(self.check_limit)
        if build:
            self.build(**options)

    @functools.cached_property
    def i2c(self):
        """What the driver is given: Blinka's own busio.I2C, unless a test has set another."""
        return DevI2C(self.bus).i2c()

    @property
    def locked(self):
        return self.bus.locked or getattr(self.i2c, "_locked", False)

    def build(self, **options):
        self.led = None
        self.led = self.part.driver(self.i2c, self.chip.address, **options)
        return self.led

    @property
    def limits(self):
        """max_current for each output, in the default order."""
        limit = self.led.max_current
        three = limit if isinstance(limit, tuple) else (limit,) * 3
        return (*three, min(three))[: self.part.outputs]

    def check_limit(self):
        if self.led is not None and any(peaks := self.chip.peak_currents):
            limits = self.ceiling or self.limits
            for peak, limit in zip(peaks, limits, strict=True):
                assert peak <= limit + 1e-9, f"{peaks} passes {limits} mA"

    @contextmanager
    def old_limit_allowed(self, new):
        new = new if isinstance(new, tuple) else (new,) * 3
        self.ceiling = tuple(map(max, self.limits, (*new, min(new))))
        try:
            yield
        finally:
            self.ceiling = None

    def set_max_current(self, value):
        with self.old_limit_allowed(value):
            self.led.max_current = value

    @property
    def resolution(self):
        """mA: half a step of PWM on the WD parts and of current elsewhere, plus the BCT's 1/128."""
        highest = max(self.limits)
        if self.part.dims_by_pwm:
            return highest / 500
        step = self.part.step if highest <= 12.75 else 0.25
        return step / 2 + highest / 120

    def milliamps(self, levels):
        scale = self.led.brightness / 255
        return [limit * level * scale for limit, level in zip(self.limits, levels, strict=False)]

    def assert_levels(self, *levels):
        levels = (*levels, 0)[: self.part.outputs]
        for got, want in zip(self.chip.currents, self.milliamps(levels), strict=True):
            assert (got > 0) == (want > 0), f"{self.chip.currents} is not {levels}"
            # The least that is not dark may be a whole step.
            slack = self.resolution * (2 if want < self.resolution else 1)
            assert got == pytest.approx(want, abs=slack), f"{self.chip.currents} is not {levels}"

    def assert_steady(self, color, *white):
        for seconds in (0, 0.07, 0.7, 7):
            self.bus.advance(seconds)
            self.assert_levels(*rgb(color), *white)

    def assert_plays(
        self, steps, n=None, delay=0, *, since=None, outputs=(0, 1, 2), bent=False, staggered=False
    ):
        """Follow the light for two laps, and again hours later. ``since`` is when it started.

        ``bent`` is for the BCT3253's ramps of two speeds: only the holds are compared.
        ``staggered`` allows the BCT3253 and AW2026 what the contract does for such a loop.
        """
        since = self.bus.time if since is None else since
        lap = period(steps)
        first = self.bus.time - since
        moments = [first + (delay + 2 * lap) * (i + 0.31) / 90 for i in range(90)]
        if n is not None:
            moments += [delay + (n - 1 + i / 10 + 0.031) * lap for i in range(25)]
        moments += [first + delay + 5000 * lap + lap * (i + 0.31) / 12 for i in range(12)]
        loose = staggered and not self.part.joins_times
        slips = stagger_slips(steps) if loose else range(-27, 28) if bent else range(-9, 10)  # ms
        slack, scales = 2 * self.resolution, self.milliamps((1, 1, 1))
        for moment in sorted(m for m in moments if m >= first):
            self.bus.advance(max(0, since + moment - self.bus.time))
            currents, (exact, _) = self.chip.currents, levels_at(steps, moment, n, delay)
            # Only a current that is not plainly right needs the light around its moment.
            doubtful = [
                i for i in outputs if i < 3 and abs(currents[i] - exact[i] * scales[i]) > slack
            ]
            around = doubtful and [levels_at(steps, moment + ms / 1000, n, delay) for ms in slips]
            if bent and any(ramp for _, ramp in around):
                continue
            for i in doubtful:
                span, got = [levels[i] * scales[i] for levels, _ in around], currents[i]
                if not (loose and moment < first_rise(steps, i) and got == 0):
                    assert min(span) - slack <= got <= max(span) + slack, (
                        f"output {i} at {moment:.3f} s sinks {got:.3f} mA, not {span[9]:.3f}"
                    )

    def assert_pulses(self, timing, channel=None, **options):
        if channel is not None:
            options["outputs"] = (channel,)
        steps = pulse_steps(timing, None if channel is None else WHITE)
        self.assert_plays(steps, timing.n, timing.delay, **options)

    def film(self, seconds=9, frames=60):
        """The light from now on."""
        light = []
        self.bus.advance(0.0113)
        for _ in range(frames):
            light += self.chip.currents
            self.bus.advance(seconds / frames)
        return Film(light)

    def assert_same_light(self, other, seconds=9, frames=60):
        assert self.film(seconds, frames).expected == other.film(seconds, frames)

    @contextmanager
    def silence(self):
        """Nothing in the block may use the bus."""
        self.bus.log.clear()
        yield
        assert self.bus.log == []

    @contextmanager
    def no_writes(self):
        self.bus.log.clear()
        yield
        assert [t for t in self.bus.log if len(t.written) > 1] == []

    def send(self, writes):
        """Write "register=value" pairs in hex, as another program would."""
        assert self.bus.try_lock()
        for pair in writes.split():
            self.bus.writeto(self.chip.address, bytes.fromhex(pair.replace("=", "")))
        self.bus.unlock()
