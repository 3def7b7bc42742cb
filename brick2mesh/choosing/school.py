"""Which polynomials are school exercises, and the form in which a class multiplies them out."""

from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm, prod

from brick2mesh.core.polynomial import Number, Polynomial, magnitude, whole
from brick2mesh.core.sides import summed_sides


def is_exercise(polynomial: Polynomial) -> bool:
    """Whether it is a product that a class would be asked to multiply out.

    Those have degree 1 or 2, or are cubics in one variable, or have a negative slope or constant,
    or a factor in several variables. A monomial is not one, and nor is a counting formula.
    """
    factors = polynomial.factors
    if all(len(factor.summands) == 1 for factor in factors) or is_counting_formula(polynomial):
        return False
    small = len(factors) <= 2 or (len(factors) == 3 and len(polynomial.variables) == 1)
    negative = polynomial.scale < 0 or any(f.coefficient(f.variables[0]) < 0 for f in factors)
    return small or negative or polynomial.summed


def is_counting_formula(polynomial: Polynomial) -> bool:
    """Whether it has a fractional coefficient, yet is whole at all whole values, as n(n+1)/2 is.

    A factor in several variables is always multiplied out, so such a product is not examined.
    """
    if polynomial.summed:
        return False
    contents = (
        _content([f.coefficient(f.variables[0]), f.coefficient("")]) for f in polynomial.factors
    )
    if (polynomial.scale * prod(contents)).denominator == 1:
        return False
    # The values of a polynomial of degree d share just what its values at 0 to d share.
    shared = polynomial.scale
    for name in polynomial.variables:
        own = [factor for factor in polynomial.factors if name in factor.variables]
        values = [prod(factor.value({name: n}) for factor in own) for n in range(len(own) + 1)]
        shared *= _content(values)
    return shared.denominator == 1


def suits_tiles(polynomial: Polynomial) -> bool:
    """Whether every factor has one variable, and the product holds no fraction."""
    numbers = [part.coefficient for factor in polynomial.factors for part in factor.summands]
    return not polynomial.summed and all(n.denominator == 1 for n in [polynomial.scale, *numbers])


def fewest_tiles(polynomial: Polynomial) -> Number:
    """A lower bound on its algebra tiles in any order, which needs no tree.

    The three sides drawn have a tile for each x and each unit, and each further sum adds a section.
    """
    factors = polynomial.factors
    sizes = sorted(
        magnitude(f.coefficient(f.variables[0])) + magnitude(f.coefficient("")) for f in factors
    )
    sums = sum(bool(factor.coefficient("")) for factor in factors)
    return prod(sizes[:3]) * max(1, sums - 2)


def with_fractions_inside(polynomial: Polynomial) -> Polynomial | None:
    """A factored polynomial with its denominator shared among the factors, as a book writes it.

    Factoring gives x² − 1/4 as (2x − 1)(2x + 1)/4, and this is (x − 1/2)(x + 1/2). None if the user
    wrote the factors, or if there is nothing to share.
    """
    factors, scale = summed_sides(polynomial, unfold=True)
    if not polynomial.expanded or scale.denominator == 1 or is_counting_formula(polynomial):
        return None
    sums = sum(len(factor.summands) > 1 for factor in factors)
    equal_share = round(scale.denominator ** (1 / max(sums, 1)))
    shares_equally = equal_share**sums == scale.denominator
    divided = []
    for factor in factors:
        divisor = gcd(scale.denominator, factor.coefficient(factor.variables[0]).numerator)
        if shares_equally and len(factor.summands) > 1:
            divisor = equal_share
        divided.append(factor.times(Fraction(1, divisor)))
        scale = whole(scale * divisor)
    variables = tuple(dict.fromkeys(name for factor in divided for name in factor.variables))
    if tuple(divided) == factors or variables != polynomial.variables:
        return None
    return replace(polynomial, factors=tuple(divided), scale=scale)


def _content(numbers: list[Number]) -> Fraction:
    """The greatest fraction of which all the numbers are whole multiples."""
    return Fraction(gcd(*(n.numerator for n in numbers)), lcm(*(n.denominator for n in numbers)))
