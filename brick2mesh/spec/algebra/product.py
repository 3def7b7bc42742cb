"""Take an expression apart into a constant and factors, keeping the order written."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from brick2mesh import limits
from brick2mesh.core.given.named import monic_key
from brick2mesh.core.polynomial import Factor, Number, Product, Summand, whole
from brick2mesh.spec.algebra.expansion import Expanded, Expander, degree
from brick2mesh.spec.algebra.factoring import irreducible_factors, linear_factors
from brick2mesh.spec.nodes import Node


class Splitter:
    """Splits expressions into factors. It sets `expanded` if it, and not the user, ordered them.

    `factor` is the function that factors a non-linear sum. The default refuses a sum that is not a
    product of linear factors.
    """

    def __init__(
        self,
        expander: Expander,
        factor: Callable[[Expanded, str], tuple[Number, list[Factor]]] = linear_factors,
    ) -> None:
        self.expander = expander
        self.factor = factor
        self.expanded = False

    def sides(self, node: Node) -> Product:
        """The sides of the box of a whole expression."""
        return self.split(node)

    def split(self, node: Node) -> Product:
        match node.kind:
            case "negative":
                factors, scale = self.split(node.children[0])
                return Product(factors, -scale)
            case "power":
                exponent = self.expander.exponent(node)
                factors, scale = self.split(node.children[0])
                self.expander.check_degree(_degree(factors) * exponent, node)
                return Product(
                    factors * exponent, self.expander.check_digits(scale**exponent, node)
                )
            case "product":
                return self.multiply(map(self.split, node.children), node)
            case "choose" | "falling" | "rising":
                self.expanded |= bool(node.variables)
                pieces = self.expander.stepped_factors(node)
                return self.multiply((self._factor_terms(terms, node) for terms in pieces), node)
        self.expanded |= node.kind == "summation"
        return self._factor_terms(self.expander.expand(node), node)

    def multiply(self, products: Iterable[Product], node: Node) -> Product:
        total, found = Product(()), 0
        for factors, scale in products:
            scale = self.expander.check_digits(whole(total.scale * scale), node)
            total = Product(total.factors + factors, scale)
            found += _degree(factors)
            self.expander.check_degree(found, node)
        return total

    def summands(self, terms: Expanded, node: Node) -> tuple[Summand, ...]:
        """The summands of a node that expands to `terms`: as written, unless a monomial cancels."""
        written = list(self._written_summands(node)) if node.kind == "sum" else []
        if not written or any(names and tuple(sorted(names)) not in terms for _, names in written):
            return tuple(_ordered_summands(terms, node))
        return tuple(written)

    def check_summands(self, count: int, node: Node) -> None:
        if count > limits.SUMMANDS:
            limit = f"the limit of {limits.SUMMANDS} summands in a factor"
            raise self.expander.limit_error(node, limit, "Use shorter sums.")

    def _factor_terms(self, terms: Expanded, node: Node) -> Product:
        if degree(terms) == 0:
            return Product((), terms.get((), 0))
        if degree(terms) > 1:
            self.expanded = True
            scale, factors = self.factor(terms, self.expander.spelling(node))
            return Product(tuple(factors), scale)
        summands = self.summands(terms, node)
        self.check_summands(len(summands), node)
        return Product((Factor(summands),))

    def _written_summands(self, node: Node) -> Iterator[Summand]:
        if node.kind == "sum":
            for child in node.children:
                yield from self._written_summands(child)
        else:
            yield from _ordered_summands(self.expander.expand(node), node)


def _ordered_summands(terms: Expanded, node: Node) -> Iterator[Summand]:
    """A node's terms, with the variables of each in the order in which the node has them."""
    order = node.variables
    return (Summand(c, tuple(sorted(term, key=order.index))) for term, c in terms.items())


def _degree(factors: Iterable[Factor]) -> int:
    """The total degree. A constant side counts as 1, so the degree limit also caps the sides."""
    return sum(factor.degree or 1 for factor in factors)


def needs_factoring(expander: Expander, node: Node) -> bool:
    """Whether a node holds a sum that is not linear."""
    if node.kind in ("sum", "summation"):
        return degree(expander.expand(node)) > 1
    return any(needs_factoring(expander, child) for child in node.children)


def exact_quotient(expander: Expander, above: Node, below: Node) -> Product | None:
    """Divide one expression by another. Return None unless every factor of the divisor cancels."""
    if not set(below.variables) <= set(above.variables):
        return None
    splitter = Splitter(expander, irreducible_factors)
    (factors, scale), (divisors, constant) = map(splitter.split, (above, below))
    left = list(factors)
    for divisor in divisors:
        match = next((factor for factor in left if monic_key(factor) == monic_key(divisor)), None)
        if not match:
            return None
        left.remove(match)
        scale *= Fraction(match.lead, divisor.lead)
    return Product(tuple(left), whole(Fraction(scale, constant))) if constant else None
