"""A product of linear factors, which is what every spelling of a polynomial is read as."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import factorial
from typing import NamedTuple

from brick2mesh.core.expressions import Expression

Number = int | Fraction
Values = Mapping[str, Number]


def whole(number: Number) -> Number:
    """The same number, as an `int` where it is one, because those are far quicker."""
    return number.numerator if number.denominator == 1 else number


def magnitude(number: Number) -> Number:
    """A number's absolute value. Type checkers cannot follow `abs` through a union."""
    return -number if number < 0 else number


class Summand(NamedTuple):
    """A multiple of a variable, or a constant where `variable` is empty."""

    coefficient: Number
    variable: str = ""


class Factor(NamedTuple):
    """A linear factor, with its summands in the order written."""

    summands: tuple[Summand, ...]

    @classmethod
    def shifted(cls, variable: str, shift: Number, slope: Number = 1) -> "Factor":
        """The factor `slope · variable + shift`, with the shift first where that reads as 5 − x."""
        lead = Summand(slope, variable)
        if not shift:
            return cls((lead,))
        return cls((Summand(shift), lead) if slope < 0 < shift else (lead, Summand(shift)))

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(part.variable for part in self.summands if part.variable))

    @property
    def variable(self) -> str:
        """The x of a factor a·x + s."""
        return self.summands[0].variable or self.summands[-1].variable

    @property
    def slope(self) -> int:
        """The a of a factor a·x + s."""
        first, last = self.summands[0], self.summands[-1]
        return (first if first.variable else last).coefficient  # type: ignore[return-value]

    @property
    def root(self) -> Number:
        """The value of x at which a factor a·x + s is 0."""
        return -self.shift if self.slope == 1 else whole(Fraction(-self.shift, self.slope))

    @property
    def shift(self) -> int:
        """The s of a factor a·x + s."""
        for coefficient, variable in self.summands:
            if not variable:
                return coefficient  # type: ignore[return-value]
        return 0

    def coefficient(self, variable: str) -> Number:
        """The total coefficient of a variable, or the constant for an empty name."""
        return sum(part.coefficient for part in self.summands if part.variable == variable)

    def times(self, number: Number) -> "Factor":
        return Factor(tuple(Summand(whole(c * number), name) for c, name in self.summands))

    def value(self, values: Values) -> Number:
        return sum(c * values[name] if name else c for c, name in self.summands)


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
    def summed(self) -> bool:
        """Whether a factor sums several variables."""
        return any(len(factor.variables) > 1 for factor in self.factors)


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


Formula = Product | Choose


def sorted_formula(formula: Formula) -> Formula:
    """A formula with its factors sorted, so that two which differ only in their order are equal."""
    if isinstance(formula, Product):
        return formula._replace(factors=tuple(sorted(formula.factors)))
    return formula
