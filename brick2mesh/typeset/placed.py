"""Glyphs and rules in their places. Lengths are in ems, with y up from the baseline."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from brick2mesh.typeset.fonts import Box, Font


class GlyphRun(NamedTuple):
    """Text in one font, without kerning, starting at (x, y) on its baseline.

    `stretch` is an extra vertical scale, which turns an ordinary bracket into a tall one.
    """

    text: str
    font: Font
    x: float
    y: float
    size: float = 1
    stretch: float = 1

    @property
    def width(self) -> float:
        return self.size * sum(self.font.glyph(char).advance for char in self.text)

    def characters(self) -> Iterator["GlyphRun"]:
        """A run for each character."""
        x = self.x
        for char in self.text:
            yield self._replace(text=char, x=x)
            x += self.font.glyph(char).advance * self.size

    def boxes(self) -> Iterator[Box]:
        """The bounding box of each character that is not blank."""
        for char, font, x, y, size, stretch in self.characters():
            if ink := font.glyph(char).ink:
                left, right = (x + size * end for end in (ink.left, ink.right))
                bottom, top = (y + size * stretch * end for end in (ink.bottom, ink.top))
                yield Box(left, bottom, right, top)


class Rule(NamedTuple):
    """A fraction bar, from its bottom left corner."""

    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Setting:
    """Typeset text, as glyphs and rules. `width` is its advance along the baseline.

    `missing` holds the characters that no font has. The runs have a stand-in for each.
    """

    runs: tuple[GlyphRun, ...] = ()
    rules: tuple[Rule, ...] = ()
    width: float = 0
    missing: frozenset[str] = frozenset()

    @cached_property
    def ink(self) -> Box:
        """The bounding box of all the glyphs and rules."""
        boxes = [box for run in self.runs for box in run.boxes()]
        boxes += [Box(x, y, x + width, y + height) for x, y, width, height in self.rules]
        lefts, bottoms, rights, tops = zip(*boxes or [Box(0, 0, 0, 0)], strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def ascent(self) -> float:
        return max(self.ink.top, 0)

    @property
    def descent(self) -> float:
        return max(-self.ink.bottom, 0)


def combine(places: Iterable[tuple[Setting, float, float]]) -> Setting:
    """Merge several settings into one, moving each by its x and y."""
    runs: list[GlyphRun] = []
    rules: list[Rule] = []
    width, missing = 0.0, frozenset[str]()
    for setting, x, y in places:
        runs += [run._replace(x=run.x + x, y=run.y + y) for run in setting.runs]
        rules += [rule._replace(x=rule.x + x, y=rule.y + y) for rule in setting.rules]
        width, missing = max(width, x + setting.width), missing | setting.missing
    return Setting(tuple(runs), tuple(rules), width, missing)


def beside(settings: Iterable[Setting]) -> Setting:
    """Settings one after another on a baseline."""
    row = list(settings)
    starts = accumulate((setting.width for setting in row), initial=0.0)
    return combine((setting, x, 0) for setting, x in zip(row, starts, strict=False))
