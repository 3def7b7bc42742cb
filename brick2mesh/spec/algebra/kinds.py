"""Read the terms of an identity as kinds of brick, each with its factors as they were written."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import factorial
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.edges import bare_factor
from brick2mesh.core.expressions import Expression, Variable
from brick2mesh.core.given.claims import Claim, Kind
from brick2mesh.core.polynomial import Factor, Number, Summand, magnitude, whole
from brick2mesh.notation.expressions import powers_of, times
from brick2mesh.spec.algebra.expansion import Expanded, Expander, degree
from brick2mesh.spec.algebra.writing import as_factor, write_node, write_terms
from brick2mesh.spec.nodes import Node

_MOST_SIDES = 4
"""Of a chain of equations, only the first few sides and the last are compared."""


class _Term(NamedTuple):
    """A term while it is being read. `parts` are its factors as written, without its coefficient.

    `plain` says that the product of its edges reads the same as `parts`, as C(n,2) does not.
    """

    number: Number
    edges: tuple[Factor, ...] = ()
    parts: tuple[Expression, ...] = ()
    divisor: int = 1
    plain: bool = True

    def times(self, other: "_Term") -> "_Term":
        return _Term(
            whole(self.number * other.number),
            self.edges + other.edges,
            self.parts + other.parts,
            self.divisor * other.divisor,
            self.plain and other.plain,
        )

    @property
    def kind(self) -> Kind:
        words = times(powers_of(self.parts))
        count = whole(Fraction(self.number, self.divisor))
        return Kind(count, self.edges, None if self.plain else words, self.divisor)


def read_claims(expander: Expander, sides: Sequence[Node]) -> tuple[Claim, ...]:
    """A `Claim` for each pair of an identity's sides, starting with the first and the last.

    A side with a Σ gives no bricks, and is skipped.
    """
    pasted = tuple(write_node(expander, side) for side in sides)
    plain = [side for side in sides if not side.has_sigma]
    ordered = [*plain[:1], *plain[:0:-1]][:_MOST_SIDES]
    sums = [_kinds(expander, side) for side in ordered]
    return tuple(Claim(left, right, pasted) for left, right in combinations(sums, 2))


def cubes_claims(expander: Expander, sides: Sequence[Node]) -> tuple[Claim, ...]:
    """The identity A³ − B³ = (A − B)(A² + AB + B²), if the only side is such a difference."""
    (node,) = sides
    if node.kind != "sum" or len(node.children) != 2 or node.has_sigma:
        return ()
    kinds = sorted(_kinds(expander, node), key=lambda kind: -kind.count)
    if len(kinds) != 2 or not kinds[0].count > 0 > kinds[1].count:
        return ()
    a, b = map(_cube_root, kinds)
    if not a or not b or not (gap := expander.difference(a, b, node)):
        return ()
    squares = [expander.product(pair, node) for pair in ((a, a), (a, b), (b, b))]
    second: Expanded = {}
    for square in squares:
        second = expander.difference(second, {term: -c for term, c in square.items()}, node)
    right = times([as_factor(write_terms(terms)) for terms in (gap, second)])
    whole_cube, corner, rim = map(_edge, (a, b, gap))
    bricks = [(whole_cube, whole_cube), (whole_cube, corner), (corner, corner)]
    left = Kind(1, (whole_cube,) * 3), Kind(-1, (corner,) * 3)
    slabs = tuple(Kind(1, (*pair, rim)) for pair in bricks)
    return (Claim(left, slabs, (write_node(expander, node), right)),)


def _cube_root(kind: Kind) -> Expanded | None:
    """The linear form or number whose cube is this term, ignoring its sign, or None."""
    factors, scale = kind.volume
    number = Fraction(magnitude(kind.count * scale))
    if max(number.numerator, number.denominator) > limits.MAGNITUDE**3:
        return None
    root = Fraction(round(number.numerator ** (1 / 3)), round(number.denominator ** (1 / 3)))
    if root**3 != number or (factors and factors != factors[:1] * 3):
        return None
    summands = factors[0].summands if factors else (Summand(1),)
    return {monomial: whole(c * root) for c, monomial in summands}


def _edge(terms: Expanded) -> Factor:
    return Factor(tuple(Summand(c, monomial) for monomial, c in terms.items()))


def _kinds(expander: Expander, side: Node) -> tuple[Kind, ...]:
    return tuple(term.kind for term in _terms(expander, side) if term.number)


def _terms(expander: Expander, node: Node) -> list[_Term]:
    """The terms of a side, or of a bracket that is not linear."""
    summands = node.children if node.kind == "sum" else [node]
    return [term for summand in summands for term in _summand(expander, summand)]


def _summand(expander: Expander, node: Node) -> list[_Term]:
    """The terms of one summand. There are several if it has a bracket to multiply out."""
    if node.kind == "negative":
        return [_Term(-1).times(term) for term in _summand(expander, node.children[0])]
    first, *rest = node.children if node.kind == "product" else [node]
    if not first.variables and first.kind != "power":
        terms = [_Term(expander.expand(first).get((), 0))]
    else:
        terms = (_summand if first.kind == "negative" else _factor)(expander, first)
    for factor in rest:
        terms = _multiply(expander, terms, _factor(expander, factor), node)
    return terms


def _factor(expander: Expander, node: Node) -> list[_Term]:
    """Read a factor other than the coefficient, as edges or as a sum to multiply out."""
    if node.kind == "power":
        terms, base = [_Term(1)], _factor(expander, node.children[0])
        for _ in range(expander.exponent(node)):
            terms = _multiply(expander, terms, base, node)
        return terms
    if node.kind in ("choose", "falling", "rising") and node.variables:
        steps = expander.stepped_factors(node)
        if all(degree(step) <= 1 for step in steps):
            edges = tuple(_edge(step) for step in steps if degree(step))
            is_choose = node.kind == "choose"
            divisor = factorial(len(edges)) if is_choose else 1
            return [_Term(1, edges, (write_node(expander, node),), divisor, not is_choose)]
        monomials = expander.expand(node).items()
        return [
            _Term(c, tuple(map(bare_factor, xs)), tuple(map(Variable, xs))) for xs, c in monomials
        ]
    if node.kind == "negative":
        return [_Term(-1).times(term) for term in _factor(expander, node.children[0])]
    if degree(expanded := expander.expand(node)) > 1:
        return _terms(expander, node)
    number = expanded.get((), 0)
    if not degree(expanded) and (
        node.kind == "reciprocal" or number.denominator > 1 or number <= 1
    ):
        return [_Term(number)]
    plain = len(expanded) > 1 or node.kind == "name"
    return [_Term(1, (_edge(expanded),), (as_factor(write_node(expander, node)),), plain=plain)]


def _multiply(expander: Expander, left: list[_Term], right: list[_Term], node: Node) -> list[_Term]:
    """The product of two sums, with like terms collected."""
    expander.spend(sum(1 + len(term.edges) for term in left) * len(right), node)
    found: dict[object, _Term] = {}
    for term in (a.times(b) for a in left for b in right):
        key = tuple(sorted(term.edges)), term.divisor
        known = found.get(key, term._replace(number=0))
        found[key] = known._replace(number=known.number + term.number)
    return list(found.values())
