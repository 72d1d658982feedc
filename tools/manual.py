"""Writes the manual's measured tables. Each stands under a comment: <!-- table: NAME -->."""

import re

from tools.sources import ROOT


def table(rows: list[list[str]]) -> str:
    """Markdown for `rows`, of which the first is the heading."""
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    lines.insert(1, "|---" * len(rows[0]) + "|")
    return "\n".join(lines) + "\n"


def replace_table(name: str, text: str) -> None:
    mark = f"<!-- table: {name} -->\n\n"
    (page,) = (page for page in ROOT.glob("docs/**/*.md") if mark in page.read_text())
    page.write_text(re.sub(re.escape(mark) + r"(\|.*\n)*", lambda _: mark + text, page.read_text()))
