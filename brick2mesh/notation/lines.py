"""A line that mixes prose and mathematics, such as a row of a legend or a caption."""

from collections.abc import Iterable
from dataclasses import dataclass

from brick2mesh.core.expressions import Chain, Expression
from brick2mesh.core.polynomial import Factor, Formula
from brick2mesh.notation import latex
from brick2mesh.notation.expressions import expression, items_of
from brick2mesh.notation.styles import FIGURE_LATEX, PRETTY, READING, Notation


@dataclass(frozen=True)
class Line:
    """A sequence of prose and expressions. A string is always prose, and is never parsed."""

    parts: tuple[str | Expression, ...]

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __str__(self) -> str:
        return self.text(PRETTY)

    @property
    def reading(self) -> str:
        """The line in plain Unicode, as it reads when typeset."""
        return self.text(READING).strip()

    @property
    def latex(self) -> str:
        """The line for LaTeX's text mode. It needs only amsmath."""
        return "".join(map(_latex, self.parts))

    @property
    def missing_in_latex(self) -> frozenset[str]:
        """The characters that pdflatex lacks, which `latex` replaces with their code points."""
        prose = [part for part in self.parts if isinstance(part, str)]
        letters = filter(str.isalpha, self.reading)
        return frozenset(char for char in "".join([*prose, *letters]) if not latex.can_set(char))

    def text(self, notation: Notation) -> str:
        return "".join(p if isinstance(p, str) else notation.write(p) for p in self.parts)


Fragment = str | Expression | Formula | Factor | Line


def line(*parts: Fragment) -> Line:
    """Concatenate parts into a line. Adjacent strings are merged, and so are adjacent chains."""
    flat: list[str | Expression] = []
    for part in (inner for outer in parts for inner in _flatten(outer)):
        if isinstance(part, str) and flat and isinstance(flat[-1], str):
            flat[-1] += part
        elif isinstance(part, Chain) and flat and isinstance(flat[-1], Chain):
            flat[-1] = Chain(items_of(flat[-1]) + items_of(part))
        elif part != "":
            flat.append(part)
    return Line(tuple(flat))


def join_parts(joint: str, parts: Iterable[Fragment]) -> Line:
    """Join parts into a line with `joint` between them, as `str.join` does."""
    return line(*[piece for part in parts for piece in (joint, part)][1:])


def _flatten(part: Fragment) -> tuple[str | Expression, ...]:
    if isinstance(part, Line):
        return part.parts
    return (expression(part) if isinstance(part, Formula | Factor) else part,)


def _latex(part: str | Expression) -> str:
    if isinstance(part, str):
        return latex.escape(part)
    # After an empty group, LaTeX spaces a leading sign as a binary operator.
    opening = "{}" if isinstance(part, Chain) and part.items[0][0] else ""
    return f"${opening}{FIGURE_LATEX.write(part)}$"
