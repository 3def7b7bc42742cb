"""Turn formulas into expressions, and build sums, products and equations of expressions."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from brick2mesh.core.expressions import (
    BinomialCoefficient,
    Brackets,
    Chain,
    Expression,
    Item,
    Multiple,
    Negative,
    Power,
    Quotient,
    Sigma,
    Times,
    Variable,
)
from brick2mesh.core.polynomial import (
    Choose,
    Factor,
    Formula,
    Number,
    Product,
    Summand,
    Worded,
    magnitude,
    whole,
)
from brick2mesh.notation import names


def expression(formula: Formula | Factor, sign: int = 1, in_product: bool = False) -> Expression:
    """Convert a formula to an expression, which is negated if `sign` is negative.

    With `in_product`, a result that is a sum is put in brackets, so that a coefficient can stand
    before it.
    """
    if sign < 0:
        positive = expression(formula, in_product=True)
        return positive.of if isinstance(positive, Negative) else Negative(positive)
    match formula:
        case Factor():
            return _bracket(formula) if in_product else _sum(formula)
        case Worded(_, words):
            return words
        case Choose(above, below):
            return BinomialCoefficient(_sum(above), below)

        case Product((factor,), 1):
            return expression(factor, in_product=in_product)
    return _product(formula)


def times(factors: Sequence[Expression]) -> Expression:
    """The product of any number of factors."""
    if len(factors) > 1:
        return Times(tuple(factors))
    return factors[0] if factors else 1


def multiple(coefficient: Expression, of: Expression, close: bool = False) -> Expression:
    """`coefficient` times `of`, leaving out whichever of them is 1."""
    if of == 1:
        return coefficient
    return of if coefficient == 1 else Multiple(coefficient, of, close)


def total(summands: Iterable[tuple[Number, Expression]], close: bool = False) -> Chain:
    """The sum of (coefficient, expression) pairs. A negative coefficient becomes a minus sign."""
    items = [
        ("-" if n < 0 else "+", multiple(whole(magnitude(n)), of, close)) for n, of in summands
    ]
    (sign, first), *rest = items or [("+", 0)]
    return Chain((("", Negative(first) if sign == "-" else first), *rest))


def equation(*sides: Expression) -> Chain:
    """The sides with equals signs between them, as one row that can break at any of its signs."""
    items: list[Item] = []
    for side in sides:
        (_, first), *rest = items_of(side)
        items += [("=" if items else "", first), *rest]
    return Chain(tuple(items))


def items_of(written: Expression) -> tuple[Item, ...]:
    """The (sign, item) pairs between which a line may break. Most expressions are one pair."""
    return written.items if isinstance(written, Chain) and not written.tight else (("", written),)


def first_part(written: Expression) -> Expression:
    """The part of a product, a multiple or a power that is written first."""
    match written:
        case Times(factors):
            return first_part(factors[0])
        case Multiple(inner) | Power(inner):
            return first_part(inner)
    return written


def last_part(written: Expression) -> Expression:
    """The part of a product, a multiple or a power that is written last, exponents aside."""
    match written:
        case Times(factors):
            return last_part(factors[-1])
        case Multiple(_, inner) | Power(inner) | Negative(inner):
            return last_part(inner)
    return written


def is_tall(written: Expression) -> bool:
    """Whether it holds a fraction, a binomial coefficient or a Σ, which are typeset stacked."""
    match written:
        case Chain(items):
            return any(is_tall(item) for _, item in items)
        case Times(factors):
            return any(map(is_tall, factors))
        case Multiple(coefficient, of):
            return is_tall(coefficient) or is_tall(of)
        case Brackets(inner) | Power(inner) | Negative(inner):
            return is_tall(inner)
    return isinstance(written, Fraction | Quotient | BinomialCoefficient | Sigma)


def needs_dot(left: Expression, right: Expression) -> bool:
    """Whether two factors need a dot between them when typeset.

    They do before a number, and beside a name of several letters.
    """
    end, start = last_part(left), first_part(right)
    has_word = any(
        isinstance(part, Variable) and len(names.stem_and_index(part.name)[0]) > 1
        for part in (end, start)
    )
    return has_word or isinstance(start, int | Fraction | Quotient)


@lru_cache(maxsize=4096)
def _sum(factor: Factor) -> Expression:
    variables = factor.variables
    summands = [
        (coefficient, times(powers_of(_variable(name, variables) for name in monomial)))
        for coefficient, monomial in map(_shift_as_variable, factor.summands)
    ]
    items = total(summands, close=True).items
    return Chain(items, tight=True) if len(items) > 1 else items[0][1]


def _variable(name: str, neighbours: Sequence[str]) -> Variable:
    stem, digits = names.parts_of(name)
    return Variable(name, beside_stem=bool(digits) and stem in neighbours)


def _shift_as_variable(summand: Summand) -> Summand:
    """Turn a symbolic shift, whose coefficient is a SymPy symbol, into a variable of that name."""
    is_number = isinstance(summand.coefficient, int | Fraction)
    return summand if is_number else Summand(1, (str(summand.coefficient),))


def _bracket(factor: Factor) -> Expression:
    written = _sum(factor)
    return written if isinstance(written, Variable | int) else Brackets(written)


def powers_of(factors: Iterable[Expression]) -> list[Expression]:
    """The factors of a product, with equal neighbours written as a power."""
    runs = [(base, len(list(run))) for base, run in groupby(factors)]
    return [base if count == 1 else Power(base, count) for base, count in runs]


def _product(product: Product) -> Expression:
    """A product with its factors in the order of the levels, and equal neighbours as a power.

    A monomial whose neighbours are sums gets no brackets if its coefficient is 1, or if it opens
    the product and its coefficient is an integer, as in 2x(x+3).
    """
    runs = [(factor, len(list(run))) for factor, run in groupby(product.factors)]
    is_sum = [True, *(len(factor.summands) > 1 for factor, _ in runs), True]
    scale, close = product.scale, False
    factors: list[Expression] = []
    for index, (factor, count) in enumerate(runs):
        coefficient, monomial = factor.summands[0]
        is_alone = count == 1 and is_sum[index : index + 3] == [True, False, True]
        leads = is_alone and not index and scale == 1 and isinstance(coefficient, int)
        if leads:
            scale, close = coefficient, bool(monomial)
        if leads or (is_alone and coefficient == 1):
            factors += powers_of(map(Variable, monomial))
        else:
            factors.append(_bracket(factor) if count == 1 else Power(_bracket(factor), count))
    written = multiple(abs(scale.numerator), times(factors), close)
    if scale.denominator != 1:
        written = Quotient(written, scale.denominator)
    return Negative(written) if scale < 0 else written
