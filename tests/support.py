"""The contract's light, and a rig that watches the simulator's."""

import itertools
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from parts import PARTS

from ledsim import Bus
from tools.sources import PACKAGES

RED, GREEN, BLUE, WHITE, ORANGE = 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0xFF8000


START = "import board, time\nfrom awled.aw2026 import AW2026\nled = AW2026(board.I2C())\n"


def peaks(output):
    """The highest mA of each output, from what a command has drawn."""
    return [float(peak) for peak in re.findall(r"(?m)^  [RGBW] .* ([\d.]+) mA$", output)]


def rgb(color):
    return (color >> 16, color >> 8 & 255, color & 255)


def pulse_steps(timing, color=None):
    color = timing.color if color is None else color
    return [
        (color, timing.fade_in_time, timing.on_time),
        (0, timing.fade_out_time, timing.off_time),
    ]


def period(steps):
    return sum(fade + hold for _, fade, hold in steps)


def levels_at(steps, time, n=None, delay=0):
    """The contract's light: (red, green, blue) levels at ``time``, and whether it is in a ramp."""
    time -= delay
    if time < 0 and delay:
        return (0, 0, 0), False
    if n is not None and time >= n * period(steps):
        return rgb(steps[-1][0]), False
    time %= period(steps)
    before = steps[-1][0]
    for color, fade, hold in steps:
        if time < fade:
            ends = zip(rgb(before), rgb(color), strict=True)
            return tuple(a + (b - a) * time / fade for a, b in ends), True
        if time < fade + hold:
            return rgb(color), False
        time -= fade + hold
        before = color
    return rgb(before), False


def stagger_slips(steps):
    """The ms by which an edge of a staggered loop may lie off."""
    most = min(150, 250 * min(fade + hold for _, fade, hold in steps)) + 1
    return [most * i / 30 for i in range(-30, 31)]


def first_rise(steps, output):
    """When an output of a loop first rises, with the slip allowed; 0 if it never does."""
    for i, (color, _, _) in enumerate(steps):
        if rgb(color)[output] > rgb(steps[i - 1][0])[output]:
            return period(steps[:i]) + 0.15
    return 0


def fits(asked, actual):
    """The contract's rule for one time."""
    return abs(actual - asked) <= max(0.3, asked / 2) + 1e-3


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


def in_threads(function, *argument_lists):
    """Call `function` in a thread for each list of arguments, switching between them very often."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(len(argument_lists)) as pool:
            for call in [pool.submit(function, *arguments) for arguments in argument_lists]:
                call.result()
    finally:
        sys.setswitchinterval(interval)


def interrupted(call, handler, place, stride=40):
    """Run `handler` before line number `place` of `call`. False if it has no such line.

    Every line of an indicator counts, and of those under it one in `stride`, or all in a soak.
    """
    lines, count, ran = itertools.count(), itertools.count(), []
    stride = 1 if "SOAK" in os.environ else stride

    def trace(frame, event, argument):
        module = frame.f_globals["__name__"]
        if not module.startswith((*PACKAGES, "lights")):
            return None
        is_own = module in ("ledcore.indicator", "ledcore._rules", "lights")
        if event == "line" and (is_own or next(lines) % stride == 0) and next(count) == place:
            ran.append(True)
            handler()
        return trace

    sys.settrace(trace)
    try:
        call()
    finally:
        sys.settrace(None)
    return bool(ran)


def forget_late_modules(monkeypatch):
    """Unload them, so that the next call is a first use."""
    late = re.compile(r"(ledcore|\w+led)\._(plan|fit_|pool|draw|keep|morse|setup|fade|settings)")
    for module in filter(late.match, list(sys.modules)):
        package, _, name = module.partition(".")
        monkeypatch.delitem(sys.modules, module)
        monkeypatch.delattr(sys.modules[package], name, raising=False)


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
        self.i2c = self.bus  # what the driver is given
        self.led = None
        self.ceiling = None  # a limit to use in place of max_current
        self.chip.watchers.append(self.check_limit)
        if build:
            self.build(**options)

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
