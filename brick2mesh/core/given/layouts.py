"""Lay out the bricks that an identity gives, labelled in the identity's own notation."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from brick2mesh.core.bases import GIVEN
from brick2mesh.core.blocks import Section
from brick2mesh.core.collecting import tree_identity
from brick2mesh.core.construction import Construction
from brick2mesh.core.cuboids import lay_out_cuboids
from brick2mesh.core.design import Design, Slab
from brick2mesh.core.edges import volume
from brick2mesh.core.given.claims import Kind, Puzzle
from brick2mesh.core.given.cuts import GivenCut
from brick2mesh.core.given.named import Factors, normal_form
from brick2mesh.core.given.packing import Packing
from brick2mesh.core.identity import Identity
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Factor, Formula, Number, Product, Values, whole
from brick2mesh.core.subject import BasisName, Subject
from brick2mesh.errors import Phrase

_BASIS = BasisName(GIVEN)


def lay_out_packing(puzzle: Puzzle, packing: Packing, values: Values, thickness: Number) -> Layout:
    """Lay out a packing, at values for which `packing_fault` returns None."""
    identity = given_identity(GivenCut(puzzle, packing))
    return lay_out_cuboids(packing.cuboids, identity, _BASIS, values, thickness)


def packing_fault(packing: Packing, values: Values) -> Phrase | None:
    """The reason why a packing cannot be built at these values, or None if it can."""
    for edge in packing.edges:
        if (length := edge.value(values)) < 0:
            return Phrase("the edge {} is negative ({})", edge, length)
    if not any(c.sign and all(edge.value(values) for edge in c.edges) for c in packing.cuboids):
        return Phrase("every brick has an edge of 0")
    return None


def given_identity(cut: GivenCut) -> Identity:
    """The identity that the box is the sum of its bricks, including the missing ones."""
    puzzle, solution = cut
    if isinstance(solution, Construction):
        return tree_identity(solution.tree)._replace(pasted=puzzle.claim.pasted)
    box = Product(solution.sides[::-1], whole(Fraction(1, puzzle.multiple)))
    return Identity(box, ([(n, formula) for n, formula, _ in cut.kinds],), puzzle.claim.pasted)


def apply_given_terms(puzzle: Puzzle, layout: Layout) -> Layout:
    """Make the puzzle's terms the classes of a layout, and mark its missing bricks.

    Bricks that cancel belong to no term. They keep their formulas, and their classes come last.
    """
    terms: dict[Factors, tuple[int, Kind]] = {}
    for number, kind in enumerate(puzzle.bricks):
        terms.setdefault(normal_form(kind.volume)[0], (len(puzzle.bricks) - number, kind))

    @cache
    def reword(formula: Formula) -> tuple[Formula, tuple[int, Kind] | None]:
        factors, coefficient = normal_form(formula.product)
        if not (term := terms.get(factors)):
            return formula, None
        return term[1].formula(Fraction(coefficient, normal_form(term[1].volume)[1])), term

    blocks, formulas = [], {}
    for block in layout.blocks:
        formula = layout.subject.formula(block, False)
        assert formula, "the terms of a given cut can all be written"
        formulas[block.section, block.term], term = reword(formula)
        klass = (term[0],) if term else (0, *block.klass)
        blocks.append(
            block._replace(klass=klass, sign=0 if term and term[1].missing else block.sign)
        )
    subject = replace(
        layout.subject,
        basis=_BASIS,
        noun=layout.subject.noun or "tile",
        identity=lambda: layout.subject.identity()._replace(pasted=puzzle.claim.pasted),
        formula=lambda block, _: formulas[block.section, block.term],
        design=partial(_design_with_missing, puzzle, layout.subject),
    )
    return replace(layout, subject=subject, blocks=tuple(blocks))


def _design_with_missing(puzzle: Puzzle, subject: Subject, sections: Sequence[Section]) -> Design:
    """The subject's design with its missing bricks marked, even those that have an edge of 0."""
    missing = {normal_form(kind.volume)[0] for kind in puzzle.bricks if kind.missing}

    def mark(slab: Slab, above: tuple[Factor, ...]) -> Slab:
        factors = (*above, *volume([slab.edge]).factors)
        if slab.parts:
            return slab._replace(parts=tuple(mark(part, factors) for part in slab.parts))
        return slab._replace(missing=normal_form(Product(factors))[0] in missing)

    design, grids = subject.design(sections), []
    for grid in design.grids:
        hidden = tuple(f for edge in subject.hidden(grid.section).edges for f in edge.factors)
        grids.append(grid._replace(layers=tuple(mark(layer, hidden) for layer in grid.layers)))
    return design._replace(grids=grids)
