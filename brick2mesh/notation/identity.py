"""Write an identity as an equation: for a picture, for the terminal and for LaTeX."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from brick2mesh.core.edges import bare_factor
from brick2mesh.core.expressions import Chain, Expression, Placeholder
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Formula, Number, Product
from brick2mesh.notation.algebra import coefficient_expression
from brick2mesh.notation.expressions import equation, expression, items_of, multiple, total
from brick2mesh.notation.styles import LATEX, PRETTY, Notation, terminal_notation
from brick2mesh.notation.words import shorten

_LATEX_LINE = 150
_WIDEST_INDENT = 20


class Equation(NamedTuple):
    """An identity ready to print, as a chain of equal expressions.

    `left` holds the pasted sum, if any, and then the polynomial. `sums` are the right-hand sides.
    If `collects` is set, the first sum shows the terms before like terms are collected. `complete`
    is false if the terms are too many to list, so that a Σ stands for them.
    """

    left: tuple[Expression, ...]
    sums: tuple[Chain, ...]
    complete: bool = True
    collects: bool = False

    def expression(self, most: int | None = None) -> Chain:
        """The whole equation. A sum of more than `most` summands has its middle left out."""
        return equation(*self.left, *(_omit_middle(row, most) for row in self.sums))

    @property
    def short_form(self) -> "Equation":
        """The same equation, without the step that shows like terms before they are collected."""
        return self._replace(sums=self.sums[-1:], collects=False) if self.collects else self

    def lines(self, width: int, most: int) -> list[str]:
        """For the terminal: lines of about `width`, with at most `most` summands to a sum."""
        notation = terminal_notation(equation(*self.left))
        if self.collects and len(notation.write(self.expression())) > width:
            return self.short_form.lines(width, most)
        left = " = ".join(shorten(notation.write(side)) for side in self.left)
        if not self.complete:
            return [f"{left} = {PRETTY.write(self.sums[0])}, over every term S"]
        room = width - min(len(left), _WIDEST_INDENT)
        sums = [
            [shorten(summand, width) for summand in _summands(_omit_middle(row, most), notation)]
            for row in self.sums
        ]
        first, *rest = _rows(sums, room)
        if rest and len(left) > _WIDEST_INDENT:
            return [left, *(f" {row}" for row in (first, *rest))]
        return [left + first, *(" " * len(left) + row for row in rest)]

    def latex(self) -> str:
        """The whole identity, to paste between dollar signs. A long one needs amsmath."""
        left = LATEX.write(equation(*self.left))
        sums = [_summands(row, LATEX) for row in self.sums]
        if len(rows := _rows(sums, _LATEX_LINE)) == 1:
            return left + rows[0]
        wrapped = (" \\\\\n  &\\quad".join(_wrap(summands, _LATEX_LINE)) for summands in sums)
        body = " \\\\\n".join(f"  &= {text}" for text in wrapped)
        return f"\\begin{{aligned}}\n{left}\n{body}\n\\end{{aligned}}"


def write_identity(identity: Identity) -> Equation:
    """The equation of an identity: as it was pasted, or else its polynomial equal to its sums."""
    polynomial, sums, pasted, _ = identity
    if len(pasted) > 1:
        return Equation(pasted[:1], tuple(Chain(items_of(side)) for side in pasted[1:]))
    left, share = (*pasted, expression(polynomial)), Fraction(1, polynomial.scale.denominator)
    if not sums:
        return Equation(left, (total([(share, Placeholder.EVERY_TERM)]),), complete=False)
    rows = tuple(total(_summand(*s, share) for s in terms) for terms in sums)
    return Equation(left, rows, collects=len(rows) > 1)


def write_heading(identity: Identity) -> Equation:
    """The equation that heads a model, with the factors in the order that the user wrote.

    A trivial identity, such as 2x = 2·x, is reduced to its polynomial.
    """
    stated = write_identity(identity._replace(polynomial=identity.written or identity.polynomial))
    return Equation(stated.left, ()) if _is_trivial(identity) else stated


def _is_trivial(identity: Identity) -> bool:
    """Whether an identity is trivial: its only sum has the polynomial's own factors or summands."""
    if len(identity.sums) != 1 or len(identity.pasted) > 1:
        return False
    (factors, scale), formulas = identity.polynomial, [formula for _, formula in identity.sums[0]]
    if not all(isinstance(formula, Product) for formula in formulas):
        return False
    shapes = [sorted(formula.product.factors) for formula in formulas]
    if len(factors) == 1 and scale == 1:
        return sorted(shapes) == sorted(sorted(map(bare_factor, x)) for _, x in factors[0].summands)
    return shapes == [sorted(factors)]


def _summand(coefficient: object, formula: Formula, share: Fraction) -> tuple[Number, Expression]:
    """A term as a (number, expression) pair. A symbolic coefficient goes into the expression."""
    written = expression(formula, in_product=True)
    if isinstance(coefficient, int | Fraction):
        return coefficient * share, written
    return share, multiple(coefficient_expression(coefficient, in_product=True), written)


def _omit_middle(row: Chain, most: int | None) -> Chain:
    if most is None or len(row.items) <= most:
        return row
    return Chain((*row.items[:3], ("+", Placeholder.OMITTED), *row.items[-3:]))


def _summands(row: Chain, notation: Notation) -> list[str]:
    """Each item of a row as text, with its sign before it."""
    return [notation.write(Chain((item,))) for item in row.items]


def _rows(sums: Sequence[Sequence[str]], width: int) -> list[str]:
    """Lay out the sums, each after an equals sign. They share a row if they all fit in it."""
    if len(whole := " = ".join(map("".join, sums))) <= width:
        return [f" = {whole}"]
    rows = []
    for summands in sums:
        first, *rest = _wrap(summands, width)
        rows += [f" = {first}", *rest]
    return rows


def _wrap(summands: Sequence[str], width: int) -> list[str]:
    """Wrap a sum greedily into rows of about `width`, breaking only between summands."""
    rows = [summands[0]]
    for summand in summands[1:]:
        if len(rows[-1]) + len(summand) > width:
            rows.append("")
        rows[-1] += summand
    return rows
