"""Reads values as people type them."""

import re
from collections.abc import Collection
from pathlib import Path

import webcolors

from ledcli._errors import Mistake, unknown
from ledsim._quantities import NUMBER, SECONDS, quantity
from ledsim._quantities import seconds as seconds

COLOR_FORMS = "a CSS name, ff8000, '#f80' or 255,128,0"


def rejoin(words: list[str]) -> list[str]:
    """Put together what the shell split: ``255, 128, 0`` and ``500 ms``."""
    joined: list[str] = []
    for word in words:
        last = joined[-1] if joined else ""
        listing = re.search(r"\d,$", last) and word[:1].isdigit()
        unit = re.fullmatch(NUMBER, last) and word.lower() in ("s", "ms", "ma", "%")
        if listing or unit:
            joined[-1] += " " + word
        else:
            joined.append(word)
    return joined


def color(text: str) -> int:
    word = text.strip().lower()
    if match := re.fullmatch(r"#?([0-9a-f]{6})|0x([0-9a-f]{1,6})", word):
        return int(match[1] or match[2], 16)
    if re.fullmatch(r"#[0-9a-f]{3}", word):
        return int(webcolors.normalize_hex(word)[1:], 16)
    triple = r"(-?\d+)\s*[,\s]\s*(-?\d+)\s*[,\s]\s*(-?\d+)"
    if match := re.fullmatch(rf"(?:rgb)?\s*\(\s*{triple}\s*\)", word) or re.fullmatch(triple, word):
        levels = [int(level) for level in match.groups()]
        if not all(0 <= level <= 255 for level in levels):
            raise Mistake(f"each level of the color {text!r} must be from 0 to 255")
        return int.from_bytes(bytes(levels), "big")
    if re.fullmatch(r"0x[0-9a-f]+", word):
        raise Mistake(f"the color {text!r} must be from 0x000000 to 0xFFFFFF")
    try:
        return int(webcolors.name_to_hex(re.sub(r"[\s_-]", "", word))[1:], 16)
    except ValueError:
        raise unknown("color", text, webcolors.names(), f"use {COLOR_FORMS}") from None


def length(text: str) -> float:
    """How long a light or a simulation lasts."""
    value = quantity(text, SECONDS, "10, 10s or 500ms")
    if value < 0.01:
        raise Mistake(f"must be from 0.01 to 3600 s, or longer on a real chip, not {text}")
    return value


def tolerance(text: str) -> float:
    value = quantity(text, {"": 1, "%": 0.01}, "0.1 or 10%")
    if value < 0:
        raise Mistake(f"must be 0 or more, not {text}")
    return value


def brightness(text: str) -> float:
    value = quantity(text, {"": 1, "%": 0.01}, "0.5 or 50%")
    if not 0 <= value <= 1:
        raise Mistake(f"must be from 0 to 1, or from 0% to 100%, not {text}")
    return value


def current(text: str) -> float | tuple[float, ...]:
    """One current, or three with commas between. A single comma is a decimal one."""
    parts = text.split(",") if text.count(",") == 2 else [text]
    values = tuple(quantity(part, {"": 1, "ma": 1}, "5, 5mA or 10,5,5") for part in parts)
    return values if len(values) == 3 else values[0]


def count(text: str) -> int:
    if not re.fullmatch(r"\+?0*[1-9][0-9]{0,8}", text.strip()):
        raise Mistake(f"a count must be a whole number from 1, not {text!r}")
    return int(text)


def bus(text: str) -> int:
    match = re.fullmatch(r"(?:(?:/dev/)?i2c-)?([0-9]{1,6})", text.strip())
    if not match:
        raise Mistake(f"a bus is a number from 0, like the 1 of /dev/i2c-1, not {text!r}")
    return int(match[1])


def address(text: str, usual: Collection[int]) -> int:
    """A 7-bit address. Bare digits are taken only in the base that gives a `usual` one."""
    word = text.strip().lower()
    if match := re.fullmatch(r"0x([0-9a-f]+)|([0-9a-f]+)h|([0-9a-f]*[a-f][0-9a-f]*)", word):
        value = int(match[1] or match[2] or match[3], 16)
    elif re.fullmatch(r"[0-9]{1,3}", word):
        readings = [v for v in (int(word, 16), int(word)) if v in usual or v >> 1 in usual]
        if not readings:
            raise Mistake(f"address {word} could be hex or decimal; write it like 0x64 or 64h")
        value = min(readings, key=lambda v: v not in usual)
    else:
        raise Mistake(f"cannot read the address {text!r}; write it like 0x64 or 64h")
    if value not in usual and (value >> 1 in usual or 0x78 <= value <= 0xEF):
        raise Mistake(f"0x{value:02X} is an 8-bit address; use the 7-bit one, 0x{value >> 1:02X}")
    if not 0x08 <= value <= 0x77:
        raise Mistake(f"an address must be from 0x08 to 0x77, not {text}")
    return value


def picture(text: str) -> Path:
    path = Path(text)
    if path.suffix.lower() not in (".png", ".svg"):
        raise Mistake(f"the file must end in .png or .svg, not {text!r}")
    if not path.parent.is_dir():
        raise Mistake(f"there is no folder {str(path.parent)!r}")
    return path
