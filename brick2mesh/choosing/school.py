"""Recognise school exercises, and put them in the form in which pupils multiply them out."""

from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm, prod

from brick2mesh.core.edges import bare_factor
from brick2mesh.core.polynomial import Factor, Number, Polynomial, magnitude, whole
from brick2mesh.core.sides import summed_sides


def is_exercise(polynomial: Polynomial) -> bool:
    """Whether a polynomial is a product that pupils would be asked to multiply out.

    Those have degree 1 or 2, or are cubics in one variable, or have a negative slope or constant,
    or a factor that is not a·x + s. A counting formula is not one. Nor is a monomial, unless it has
    both a coefficient and several variables, as 6ab has.
    """
    if not polynomial.is_linear:
        return True
    if is_counting_formula(polynomial):
        return False
    polynomial = polynomial.without_constant_sides()
    factors = polynomial.factors
    if is_monomial(polynomial):
        return polynomial.scale != 1 and len(polynomial.variables) > 1
    small = len(factors) <= 2 or (len(factors) == 3 and len(polynomial.variables) == 1)
    negative = polynomial.scale < 0 or any(f.coefficient(f.variables[0]) < 0 for f in factors)
    return small or negative or polynomial.needs_parts


def is_monomial(polynomial: Polynomial) -> bool:
    return all(len(factor.summands) == 1 for factor in polynomial.factors)


def is_distribution(grouped: Polynomial) -> bool:
    """Whether there are two sides and at least one is a monomial, as in 2x(x + 3) and (2x)(3y).

    A product of bare variables, such as x·x, does not count.
    """
    has_monomial = any(len(factor.summands) == 1 for factor in grouped.factors)
    is_bare = set(grouped.factors) <= set(map(bare_factor, grouped.variables))
    return len(grouped.factors) == 2 and has_monomial and not is_bare


def is_counting_formula(polynomial: Polynomial) -> bool:
    """Whether a polynomial is integer-valued but has a fractional coefficient, like n(n+1)/2.

    This is False if a factor has several variables, since such a product is always multiplied out.
    """
    if any(len(factor.variables) > 1 for factor in polynomial.factors):
        return False
    polynomial = polynomial.without_constant_sides()
    contents = (_content(list(f.terms().values())) for f in polynomial.factors)
    if (polynomial.scale * prod(contents)).denominator == 1:
        return False
    # The gcd of all values of a polynomial of degree d is the gcd of its values at 0 to d.
    shared = polynomial.scale
    for name in polynomial.variables:
        own = [factor for factor in polynomial.factors if name in factor.variables]
        points = range(sum(factor.degree for factor in own) + 1)
        shared *= _content([prod(factor.value({name: n}) for factor in own) for n in points])
    return shared.denominator == 1


def suits_tiles(polynomial: Polynomial) -> bool:
    """Whether every factor is a·x + s, and the product holds no fraction."""
    numbers = [part.coefficient for factor in polynomial.factors for part in factor.summands]
    is_whole = all(n.denominator == 1 for n in [polynomial.scale, *numbers])
    return is_whole and not polynomial.needs_parts


def fewest_tiles(polynomial: Polynomial) -> Number:
    """A lower bound on the number of algebra tiles in any factor order, without building a tree.

    The three sides drawn have a tile for each x and each unit, and each further sum adds a section.
    """
    factors = polynomial.without_constant_sides().factors
    sizes = sorted(
        magnitude(f.coefficient(f.variables[0])) + magnitude(f.coefficient("")) for f in factors
    )
    sums = sum(bool(factor.coefficient("")) for factor in factors)
    return prod(sizes[:3]) * max(1, sums - 2)


def distribute_denominator(polynomial: Polynomial) -> Polynomial | None:
    """Distribute a factored polynomial's denominator among its factors, as a book would.

    Factoring gives x² − 1/4 as (2x − 1)(2x + 1)/4, and this returns (x − 1/2)(x + 1/2). It returns
    None if the user wrote the factors, or if there is nothing to distribute.
    """
    factors, scale = summed_sides(polynomial, unfold=True)
    if not polynomial.expanded or scale.denominator == 1 or is_counting_formula(polynomial):
        return None
    sums = sum(factor.degree for factor in factors if len(factor.summands) > 1)
    equal_share = round(scale.denominator ** (1 / max(sums, 1)))
    shares_equally = equal_share**sums == scale.denominator
    divided = []
    for factor in factors:
        divisor = gcd(scale.denominator, _leading(factor).numerator)
        if shares_equally and len(factor.summands) > 1:
            divisor = equal_share**factor.degree
        divided.append(factor.times(Fraction(1, divisor)))
        scale = whole(scale * divisor)
    variables = tuple(dict.fromkeys(name for factor in divided for name in factor.variables))
    if tuple(divided) == factors or variables != polynomial.variables:
        return None
    return replace(polynomial, factors=tuple(divided), scale=scale)


def _leading(factor: Factor) -> Number:
    """The coefficient of the first summand of the highest degree."""
    return max(factor.summands, key=lambda part: len(part.monomial)).coefficient


def _content(numbers: list[Number]) -> Fraction:
    """The gcd of some rational numbers."""
    return Fraction(gcd(*(n.numerator for n in numbers)), lcm(*(n.denominator for n in numbers)))
