"""The times that each datasheet offers, and which of them fit a request."""

import itertools

from support.contract import fits

WD = (0.13, 0.26, 0.52, 1.04, 2.08, 4.16, 8.32, 16.64)
AW = (0.13, 0.26, 0.38, 0.51, 0.77, 1.04, 1.6, 2.1, 2.6, 3.1, 4.2, 5.2, 6.2, 7.3, 8.3)
LP = (*(i / 20 for i in range(11)), 1, 2, 4, 6, 8)
TABLES = {
    "wd3151": (WD, WD[:6], WD, WD),
    "wd3153": (WD, WD[:6], WD, WD),
    "aw2026": ((0, *AW), (0.04, *AW)) * 2,
    "lp5815": (LP,) * 4,
}


def whole_fit(asked, actual, margin=0):
    return (
        all(fits(a, b + margin) and fits(a, b - margin) for a, b in zip(asked, actual, strict=True))
        and abs(sum(actual) - sum(asked)) <= 0.35 * sum(asked) + 1e-3 - margin
        and (sum(actual[:3]) > 0 or not sum(asked[:3]))
    )


def plain_patterns(name, asked):
    """Every plain pattern of the datasheet whose times each fit."""
    if name != "bct3253":
        tables = zip(asked, TABLES[name], strict=True)
        return itertools.product(*([t for t in table if fits(a, t)] for a, table in tables))
    dwell = [0.0000533, *(0.004 * code for code in range(1, 16))]
    ramps = {63 * lower + 64 * upper for lower in dwell for upper in dwell}

    def half(ramp, hold):
        totals = (code / 2 for code in range(1, 16))
        found = {t: (r, t - r) for t in totals for r in ramps if r <= t and close(ramp, r, hold, t)}
        return found.values()

    def close(ramp, r, hold, total):
        return all(fits(ramp, r + e) and fits(hold, total - r + e) for e in (-0.003, 0.003))

    return (up + down for up in half(*asked[:2]) for down in half(*asked[2:]))
