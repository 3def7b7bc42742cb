"""Take an expression apart into a constant and linear factors, keeping the order written."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from brick2mesh import limits
from brick2mesh.core.given.named import monic
from brick2mesh.core.polynomial import Factor, Monomial, Number, Product, Summand, whole
from brick2mesh.spec.algebra.expansion import Expanded, Expander, degree
from brick2mesh.spec.algebra.factoring import linear_factors
from brick2mesh.spec.nodes import Node


class Splitter:
    """Splits expressions, and sets `expanded` once it has had to choose the order of factors."""

    def __init__(self, expander: Expander) -> None:
        self.expander = expander
        self.expanded = False

    def split(self, node: Node) -> Product:
        match node.kind:
            case "negative":
                factors, scale = self.split(node.children[0])
                return Product(factors, -scale)
            case "power":
                exponent = self.expander.exponent(node)
                factors, scale = self.split(node.children[0])
                self.expander.check_degree(len(factors) * exponent, node)
                return Product(factors * exponent, self.expander.checked(scale**exponent, node))
            case "product":
                return self._multiplied(map(self.split, node.children), node)
            case "choose" | "falling" | "rising":
                self.expanded |= bool(node.variables)
                pieces = self.expander.stepped(node)
                return self._multiplied((self._factored(t, t.items(), node) for t in pieces), node)
        self.expanded |= node.kind == "summation"
        return self._factored(self.expander.expand(node), self._summands(node), node)

    def _multiplied(self, products: Iterable[Product], node: Node) -> Product:
        total = Product(())
        for factors, scale in products:
            scale = self.expander.checked(whole(total.scale * scale), node)
            total = Product(total.factors + factors, scale)
            self.expander.check_degree(len(total.factors), node)
        return total

    def _factored(
        self, terms: Expanded, summands: Iterable[tuple[Monomial, Number]], node: Node
    ) -> Product:
        """The factors of `terms`. A linear one keeps its `summands`, unless a variable cancels."""
        if degree(terms) == 0:
            return Product((), terms.get((), 0))
        if degree(terms) > 1:
            self.expanded = True
            scale, factors = linear_factors(terms, self.expander.spelling(node))
            return Product(tuple(factors), scale)
        written = list(summands)
        if any(term and term not in terms for term, _ in written):
            written = list(terms.items())
        if len(written) > limits.SUMMANDS:
            limit = f"the limit of {limits.SUMMANDS} summands in a factor"
            raise self.expander.past(node, limit, "Join some of them.")
        return Product((Factor(tuple(Summand(c, term) for term, c in written)),))

    def _summands(self, node: Node) -> Iterator[tuple[Monomial, Number]]:
        if node.kind == "sum":
            for child in node.children:
                yield from self._summands(child)
        else:
            yield from self.expander.expand(node).items()


def needs_factoring(expander: Expander, node: Node) -> bool:
    """Whether a node holds a sum that is not linear."""
    if node.kind in ("sum", "summation"):
        return degree(expander.expand(node)) > 1
    return any(needs_factoring(expander, child) for child in node.children)


def exact_quotient(expander: Expander, above: Node, below: Node) -> Product | None:
    """One expression divided by another, if each of the divisor's factors cancels."""
    if not set(below.variables) <= set(above.variables):
        return None
    (factors, scale), (divisors, constant) = map(Splitter(expander).split, (above, below))
    left = list(factors)
    for divisor in divisors:
        match = next((factor for factor in left if monic(factor) == monic(divisor)), None)
        if not match:
            return None
        left.remove(match)
        name = divisor.variables[0]
        scale *= Fraction(match.coefficient(name), divisor.coefficient(name))
    return Product(tuple(left), whole(Fraction(scale, constant))) if constant else None
