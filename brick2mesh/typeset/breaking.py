"""Break a line that is too long: for a page of some width, or for the face of a brick."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from brick2mesh.core.expressions import Chain, Expression
from brick2mesh.notation.expressions import items_of
from brick2mesh.notation.lines import Line, line
from brick2mesh.notation.pieces import product_pieces, side_pieces, smallest_pieces, summand_pieces
from brick2mesh.typeset.faces import BOOK, Face
from brick2mesh.typeset.placed import Setting, combine
from brick2mesh.typeset.setting import typeset

_LEADING = 0.3
"""The ems between the ink of one stacked line and that of the next."""
_WORTH_AN_EQUALS_SIGN = 1.3
"""Breaking only at equals signs is preferred unless it is wider by more than this factor."""


def wrap_lines(text: Line, width: float, face: Face = BOOK) -> list[Line]:
    """Wrap a text into lines of at most `width` ems, dropping nothing.

    Prose breaks at spaces. Mathematics breaks before =, and also before + and − if it must or if
    that saves a line. Anything still too wide breaks between its factors, and then within them.
    """
    if typeset(text, face).width <= width:
        return [text]
    splits = [side_pieces, summand_pieces, product_pieces, smallest_pieces]

    def words(pieces: list[Line], level: int) -> Iterator[Line]:
        for word in pieces:
            if typeset(word, face).width <= width:
                yield word
            elif level < len(splits):
                yield from words(_split_mathematics(word, splits[level]), level + 1)
            else:
                yield from _split_prose(word, "")

    spaced = _split_prose(text, "(?<! )(?= )")
    by_summand = [piece for word in spaced for piece in _split_mathematics(word, summand_pieces)]
    ways = (_fill_lines(list(words(start, 0)), width, face) for start in (spaced, by_summand))
    return min(ways, key=len)


def stackings(written: Expression, face: Face, most_lines: int = 4) -> list[Setting]:
    """Set an expression on one line, then on two centred lines, and so on, if that is narrower.

    An equation or a sum breaks before its signs. A product breaks between its factors, but never
    within one, nor within a monomial such as 3a²b.
    """
    is_sum = len(items_of(written)) > 1
    pieces = [line(row) for row in (summand_pieces if is_sum else product_pieces)(written)]
    sides = [line(row) for row in side_pieces(written)]
    found = [[line(written)]]
    for count in range(2, min(most_lines, len(pieces)) + 1):
        lines = _balance_lines(pieces, count, face)
        allowed = _greatest_width(lines, face) * _WORTH_AN_EQUALS_SIGN
        if len(sides) == count and _greatest_width(sides, face) <= allowed:
            lines = sides
        if _greatest_width(lines, face) < _greatest_width(found[-1], face):
            found.append(lines)
    return [stack_lines(lines, face) for lines in found]


def stack_lines(lines: Sequence[Line], face: Face) -> Setting:
    """Set lines below one another, centred, with the first on the baseline."""
    settings = [typeset(text, face) for text in lines]
    baselines = [0.0]
    for above, below in pairwise(settings):
        baselines.append(baselines[-1] - above.descent - _LEADING - max(below.ascent, face.capital))
    width = max(setting.width for setting in settings)
    return combine(
        (setting, (width - setting.ink.left - setting.ink.right) / 2, y)
        for setting, y in zip(settings, baselines, strict=True)
    )


def _split_prose(text: Line, places: str) -> list[Line]:
    """Split a line wherever its prose matches `places`, a zero-width regex."""
    return _cut(re.split(places, part) if isinstance(part, str) else [part] for part in text.parts)


def _split_mathematics(text: Line, split: Callable[[Expression], list[Chain]]) -> list[Line]:
    return _cut([part] if isinstance(part, str) else split(part) for part in text.parts)


def _cut(parts: Iterable[Sequence[str | Expression]]) -> list[Line]:
    """Split a line between the pieces of each part, but never between one part and the next."""
    words = [line()]
    for first, *rest in parts:
        words[-1] = line(words[-1], first)
        words += map(line, rest)
    return [word for word in words if word]


def _fill_lines(words: Sequence[Line], width: float, face: Face) -> list[Line]:
    """Wrap greedily, putting as many words on each line as fit. Leading spaces are dropped."""
    rows: list[list[Line]] = []
    room = 0.0
    for word in words:
        if not rows or typeset(word, face).width > room + 1e-9:
            first, *rest = word.parts
            word = line(first.lstrip() if isinstance(first, str) else first, *rest)
            rows.append([])
            room = width
        rows[-1].append(word)
        room -= typeset(word, face).width
    return [line(*row) for row in rows]


def _balance_lines(pieces: Sequence[Line], count: int, face: Face) -> list[Line]:
    """Wrap onto at most `count` lines, bisecting to 0.01 em for the narrowest width that does."""
    low, high = _greatest_width(pieces, face), sum(typeset(piece, face).width for piece in pieces)
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (
            (low, middle) if len(_fill_lines(pieces, middle, face)) <= count else (middle, high)
        )
    return _fill_lines(pieces, high, face)


def _greatest_width(lines: Sequence[Line], face: Face) -> float:
    return max(typeset(text, face).width for text in lines)
