"""Says what an exported light really does."""

import itertools

from ledcli import _report
from ledsim import Bus, Light

_WATCHED = 300  # the seconds of an endless light that are looked at, which is two of any lap
_LONGEST = 3600  # the most seconds that are looked at when some outputs count and others do not


def returned(result: object) -> str:
    """From what the driver made of a color or of steps. Standby gives None."""
    if isinstance(result, list):
        return f"loops for ever{_report.steps(result)}"
    return "dark, at low power" if result is None else f"steady {_report.color(result)}"


def seen(bus: Bus, order: str, seconds: float | None, endless: int) -> str:
    """From watching the chip, since a function may have done anything.

    :param endless: the outputs that never finish, as a mask
    """
    span = seconds + 1 if seconds else _WATCHED
    counted = [not (endless >> output) & 1 for output in range(len(order))]
    if endless and span > _LONGEST:  # their flashes would be too many, so no count is given
        span, counted = _LONGEST, [False] * len(order)
    with bus.chips[0].record() as light:
        bus.advance(span)
    tracks = zip(*(currents for _, currents in light._points()), strict=True)
    lines = [
        f"\n  {letter}  {_output(light, output, track, span, counted[output])}"
        for output, (letter, track) in enumerate(zip(order, tracks, strict=True))
        if max(track)
    ]
    if seconds:
        return f"takes {_report.seconds(seconds)}" + "".join(lines)
    return "lasts for ever" + "".join(lines) if lines else "dark"


def _output(light: Light, output: int, track: tuple[float, ...], span: float, ends: bool) -> str:
    low, high, last = (f"{round(each, 2):g} mA" for each in (min(track), max(track), track[-1]))
    if low == high:
        return f"steady at {high}"
    flashes = light.flashes(output)
    whole = [(start, end) for start, end in flashes if end < span]
    if not whole:
        return f"moves between {low} and {high}, and is at {last} after {_report.seconds(span)}"
    periods = [later[0] - earlier[0] for earlier, later in itertools.pairwise(whole)]
    lengths = [end - start for start, end in whole]
    pulses = f"pulses to {high}, lit for {_spread(lengths)}"
    if periods:
        pulses += f" every {_spread(periods)}"
    return f"{pulses}, {_report.repeats(len(whole))}" if ends else pulses


def _spread(times: list[float]) -> str:
    least, most = round(min(times), 3), round(max(times), 3)
    return _report.seconds(most) if most - least < 0.0015 else f"{least:g} to {most:g} s"
