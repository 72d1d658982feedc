"""Reads numbers with units, as people type them."""

import re

SECONDS = {"": 1, "s": 1, "sec": 1, "ms": 0.001, "min": 60}
NUMBER = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,2})?"


def quantity(text: str, units: dict[str, float], example: str) -> float:
    match = re.fullmatch(rf"({NUMBER})\s*(\S*)", text.strip().lower())
    if not match or match[2] not in units:
        raise ValueError(f"cannot read {text!r}; write it like {example}")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", match[1]):
        either = f"{match[1].replace(',', '')} or {match[1].replace(',', '.')}"
        raise ValueError(f"{text!r} could mean {either}; write one of those")
    return float(match[1].replace(",", ".")) * units[match[2]]


def seconds(text: str) -> float:
    value = quantity(text, SECONDS, "0.5, 0.5s or 500ms")
    if value < 0:
        raise ValueError(f"a time must be 0 s or more, not {text}")
    return value
