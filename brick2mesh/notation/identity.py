"""The identity p = Σ C_S · q_S, grouped by class where the terms of a class coincide."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from brick2mesh.core.collecting import collecting_steps
from brick2mesh.core.construction import Construction
from brick2mesh.core.expressions import Expression, Mark, Row
from brick2mesh.core.polynomial import Formula, Number
from brick2mesh.core.tree import Term, Tree
from brick2mesh.notation.algebra import coefficient_expression, term_expression
from brick2mesh.notation.expressions import equation, expression, multiple, total
from brick2mesh.notation.styles import LATEX, PRETTY, Notation
from brick2mesh.notation.words import shortened

_LATEX_LINE = 150
_WIDEST_INDENT = 20


class Identity(NamedTuple):
    """The polynomial on the `left`, after any sum that was pasted, and the `sums` that equal it.

    There are two sums where the terms are shown before they are collected. An identity is not
    `complete` if its terms are too many to list, so that a Σ stands for them.
    """

    left: tuple[Expression, ...]
    sums: tuple[Row, ...]
    complete: bool = True

    def expression(self, most: int | None = None) -> Row:
        """One equation, with the middle of a sum left out past `most` summands."""
        return equation(*self.left, *(_elided(row, most) for row in self.sums))

    def lines(self, width: int, most: int) -> list[str]:
        """For the terminal: lines of about `width`, with at most `most` summands to a sum."""
        left = " = ".join(shortened(PRETTY.write(side)) for side in self.left)
        if not self.complete:
            return [f"{left} = {PRETTY.write(self.sums[0])}, over every term S"]
        room = width - min(len(left), _WIDEST_INDENT)
        sums = [
            [shortened(summand, width) for summand in _summands(_elided(row, most), PRETTY)]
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
        wrapped = (" \\\\\n  &\\quad".join(_filled(summands, _LATEX_LINE)) for summands in sums)
        body = " \\\\\n".join(f"  &= {text}" for text in wrapped)
        return f"\\begin{{aligned}}\n{left}\n{body}\n\\end{{aligned}}"


def identity(tree: Tree, unfolded: bool = False, pasted_sum: Expression | None = None) -> Identity:
    """The identity of a tree.

    An `unfolded` model shows bricks that cancel, so its identity shows their terms before it
    collects them. `pasted_sum` has the terms of the text, if that held a Σ.
    """
    left = (*([pasted_sum] if pasted_sum else []), expression(tree.sides))
    share = Fraction(1, tree.divisor)
    if unfolded and (steps := collecting_steps(tree)):
        return Identity(left, tuple(_formula_sum(step, share) for step in steps))
    if tree.has_equal_classes:
        return Identity(left, (_formula_sum(tree.grouped_identity(), share),))
    if (terms := tree.listed_terms()) is None:
        return Identity(left, (total([(share, Mark.EVERY_TERM)]),), complete=False)
    live = (_summand(term) for term in terms if term.coefficient != 0)
    return Identity(left, (total((count * share, of) for count, of in live),))


def shown_identity(construction: Construction) -> Identity:
    """The identity that goes with a construction's bricks, in a picture, a mesh or a kit."""
    return identity(construction.tree, construction.unfolded, construction.polynomial.pasted_sum)


def _formula_sum(summands: Sequence[tuple[Number, Formula]], share: Fraction) -> Row:
    return total((n * share, expression(formula, in_product=True)) for n, formula in summands)


def _summand(term: Term) -> tuple[int, Expression]:
    """A term's coefficient and its q_S. A symbolic coefficient becomes part of the latter."""
    written = term_expression(term.edges, in_product=True)
    if isinstance(term.coefficient, int):
        return term.coefficient, written
    return 1, multiple(coefficient_expression(term.coefficient, in_product=True), written)


def _elided(row: Row, most: int | None) -> Row:
    if most is None or len(row.items) <= most:
        return row
    return Row((*row.items[:3], ("+", Mark.OMITTED), *row.items[-3:]))


def _summands(row: Row, notation: Notation) -> list[str]:
    """Each item of a row as text, with its sign before it."""
    return [notation.write(Row((item,))) for item in row.items]


def _rows(sums: Sequence[Sequence[str]], width: int) -> list[str]:
    """The sums, each after an equals sign: on one row if they fit, and else each on its own."""
    if len(whole := " = ".join(map("".join, sums))) <= width:
        return [f" = {whole}"]
    rows = []
    for summands in sums:
        first, *rest = _filled(summands, width)
        rows += [f" = {first}", *rest]
    return rows


def _filled(summands: Sequence[str], width: int) -> list[str]:
    """As many summands to a row as fit."""
    rows = [summands[0]]
    for summand in summands[1:]:
        if len(rows[-1]) + len(summand) > width:
            rows.append("")
        rows[-1] += summand
    return rows
