"""The structure of written mathematics: which parts are raised, bracketed, stacked or side by side.

This is data alone. The `notation` package makes it from formulas and prints it, and `typeset` sets
it in glyphs. Sums and products are flat, so a long expression is not a deep one.
"""

from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction


@dataclass(frozen=True)
class Variable:
    """A variable. `beside_stem` marks an x2 in the same factor as x, which could be read as x²."""

    name: str
    beside_stem: bool = False


@dataclass(frozen=True)
class Power:
    base: "Expression"
    exponent: int


@dataclass(frozen=True)
class Times:
    """Two or more factors, side by side."""

    factors: tuple["Expression", ...]


@dataclass(frozen=True)
class Multiple:
    """A coefficient times an expression. `close` omits the dot between them, as in 2x+1."""

    coefficient: "Expression"
    of: "Expression"
    close: bool = False


@dataclass(frozen=True)
class Quotient:
    above: "Expression"
    below: int


@dataclass(frozen=True)
class BinomialCoefficient:
    above: "Expression"
    below: int


@dataclass(frozen=True)
class Brackets:
    """A bracketed expression. If it is split over lines, a piece may lack `left` or `right`."""

    inside: "Expression"
    left: str = "("
    right: str = ")"


@dataclass(frozen=True)
class Negative:
    of: "Expression"


@dataclass(frozen=True)
class Sigma:
    index: Variable
    low: "Expression"
    high: "Expression"
    body: "Expression"


@dataclass(frozen=True)
class Chain:
    """A sum or an equation: a series of items, each with its sign before it.

    The first sign is empty, unless the row continues an earlier line. The summands of a factor
    are `tight`: they stay together, and some notations leave out their spaces.
    """

    items: tuple["Item", ...]
    tight: bool = False


class Placeholder(Enum):
    """What stands in place of summands that are too many to list."""

    OMITTED = auto()
    EVERY_TERM = auto()


_Compound = (
    Power | Times | Multiple | Quotient | BinomialCoefficient | Brackets | Negative | Sigma | Chain
)
Expression = int | Fraction | Variable | Placeholder | _Compound
Item = tuple[str, Expression]
"""A sign and what follows it. The sign is +, - or =, or between factors a dot or nothing."""
