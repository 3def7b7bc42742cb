"""Build the identity of a tree, both term by term and with like terms collected."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

from brick2mesh.core.basis import State
from brick2mesh.core.edges import volume
from brick2mesh.core.expressions import Expression
from brick2mesh.core.identity import Identity, Summands
from brick2mesh.core.polynomial import Formula, Number, Product
from brick2mesh.core.tree import Tree

_MOST_CELLS = 32
"""With more terms than this, terms that have the same formula and sign are merged."""
_Key = TypeVar("_Key", bound=Hashable)


def tree_identity(tree: Tree, unfolded: bool = False, pasted: Expression | None = None) -> Identity:
    """The identity p = Σ C_S · q_S, grouped by class where the terms of a class are equal.

    An `unfolded` model shows bricks that cancel, so its identity shows their terms before it
    collects them. `pasted` is the user's text, if that held a Σ.
    """
    sums = collecting_steps(tree) if unfolded else []
    if not sums and tree.has_equal_classes:
        sums = [tree.grouped_identity()]
    elif not sums and (terms := tree.listed_terms()):
        sums = [[(term.coefficient, volume(term.edges)) for term in terms if term.coefficient != 0]]
    return Identity(tree.sides, tuple(sums), (pasted,) if pasted else ())


def collecting_steps(tree: Tree) -> list[Summands]:
    """The sum of the live terms, followed by the collected sum if that is shorter.

    Each sum equals the box. The list is empty if there are too many terms to list. Powers are in
    descending order, unless the user wrote them ascending, as in (7−y)(7+y) = 49 − y².
    """
    cells = _class_cells(tree) if tree.has_equal_classes else _term_cells(tree)
    if len(cells) > _MOST_CELLS:
        cells = _collect_by_sign(cells)
    if not cells:
        return []
    is_rising = _starts_with_constant(tree)
    if is_rising and _degree(cells[0]) > _degree(cells[-1]):
        cells.reverse()
    collected = tree.grouped_identity() if tree.has_equal_classes else _collect(cells)
    if len(collected) == len(cells):
        return [cells]
    if any(factor.degree > 1 for factor in tree.factors):
        # Powers of the first variable set the order, as in 4x⁴ − 9y⁸.
        return [cells, collected[::-1] if is_rising else collected]
    return [cells, sorted(collected, key=_degree, reverse=not is_rising)]


def _starts_with_constant(tree: Tree) -> bool:
    """Whether the first factor that is a sum starts with its constant, as 7 − y does."""
    sums = [factor for factor in tree.factors if len(factor.summands) > 1]
    return bool(sums) and not sums[0].summands[0].monomial


def _degree(summand: tuple[Number, Formula]) -> int:
    return len(summand[1].product.factors)


def _class_cells(tree: Tree) -> Summands:
    """The live terms, left first, each as a multiple of its class's formula."""
    basis = tree.basis
    paths: list[tuple[Number, State]] = [(1, basis.root)]
    merged = False
    for cuts in tree.cuts:
        paths = [(n * branch.phi, branch.state) for n, state in paths for branch in cuts[state]]
        if merged := merged or len(paths) > _MOST_CELLS:
            paths = _collect_by_sign(paths)
    cells = [(n * basis.multiple(state), basis.class_of(state)) for n, state in paths]
    if merged:
        cells = sorted(_collect_by_sign(cells), key=lambda cell: (cell[1], cell[0]), reverse=True)
    return [(n, basis.class_formula(key, tree.factors)) for n, key in cells]


def _term_cells(tree: Tree) -> Summands:
    """The live terms, left first, with their factors in one order so that like terms are equal."""
    variables = list(dict.fromkeys(factor.variable for factor in tree.factors))
    cells: Summands = []
    for term in tree.listed_terms() or []:
        factors, scale = volume(term.edges)
        ordered = sorted(factors, key=lambda factor: (variables.index(factor.variable), factor))
        if term.coefficient:
            cells.append((term.coefficient, Product(tuple(ordered), scale)))
    return cells


def _collect(summands: Iterable[tuple[Number, _Key]]) -> list[tuple[Number, _Key]]:
    """Add up like terms, in order of first appearance, and drop those that total 0."""
    totals: dict[_Key, Number] = {}
    for number, key in summands:
        totals[key] = totals.get(key, 0) + number
    return [(number, key) for key, number in totals.items() if number]


def _collect_by_sign(summands: Iterable[tuple[Number, _Key]]) -> list[tuple[Number, _Key]]:
    """Add up like terms that have the same sign, so that nothing cancels."""
    return [(n, key) for n, (key, _) in _collect((n, (key, n > 0)) for n, key in summands)]
