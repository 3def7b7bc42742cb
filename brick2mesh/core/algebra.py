"""Edges, terms, classes and the identity, as text in any notation."""

from collections.abc import Iterable
from fractions import Fraction
from math import prod

from brick2mesh.core.bases import Binomial, Class, Edge, Parts, State
from brick2mesh.core.tree import Tree
from brick2mesh.spec.notation import PLAIN, Notation
from brick2mesh.spec.polynomial import Factor, Number, Summand, whole


def _scale(edges: Iterable[Edge]) -> Number:
    pairs = [(edge.slope if edge.variable else edge.constant, edge.divisor) for edge in edges]
    return whole(Fraction(prod(above for above, _ in pairs), prod(below for _, below in pairs)))


def term_text(edges: tuple[Edge, ...], notation: Notation, in_product: bool = False) -> str:
    """q_S, such as `x*(x - 1)*(x - 2)/6`. `in_product` puts a lone sum in brackets."""
    factors = [Factor.shifted(edge.variable, edge.constant) for edge in edges if edge.variable]
    if (scale := _scale(edges)) == 1 and in_product and len(factors) == 1:
        return notation.bracketed(factors[0])
    return notation.product(factors, scale)


def product_text(tree: Tree, notation: Notation) -> str:
    """The polynomial, with its factors in the order of the levels."""
    return notation.product(map(_writable, tree.factors))


def _writable(factor: Factor) -> Factor:
    """A symbolic shift is written as one more variable."""
    return Factor(
        tuple(
            part if isinstance(part.coefficient, int | Fraction) else Summand(1, str(part[0]))
            for part in factor.summands
        )
    )


def coefficient_text(coefficient: object, notation: Notation, in_product: bool = False) -> str:
    """A φ or a C_S, which is a sympy expression where the shifts are symbolic."""
    if isinstance(coefficient, int | Fraction):
        return notation.number(coefficient)

    from brick2mesh.core.symbolic import expression_text

    return expression_text(coefficient, notation, in_product)


def json_number(number: object) -> int | str:
    return number if isinstance(number, int) else coefficient_text(number, PLAIN)


def edge_text(edge: Edge, notation: Notation) -> str:
    return term_text((edge,), notation)


def class_text(tree: Tree, key: Class, notation: Notation) -> str | None:
    """What every term of a class equals, or None if they differ."""
    basis = tree.basis
    if isinstance(basis, Parts):
        powers = zip(basis.variables, key, strict=True)
        return notation.product(Factor.shifted(name, 0) for name, e in powers for _ in range(e))
    if not has_equal_classes(tree):
        return None
    (k,), x = key, tree.factors[0].variable
    if isinstance(basis, Binomial):
        return notation.binomial(Factor.shifted(x, tree.degree - k), tree.degree)
    edges = tuple(branch.edge for branch in tree.path(tree.degree, k))
    return term_text(edges, notation, in_product=True)


def has_equal_classes(tree: Tree) -> bool:
    """Whether the terms of each class coincide, so that the identity can be grouped."""
    if isinstance(tree.basis, Parts):
        return True
    if not all(isinstance(factor.shift, int) for factor in tree.factors):
        return False
    one_variable = len({factor.variable for factor in tree.factors}) == 1
    leaves = (branch.state for branches in tree.cuts[-1].values() for branch in branches)
    return one_variable and all(tree.basis.turns(s) == tree.basis.class_of(s)[0] for s in leaves)


def grouped_identity(tree: Tree) -> list[tuple[Number, Class]]:
    """The coefficient of each class's text in the identity, by falling k."""
    totals: dict[Class, Number] = {}
    for state, weight in tree.weights(tree.degree).items():
        key = tree.basis.class_of(state)
        totals[key] = totals.get(key, 0) + weight * _multiple(tree, state)
    return [(total, key) for key, total in sorted(totals.items(), reverse=True) if total]


def _multiple(tree: Tree, state: State) -> Number:
    """In the parts basis a term carries its summands' numbers, which its monomial does not."""
    if not isinstance(tree.basis, Parts):
        return 1
    return _scale(branch.edge for branch in tree.path(tree.degree, state))
