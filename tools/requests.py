"""Seeded requests of every shape, tidy and awkward, for searches and comparisons."""

from collections.abc import Callable
from random import Random

Steps = list[tuple[int, float, float]]

_COLORS = (0xFF0000, 0x00FF00, 0x0000FF, 0xFF8000, 0xFFFF00, 0xFFFFFF, 0x804000, 0x100800, 0x33)
_TIDY = (0.05, 0.1, 0.13, 0.2, 0.25, 0.26, 0.5, 0.52, 1, 1.04, 1.5, 2, 3, 4, 8)
_MOST_STEPS = 20


def color(chance: Random) -> int:
    return chance.choice(_COLORS) if chance.random() < 0.8 else chance.randrange(1 << 24)


def seconds(chance: Random, none: float = 0.1) -> float:
    """A time, which is 0 with the probability `none`."""
    if chance.random() < none:
        return 0
    if chance.random() < 0.35:
        return chance.choice(_TIDY)
    longest = chance.choice((0.1, 0.6, 0.6, 3, 3, 9, 17, 40))
    return round(chance.uniform(0.005, longest), chance.choice((2, 3, 6)))


def count(chance: Random) -> int | None:
    return None if chance.random() < 0.6 else chance.choice((1, 2, 3, 3, 4, 6, 14, 15, 30, 144))


def _edge(chance: Random) -> float:
    return seconds(chance, none=0.55)


def _pulse(chance: Random) -> Steps:
    return [(color(chance), _edge(chance), seconds(chance)), (0, _edge(chance), seconds(chance))]


def _train(chance: Random) -> Steps:
    (_, rise, on), (_, fall, gap) = _pulse(chance)
    rest = chance.choice((gap, gap + 0.05, gap + seconds(chance), seconds(chance)))
    pulses, steps = chance.choice((1, 2, 2, 3, 4, 10)), []
    for _ in range(chance.choice((1, 1, 2, 3, 4))):
        steps += [(color(chance), rise, on), (0, fall, gap)] * pulses
        steps[-1] = (0, fall, rest)
    return steps


def _code(chance: Random) -> Steps:
    lit, steps = color(chance), []
    for _ in range(chance.randint(2, 5)):
        (_, rise, on), (_, fall, gap) = _pulse(chance)
        soft = chance.random() < 0.3
        steps += [(lit, rise * soft, on), (0, fall * soft, gap)] * chance.choice((1, 1, 2, 3))
        steps[-1] = (0, fall * soft, gap + seconds(chance, none=0.4))
    return steps


def _in_turn(chance: Random) -> Steps:
    fade, hold = _edge(chance), seconds(chance, none=0.4)
    colors = chance.sample((0xFF0000, 0x00C000, 0x000033, 0), chance.randint(2, 4))
    return [(each, fade, hold) for each in colors]


def _over_steady(chance: Random) -> Steps:
    return [(lit | 0x004000, fade, hold) for lit, fade, hold in _pulse(chance)]


def _one_hue(chance: Random) -> Steps:
    ramps = chance.random() < 0.5  # a step that only ramps takes the least room
    shades = (0, 0, 0xFF8000, 0xFF8000, 0x804000, 0x100800)
    return [
        (chance.choice(shades), seconds(chance) if ramps else _edge(chance), _edge(chance) * more)
        for more in chance.choices((not ramps, True), (9, 1), k=chance.randint(2, _MOST_STEPS))
    ]


def _anything(chance: Random) -> Steps:
    length = chance.choice((1, 2, 3, 4, 4, 6, 12))
    return [(color(chance), _edge(chance), _edge(chance)) for _ in range(length)]


_SHAPES: tuple[Callable[[Random], Steps], ...] = (
    *(_pulse, _train, _train, _code, _code),
    *(_in_turn, _in_turn, _over_steady, _one_hue, _one_hue, _anything),
)


def loop(chance: Random) -> Steps:
    """Up to 20 steps that take some time."""
    steps = chance.choice(_SHAPES)(chance)
    if chance.random() < 0.15:
        steps.insert(0, (0, _edge(chance), seconds(chance)))
    if chance.random() < 0.15:
        steps.append(steps.pop(0))
    if chance.random() < 0.15:
        i = chance.randrange(len(steps))
        steps.insert(i + 1, (steps[i][0], _edge(chance), _edge(chance)))
    del steps[_MOST_STEPS:]
    return steps if any(fade or hold for _, fade, hold in steps) else [(0xFF0000, 0, 1)]


def varied(chance: Random, steps: Steps) -> Steps:
    """`steps` with one thing changed: one time, or a time wherever it stands."""
    i, place = chance.randrange(len(steps)), chance.choice((1, 2))
    old = steps[i][place]
    new = seconds(chance) if chance.random() < 0.5 else round(old * chance.uniform(0.7, 1.4), 3)
    everywhere = chance.random() < 0.7
    changed = []
    for k, (lit, fade, hold) in enumerate(steps):
        if k == i or (everywhere and steps[k][place] == old and bool(lit) == bool(steps[i][0])):
            fade, hold = (new, hold) if place == 1 else (fade, new)
        changed.append((lit, fade, hold))
    return changed if any(fade or hold for _, fade, hold in changed) else steps
