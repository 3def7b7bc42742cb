"""Read the manual: its pages, their code blocks and their tables."""

import re
from typing import NamedTuple

from tests.support import ROOT

PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in ROOT.glob("docs/*.md"))]

_BLOCK = re.compile(r"(?ms)^```([^\n]*)\n(.*?)^```$")


class Block(NamedTuple):
    kind: str
    code: str


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def prose(page):
    return _BLOCK.sub("", text(page))


def blocks(page):
    return [Block(*found) for found in _BLOCK.findall(text(page))]


def section(page, heading):
    return re.search(rf"(?ms)^## {heading}\n(.*?)(?=^## |\Z)", prose(page))[1]


def rows(markdown, first_header):
    """The cells of every table whose first column has this header."""
    found = []
    for table in re.findall(rf"(?m)^\| {first_header} \|.*\n.*\n((?:\|.*\n)+)", markdown):
        for line in table.splitlines():
            cells = re.split(r"(?<!\\)\|", line)[1:-1]
            found.append([cell.strip().replace("\\|", "|") for cell in cells])
    assert found, f"there is no table headed {first_header}"
    return found


def quoted(cell):
    return re.findall(r"`([^`]+)`", cell)
