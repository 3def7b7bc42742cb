"""Polynomials as products of factors. Every form of input is read into one of these."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import factorial, prod
from typing import NamedTuple

from brick2mesh.core.expressions import Expression

Number = int | Fraction
Values = Mapping[str, Number]
Monomial = tuple[str, ...]
"""Variables, each as often as its exponent."""


def whole(number: Number) -> Number:
    """Convert a whole `Fraction` to an `int`, which is much faster. Other numbers are unchanged."""
    return number.numerator if number.denominator == 1 else number


def magnitude(number: Number) -> Number:
    """A number's absolute value. Type checkers cannot follow `abs` through a union."""
    return -number if number < 0 else number


class Summand(NamedTuple):
    """A multiple of a monomial, or a constant where `monomial` is empty."""

    coefficient: Number
    monomial: Monomial = ()


class Factor(NamedTuple):
    """A factor, with its summands in the order written."""

    summands: tuple[Summand, ...]

    @classmethod
    def shifted(cls, variable: str, shift: Number, slope: Number = 1) -> "Factor":
        """The factor `slope · variable + shift`. The shift comes first in the case of 5 − x."""
        lead = Summand(slope, (variable,))
        if not shift:
            return cls((lead,))
        return cls((Summand(shift), lead) if slope < 0 < shift else (lead, Summand(shift)))

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for part in self.summands for name in part.monomial))

    @property
    def degree(self) -> int:
        return max((len(part.monomial) for part in self.summands), default=0)

    @property
    def variable(self) -> str:
        """The x of a factor a·x + s."""
        return (self.summands[0].monomial or self.summands[-1].monomial)[0]

    @property
    def slope(self) -> int:
        """The a of a factor a·x + s."""
        first, last = self.summands[0], self.summands[-1]
        return (first if first.monomial else last).coefficient  # type: ignore[return-value]

    @property
    def root(self) -> Number:
        """The value of x at which a factor a·x + s is 0."""
        return -self.shift if self.slope == 1 else whole(Fraction(-self.shift, self.slope))

    @property
    def shift(self) -> int:
        """The s of a factor a·x + s."""
        for coefficient, monomial in self.summands:
            if not monomial:
                return coefficient  # type: ignore[return-value]
        return 0

    def coefficient(self, variable: str) -> Number:
        """The total coefficient of a variable, or the constant for an empty name."""
        wanted = (variable,) if variable else ()
        return sum(c for c, monomial in self.summands if monomial == wanted)

    def terms(self) -> dict[Monomial, Number]:
        """Map each monomial, with its variables sorted, to its coefficient. () is always a key."""
        totals: dict[Monomial, Number] = {(): 0}
        for c, names in self.summands:
            monomial = tuple(sorted(names))
            totals[monomial] = totals.get(monomial, 0) + c
        return totals

    @property
    def lead(self) -> Number:
        """The coefficient of the non-constant monomial that sorts first."""
        return min(term for term in self.terms().items() if term[0])[1]

    def times(self, number: Number) -> "Factor":
        return Factor(tuple(Summand(whole(c * number), names) for c, names in self.summands))

    def value(self, values: Values) -> Number:
        total: Number = 0
        for term, monomial in self.summands:
            for name in monomial:
                term *= values[name]
            total += term
        return total


@dataclass(frozen=True)
class Polynomial:
    """`scale` times the product of `factors`.

    `variables` is the order in which a list of values is assigned. `expanded` says that
    factoring, or a notation such as C(x,3), chose the order of the factors, and the user did not.
    `pasted_sum` is the user's text if that held a Σ, so that headings can show it.
    """

    factors: tuple[Factor, ...]
    variables: tuple[str, ...]
    scale: Number = 1
    expanded: bool = False
    pasted_sum: Expression | None = field(default=None, compare=False)

    @property
    def is_linear(self) -> bool:
        """Whether no factor has a power, or a product of variables."""
        return all(factor.degree <= 1 for factor in self.factors)

    @property
    def needs_parts(self) -> bool:
        """Whether some factor is not a·x + s, so that it can only be cut into its summands."""
        return not self.is_linear or any(len(factor.variables) > 1 for factor in self.factors)

    def without_constant_sides(self) -> "Polynomial":
        """The same polynomial, with each factor that is only a number moved into the scale."""
        scale = self.scale * prod(f.value({}) for f in self.factors if not f.variables)
        factors = tuple(factor for factor in self.factors if factor.variables)
        return replace(self, factors=factors, scale=whole(scale))


class Product(NamedTuple):
    """A formula: `scale` times some factors."""

    factors: tuple[Factor, ...]
    scale: Number = 1

    @property
    def product(self) -> "Product":
        return self


class Choose(NamedTuple):
    """A formula: the binomial coefficient C(above, below)."""

    above: Factor
    below: int

    @property
    def product(self) -> Product:
        x, top = self.above.variable, self.above.shift
        factors = tuple(Factor.shifted(x, top - i) for i in range(self.below))
        return Product(factors, whole(Fraction(1, factorial(self.below))))


class Worded(NamedTuple):
    """A formula: a `product`, with the user's own notation for it in `words`, such as 2·C(n,2)."""

    product: Product
    words: Expression


Formula = Product | Choose | Worded


def sorted_formula(formula: Formula) -> Formula:
    """A formula with its factors sorted, so that two which differ only in their order are equal."""
    if isinstance(formula, Product):
        return formula._replace(factors=tuple(sorted(formula.factors)))
    return formula
