"""The edges of bricks, and the volume that they enclose, as formulas."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from brick2mesh.core.polynomial import Factor, Monomial, Number, Product, Summand, Values, whole


class Edge(NamedTuple):
    """The length (`factor` + `constant`) / `divisor`. A fixed length has an empty factor.

    The constant is kept apart so that the many edges x − k of a large tree can share one factor.
    """

    factor: Factor
    constant: Number = 0
    divisor: int = 1

    @classmethod
    def from_length(cls, length: Number) -> "Edge":
        return cls(Factor(()), length)

    @classmethod
    def of(cls, factor: Factor) -> "Edge":
        """The edge that is as long as a factor, which may be a plain number."""
        return cls(factor) if factor.variables else cls.from_length(factor.value({}))

    @property
    def variable(self) -> str:
        """The first variable of an edge. It is empty for a fixed length."""
        return self.factor.variable if self.factor.summands else ""

    @property
    def monomial(self) -> Monomial:
        """The x²y of an edge 3x²y, or the x of x − 2. It is empty for a fixed length."""
        return self.factor.summands[0].monomial if self.factor.summands else ()

    @property
    def degree(self) -> int:
        return self.factor.degree

    def numerator(self, values: Values) -> Number:
        return self.constant + self.factor.value(values)

    def value(self, values: Values) -> Fraction:
        return Fraction(self.numerator(values), self.divisor)


UNIT = Edge.from_length(1)


@lru_cache(maxsize=1024)
def bare_factor(variable: str) -> Factor:
    """The factor that consists of just this variable."""
    return Factor((Summand(1, (variable,)),))


def volume(edges: Collection[Edge]) -> Product:
    """The product of some edges as a formula. For the edges of a term, this is q_S."""
    factors: list[Factor] = []
    above: Number = 1
    below = 1
    for factor, constant, divisor in edges:
        below *= divisor
        if not factor.summands:
            above *= constant
        elif constant:
            factors.append(Factor((*factor.summands, Summand(constant))))
        elif len(factor.summands) == 1:
            above *= factor.summands[0].coefficient
            factors += map(bare_factor, factor.summands[0].monomial)
        else:
            factors.append(factor)
    return Product(tuple(factors), whole(Fraction(above, below)))
