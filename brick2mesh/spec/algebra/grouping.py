"""Take an expression apart into the sides of the box method.

A sum stays as written, whatever its degree, and a monomial is one side. Only an expression that is
a single sum is factored, and its common factor is then one side.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd

from brick2mesh.core.polynomial import Factor, Monomial, Number, Product, Summand, whole
from brick2mesh.errors import RequestError
from brick2mesh.spec.algebra.expansion import Expander, degree
from brick2mesh.spec.algebra.factoring import irreducible_factors
from brick2mesh.spec.algebra.identities import complete_square
from brick2mesh.spec.algebra.product import Splitter
from brick2mesh.spec.nodes import Node


class Grouper(Splitter):
    """Splits an expression into sides, each of which is a sum or a monomial."""

    def __init__(self, expander: Expander) -> None:
        super().__init__(expander, irreducible_factors)
        self.sums: list[Node] = []

    def sides(self, node: Node) -> Product:
        factors, scale = self.split(node)
        if scale and len(factors) == len(self.sums) == 1 and len(factors[0].summands) > 1:
            factors, scale = self._factored_sum(self.sums[0], factors[0], scale)
        for factor in factors:
            self.check_summands(len(factor.summands), node)
        return Product(factors, scale)

    def split(self, node: Node) -> Product:
        if _is_atom(node):
            return self._monomial([node])
        if node.kind == "product":
            return self.multiply(self._groups(node.children), node)
        if node.kind == "negative":
            factors, scale = self.split(node.children[0])
            if factors and len(factors[0].summands) == 1:
                return Product((factors[0].times(-1), *factors[1:]), scale)
            return Product(factors, -scale)
        if node.kind != "sum":
            return super().split(node)
        terms = self.expander.expand(node)
        if not degree(terms):
            return Product((), terms.get((), 0))
        self.sums.append(node)
        return Product((Factor(self.summands(terms, node)),))

    def _groups(self, nodes: Sequence[Node]) -> Iterator[Product]:
        """Split a product into its sums and its monomials.

        A new monomial starts at a repeated variable, or at a number after a variable: 2x·3y has
        two.
        """
        atoms: list[Node] = []
        names: set[str] = set()
        for node in nodes:
            own = set(node.variables)
            is_number = not own and node.kind != "reciprocal"
            if not _is_atom(node) or own & names or (is_number and names):
                yield self._monomial(atoms)
                atoms, names = [], set()
            if not _is_atom(node) or (node.kind == "reciprocal" and not atoms):
                yield super().split(node) if node.kind == "reciprocal" else self.split(node)
            else:
                atoms, names = [*atoms, node], names | own
        yield self._monomial(atoms)

    def _monomial(self, atoms: Sequence[Node]) -> Product:
        """Multiply some numbers and powers into one side. ±1 and 0 give a scale and no side."""
        if not atoms:
            return Product(())
        node = Node("product", atoms[0].start, atoms[-1].end, tuple(atoms))
        summands = self.summands(self.expander.expand(node), node)
        return _side(*summands[0]) if summands else Product((), 0)

    def _factored_sum(self, node: Node, written: Factor, scale: Number) -> Product:
        """Factor a sum, with its common factor as the first side."""
        terms = self.expander.expand(node)
        sign = 1 if written.summands[0].coefficient * scale > 0 else -1
        if written.degree == 1:
            is_plain = len(terms) == len(written.summands) and scale == 1
            is_whole = all(c.denominator == 1 for c in terms.values())
            shared = gcd(*(c.numerator for c in terms.values())) if is_plain and is_whole else 1
            if shared == 1:
                return Product((written,), scale)
            return Product((*_side(sign * shared).factors, written.times(Fraction(sign, shared))))
        self.expanded = True
        content, factors = irreducible_factors(terms, self.expander.spelling(node))
        sums = [factor for factor in factors if len(factor.summands) > 1]
        counts = Counter(factor.variable for factor in factors if len(factor.summands) == 1)
        names = tuple(name for name in node.variables for _ in range(counts[name]))
        content = Fraction(content * scale)
        # After a positive first term, a difference absorbs the minus: 8x − 2x³ = 2x(2 − x)(2 + x).
        turns = sign > 0 and any(c < 0 for factor in sums for c, _ in factor.summands)
        number = abs(content.numerator) if turns else content.numerator
        common = _side(number, names).factors
        if len(common) + len(sums) == 1 and sums and sums[0].degree > 1:
            raise RequestError(
                f"{self.expander.spelling(node)} does not factor, so it is not a box",
                "A box is a product, such as (2x+1)(y+2) or 3(x^2+1), with rational numbers.",
                complete_square(terms),
            )
        return Product((*common, *sums), whole(content / number if common else content))


def _is_atom(node: Node) -> bool:
    """Whether a node is a number, a variable or a power of one, with or without a sign."""
    if node.kind in ("power", "negative"):
        return _is_atom(node.children[0])
    return node.kind in ("name", "reciprocal") or not node.variables


def _side(coefficient: Number, monomial: Monomial = ()) -> Product:
    if not monomial and coefficient in (1, -1):
        return Product((), coefficient)
    return Product((Factor((Summand(coefficient, monomial),)),))
