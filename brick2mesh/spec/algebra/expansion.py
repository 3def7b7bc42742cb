"""Multiply an expression out, within the limits.

This is not sympy's `expand`: that cannot be stopped at a limit, and importing sympy takes
longer than a whole small export (docs/performance.md), for what is usually just `x + 1`.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from math import factorial

from brick2mesh import limits
from brick2mesh.core.polynomial import Monomial, Number, whole
from brick2mesh.errors import LimitError, RequestError
from brick2mesh.notation import names
from brick2mesh.spec.nodes import Node, spell
from brick2mesh.spec.source import Source

Expanded = dict[Monomial, Number]
"""The coefficient of each monomial, whose variables are sorted."""

_TOO_LONG = 10**limits.DIGITS


def degree(terms: Expanded) -> int:
    return max(map(len, terms), default=0)


class Expander:
    """Expands the nodes of one text, counting all their steps against one limit."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.steps = 0

    def expand(self, node: Node) -> Expanded:
        match node.kind:
            case "number":
                return {(): whole(node.number)} if node.number else {}
            case "name":
                return {(node.name,): 1}
            case "negative":
                return {term: -c for term, c in self.expand(node.children[0]).items()}
            case "reciprocal":
                return {(): self.reciprocal(node)}
            case "sum":
                return self._sum(node)
            case "summation":
                return self._summation(node)
            case "equation":
                raise self.source.error(node.start, "an equation cannot be part of a formula")
            case "power":
                return self.product([self.expand(node.children[0])] * self.exponent(node), node)
            case "product":
                return self.product([self.expand(child) for child in node.children], node)
        return self.product(self.stepped_factors(node), node)

    def stepped_factors(self, node: Node) -> list[Expanded]:
        """The factors of a falling or rising power, or of a binomial coefficient."""
        base, count = map(self.expand, node.children)
        if node.kind == "choose" and degree(count):
            # C(n+2, n) is C(n+2, 2).
            count = self.difference(base, count, node)
        length, step = self._count(count, node.children[1]), 1 if node.kind == "rising" else -1
        factors = [self.difference(base, {(): -step * i}, node) for i in range(length)]
        return (
            [{(): Fraction(1, factorial(length))}, *factors] if node.kind == "choose" else factors
        )

    def difference(self, left: Expanded, right: Expanded, node: Node) -> Expanded:
        self.spend(len(left), node)
        total = dict(left)
        for term, c in right.items():
            self._add(total, term, -c, node)
        return total

    def _summation(self, node: Node) -> Expanded:
        """A Σ's closed form, by Newton's forward differences: Σ C(k, j) over k < m is C(m, j+1)."""
        body, index, *bounds = node.children
        if len(bounds) != 2 or any(index.name in names.subscripts(x) for x in body.variables):
            raise self.source.error(node.start, "this sum is not a polynomial in its bounds")
        terms, (low, high) = self.expand(body), map(self.expand, bounds)
        highest = max((term.count(index.name) for term in terms), default=0)
        row = [self._substitute(terms, index.name, k, node) for k in range(highest + 1)]
        total: Expanded = {}
        above: Expanded = {(): 1}
        below: Expanded = {(): 1}
        for j in range(highest + 1):
            share: Expanded = {(): Fraction(1, j + 1)}
            above = self.product([above, self.difference(high, {(): j - 1}, node), share], node)
            below = self.product([below, self.difference(low, {(): j}, node), share], node)
            lost = self._times(row[0], self.difference(below, above, node), node)
            total = self.difference(total, lost, node)
            row = [self.difference(later, earlier, node) for earlier, later in pairwise(row)]
        return total

    def _substitute(self, terms: Expanded, name: str, value: int, node: Node) -> Expanded:
        self.spend(len(terms), node)
        found: Expanded = {}
        for term, c in terms.items():
            self._add(
                found, tuple(x for x in term if x != name), c * value ** term.count(name), node
            )
        return found

    def product(self, factors: Iterable[Expanded], node: Node) -> Expanded:
        product: Expanded = {(): 1}
        for factor in factors:
            product = self._times(product, factor, node)
        return product

    def exponent(self, power: Node) -> int:
        """The exponent of a power, which must be a small whole number."""
        return self._count(self.expand(power.children[1]), power.children[1])

    def _count(self, terms: Expanded, node: Node) -> int:
        value = terms.get((), 0)
        if degree(terms) or value < 0 or value.denominator != 1:
            cause = f"the exponent {self.spelling(node)} is not a whole number of 0 or more"
            raise self.source.error(node.start, cause, "A polynomial has exponents 0, 1, 2, ...")
        self.check_degree(int(value), node)
        return int(value)

    def reciprocal(self, node: Node) -> Number:
        """The value of a reciprocal node, whose divisor must be a non-zero number."""
        divisor = node.children[0]
        terms = self.expand(divisor)
        if degree(terms) or not terms:
            cause = f"this is not a polynomial: it divides by {self.spelling(divisor)}"
            raise self.source.error(node.start, cause, "Divide only by numbers other than 0.")
        return whole(1 / Fraction(terms[()]))

    def check_degree(self, found: int, node: Node) -> None:
        if found > limits.DEGREE:
            raise self.limit_error(
                node, f"the degree limit of {limits.DEGREE}", "Use a lower degree."
            )

    def check_digits(self, number: Number, node: Node) -> Number:
        if max(abs(number.numerator), number.denominator) >= _TOO_LONG:
            raise self.limit_error(
                node, f"the limit of {limits.DIGITS} digits", "Use smaller numbers."
            )
        return number

    def limit_error(self, node: Node, limit: str, remedy: str) -> RequestError:
        return self.source.error(node.start, f"this is past {limit}", remedy, LimitError)

    def spelling(self, node: Node) -> str:
        """A node's text for an error. One with no source text is printed, and cut short."""
        return self.source.excerpt(node.start, node.end) if node.end else spell(node)[:60]

    def _sum(self, node: Node) -> Expanded:
        total: Expanded = {}
        for child in node.children:
            for term, c in self.expand(child).items():
                self._add(total, term, c, node)
        return total

    def spend(self, steps: int, node: Node) -> None:
        self.steps += max(1, steps)
        if self.steps > limits.EXPANSION_STEPS:
            limit = f"the limit of {limits.EXPANSION_STEPS:,} steps of multiplying out"
            raise self.limit_error(node, limit, "Write the polynomial as a product of its factors.")

    def _times(self, left: Expanded, right: Expanded, node: Node) -> Expanded:
        self.check_degree(degree(left) + degree(right), node)
        self.spend(len(left) * len(right), node)
        product: Expanded = {}
        for a, c in left.items():
            for b, d in right.items():
                self._add(product, tuple(sorted(a + b)), c * d, node)
        return product

    def _add(self, terms: Expanded, term: Monomial, c: Number, node: Node) -> None:
        terms[term] = self.check_digits(whole(terms.get(term, 0) + c), node)
        if not terms[term]:
            del terms[term]
        if len(terms) > limits.EXPANDED_TERMS:
            limit = f"the limit of {limits.EXPANDED_TERMS:,} terms after expansion"
            raise self.limit_error(node, limit, "Write the polynomial as a product of its factors.")
