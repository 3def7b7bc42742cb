"""Turn parsed text back into an expression, so that a heading can show what the user wrote."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from brick2mesh.core.edges import bare_factor
from brick2mesh.core.expressions import (
    BinomialCoefficient,
    Brackets,
    Chain,
    Expression,
    Multiple,
    Negative,
    Power,
    Quotient,
    Sigma,
    Times,
    Variable,
)
from brick2mesh.core.polynomial import Product, whole
from brick2mesh.notation.expressions import expression, last_part, times, total
from brick2mesh.spec.algebra.expansion import Expanded, Expander
from brick2mesh.spec.nodes import Node


def write_node(expander: Expander, node: Node) -> Expression:
    """Convert a node to an `Expression`, keeping its terms and factors in the order written."""
    match node.kind:
        case "number":
            return whole(node.number)
        case "name":
            return Variable(node.name)
        case "negative":
            return Negative(_summand(write_node(expander, node.children[0])))
        case "sum":
            return _sum([write_node(expander, child) for child in node.children])
        case "product":
            return _product(expander, node.children)
        case "power":
            base = write_node(expander, node.children[0])
            is_atom = isinstance(base, Variable | int | BinomialCoefficient)
            return Power(base if is_atom else _brackets(base), expander.exponent(node))
        case "choose":
            above = _tighten(write_node(expander, node.children[0]))
            return BinomialCoefficient(above, len(expander.stepped_factors(node)) - 1)
        case "summation":
            body, index, low, high = (write_node(expander, child) for child in node.children)
            assert isinstance(index, Variable)
            return Sigma(index, _tighten(low), _tighten(high), _summand(body))
    return times([as_factor(write_terms(terms)) for terms in expander.stepped_factors(node)])


def write_terms(terms: Expanded) -> Expression:
    """A multiplied-out polynomial, with its terms in the order given."""
    monomials = (Product(tuple(map(bare_factor, term))) for term in terms)
    row = total(zip(terms.values(), map(expression, monomials), strict=True), close=True)
    return row if len(row.items) > 1 else row.items[0][1]


def pasted_sum(expander: Expander, sides: Sequence[Node]) -> Expression | None:
    """The first side that has a Σ, as it was written."""
    return next((write_node(expander, side) for side in sides if side.has_sigma), None)


def _sum(summands: Sequence[Expression]) -> Chain:
    return total(
        (-1, part.of) if isinstance(part, Negative) else (1, _summand(part)) for part in summands
    )


def _product(expander: Expander, nodes: Sequence[Node]) -> Expression:
    """Write a product from left to right. A divisor becomes the denominator of all before it."""
    factors: list[Expression] = []
    is_negative = False
    for node in nodes:
        if node.kind == "reciprocal":
            share = expander.reciprocal(node)
            if share.numerator == 1:
                factors = [Quotient(_join(factors), share.denominator)]
            else:
                factors.append(Brackets(share))
            continue
        factor = write_node(expander, node)
        if not factors and isinstance(factor, Negative):
            factor, is_negative = factor.of, True
        if isinstance(factor, Times):
            factors += factor.factors
        elif factors and isinstance(factor, Multiple | Quotient | Fraction):
            factors.append(_brackets(factor))
        else:
            factors.append(_summand(factor))
    return Negative(_join(factors)) if is_negative else _join(factors)


def _join(factors: Sequence[Expression]) -> Expression:
    """Multiply factors. A leading number is the coefficient, and a Σ is bracketed unless last."""
    *before, last = factors or [1]
    closed = [Brackets(part) if isinstance(last_part(part), Sigma) else part for part in before]
    if closed and isinstance(closed[0], int | Fraction | Quotient):
        return Multiple(closed[0], times([*closed[1:], last]))
    return times([*closed, last])


def as_factor(written: Expression) -> Expression:
    """The expression, in brackets unless it is a variable or a whole number."""
    return written if isinstance(written, Variable | int) else _brackets(written)


def _summand(written: Expression) -> Expression:
    """The expression, in brackets if it is a sum or is negated."""
    return _brackets(written) if isinstance(written, Chain | Negative) else written


def _brackets(written: Expression) -> Expression:
    return written if isinstance(written, Brackets) else Brackets(_tighten(written))


def _tighten(written: Expression) -> Expression:
    """Mark a sum to be written without spaces, as it is inside a factor: 2x+1."""
    if isinstance(written, Chain):
        return Chain(tuple((sign, _tighten(part)) for sign, part in written.items), tight=True)
    return replace(written, close=True) if isinstance(written, Multiple) else written
