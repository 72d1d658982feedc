"""Writes package.json, the list that ``mpremote mip install`` reads."""

import json

from tools.sources import LIBRARIES, ROOT, VERSION, own_files


def text() -> str:
    urls = [[name, name] for name in own_files()]
    # Adafruit's repositories have no package.json for "deps" to name. A library that is one file
    # can be listed, but a part of a package would spoil a copy that the board already has.
    for library in (library for library in LIBRARIES if len(library.modules) == 1):
        repository = f"adafruit/Adafruit_CircuitPython_{library.name}"
        folder = f"https://raw.githubusercontent.com/{repository}/{library.distribution.version}"
        urls += [[name, f"{folder}/{name}"] for name in library.modules]
    rows = ",\n".join(f"    {json.dumps(pair)}" for pair in urls)
    return f'{{\n  "version": "{VERSION}",\n  "urls": [\n{rows}\n  ],\n  "deps": []\n}}\n'


if __name__ == "__main__":
    (ROOT / "package.json").write_text(text())
