"""The light that the contract promises, worked out without any driver."""

import itertools

RED, GREEN, BLUE, WHITE, ORANGE = 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0xFF8000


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
    """The ms by which an edge of a staggered loop may lie off. A run of one color is a step."""
    runs = itertools.groupby(steps, key=lambda step: step[0])
    most = min(150, 250 * min(period(list(run)) for _, run in runs)) + 1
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
