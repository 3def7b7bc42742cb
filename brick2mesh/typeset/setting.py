"""Typeset a line of prose and mathematics.

mathtext takes several milliseconds for each piece that it parses. So a line is assembled from its
factors, signs and words, and the factors and signs, which recur, are cached.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from brick2mesh.core.expressions import Expression
from brick2mesh.notation.expressions import items_of
from brick2mesh.notation.latex import stand_in
from brick2mesh.notation.lines import Line
from brick2mesh.notation.pieces import factors_of
from brick2mesh.typeset.faces import BOOK, Face
from brick2mesh.typeset.mathtext import set_factor, set_sign
from brick2mesh.typeset.placed import GlyphRun, Setting, beside


@lru_cache(maxsize=4096)
def typeset(line: Line, face: Face = BOOK) -> Setting:
    """The glyphs and rules of a line at a size of 1, from the start of its baseline."""
    return beside(
        setting
        for part in line.parts
        for setting in (_prose(part, face) if isinstance(part, str) else _mathematics(part, face))
    )


def _mathematics(written: Expression, face: Face) -> Iterator[Setting]:
    for item in items_of(written):
        for sign, factor in factors_of(item):
            if sign:
                yield set_sign(sign, face)
            yield set_factor(factor, face)


def _prose(text: str, face: Face) -> Iterator[Setting]:
    """A run for each stretch of the text that one font sets."""
    for used, stretch in groupby(text, face.for_text):
        chars = list(stretch)
        missing = frozenset(char for char in chars if not used.has(char))
        run = GlyphRun(
            "".join(stand_in(c) if c in missing else c for c in chars), used.upright, 0, 0
        )
        yield Setting((run,), (), run.width, missing)
