"""Factor an expanded polynomial over the rationals, with sympy."""

import random
from collections import Counter
from fractions import Fraction
from functools import lru_cache, reduce
from math import lcm, prod
from operator import and_

from brick2mesh import limits
from brick2mesh.core.edges import bare_factor
from brick2mesh.core.polynomial import Factor, Number, Summand, whole
from brick2mesh.errors import LimitError, RequestError
from brick2mesh.notation.names import natural_order
from brick2mesh.spec.algebra.expansion import Expanded, degree

_PRIMES = (101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179)
"""The moduli of `_may_split`, one for each random line that it tries."""
_VARYING_SHARE = 0.7
"""The chance that a variable varies along such a line. The others are held constant."""
_AS_PRODUCT = "Write the polynomial as a product of its factors."

_Powers = dict[tuple[int, ...], Number]
"""The coefficient of each list of exponents."""


class NotLinearError(RequestError):
    """A polynomial is not a product of linear factors, though it may have non-linear ones."""


def linear_factors(terms: Expanded, spelling: str) -> tuple[Number, list[Factor]]:
    """Like `irreducible_factors`, but raise `NotLinearError` unless every factor is linear.

    A quick test rejects most such polynomials without importing sympy.
    """
    if _may_split(_powers(terms)[1]):
        scale, factors = irreducible_factors(terms, spelling)
        if all(factor.degree == 1 for factor in factors):
            return scale, factors
    raise NotLinearError(f"{spelling} does not factor into linear factors")


def irreducible_factors(terms: Expanded, spelling: str) -> tuple[Number, list[Factor]]:
    """The constant and the sorted factors. `spelling` names the polynomial in an error."""
    shared = reduce(and_, map(Counter, terms))
    rest = {tuple((Counter(term) - shared).elements()): c for term, c in terms.items()}
    factors = list(map(bare_factor, shared.elements()))
    scale = rest.get((), 0)
    if degree(rest):
        _check_size(rest, spelling)
        variables, powers = _powers(rest)
        scale, found = _factor(variables, tuple(powers.items()))
        factors += found
    return scale, sorted(factors, key=factor_order)


def factor_order(factor: Factor) -> tuple[object, ...]:
    """A sort key: by degree, then by variable in natural order, then by the size of the shift."""
    constant = factor.coefficient("")
    names = [natural_order(name) for name in factor.variables]
    return factor.degree, names, abs(constant), -constant, [-c for c, _ in factor.summands]


def _powers(terms: Expanded) -> tuple[tuple[str, ...], _Powers]:
    variables = tuple(sorted({name for term in terms for name in term}, key=natural_order))
    return variables, {tuple(map(term.count, variables)): c for term, c in terms.items()}


def _check_size(terms: Expanded, spelling: str) -> None:
    """Refuse a polynomial that sympy may be slow to factor. Linear factors are found far faster."""
    variables, powers = _powers(terms)
    too_high = len(variables) > 1 and degree(terms) > limits.FACTORED_DEGREE
    if too_high or len(variables) > limits.FACTORED_VARIABLES:
        raise LimitError(
            f"{spelling} is past the limit for factoring in several variables: "
            f"{limits.FACTORED_VARIABLES} variables and degree {limits.FACTORED_DEGREE}",
            _AS_PRODUCT,
        )
    if degree(terms) * len(variables) > limits.FACTORED_SIZE and not _may_split(powers):
        raise LimitError(
            f"{spelling} is past the limit for finding factors that are not linear: "
            f"the degree times the number of variables may be {limits.FACTORED_SIZE}",
            _AS_PRODUCT,
        )


# Cached, as a text may be read twice: into linear factors, and into the box method's sides.
@lru_cache(maxsize=4)
def _factor(
    variables: tuple[str, ...], powers: tuple[tuple[tuple[int, ...], Number], ...]
) -> tuple[Number, tuple[Factor, ...]]:
    import sympy

    symbols = [sympy.Symbol(name) for name in variables]
    polynomial = sympy.Poly.from_dict(dict(powers), symbols, domain="QQ")
    # Square-free factorization first makes a high power of a sum many times quicker.
    pairs = [
        (part, repeats * exponent)
        for square_free, repeats in polynomial.sqf_list()[1]
        for part, exponent in square_free.factor_list()[1]
    ]
    constant = polynomial.LC() / prod(part.LC() ** exponent for part, exponent in pairs)
    factors = []
    for part, exponent in pairs:
        summands = [
            Summand(
                whole(Fraction(c.p, c.q)),
                tuple(name for name, e in zip(variables, term, strict=True) for _ in range(e)),
            )
            for term, c in part.terms()
        ]
        factors += [Factor(tuple(summands))] * exponent
    return whole(Fraction(constant.p, constant.q)), tuple(factors)


def _may_split(powers: _Powers) -> bool:
    """Whether a polynomial may be a product of linear factors. Only False is certain.

    Such a product still splits into linear factors when restricted to any line and reduced modulo
    any prime. Testing a few random lines takes milliseconds, where sympy can take minutes to find
    that a polynomial of high degree does not factor.
    """
    common = lcm(*(c.denominator for c in powers.values()))
    chance = random.Random(0)
    for prime in _PRIMES:
        line = [
            (chance.randrange(1, prime), chance.random() < _VARYING_SHARE)
            for _ in next(iter(powers))
        ]
        coefficients = [0] * (limits.DEGREE + 1)
        for term, c in powers.items():
            pairs = list(zip(line, term, strict=True))
            weight = prod(pow(value, e, prime) for (value, _), e in pairs)
            coefficients[sum(e for (_, varies), e in pairs if varies)] += int(c * common) * weight
        if not _splits([c % prime for c in reversed(coefficients)], prime):
            return False
    return True


def _splits(coefficients: list[int], prime: int) -> bool:
    """Whether dividing out every root modulo the prime leaves a constant."""
    while coefficients and not coefficients[0]:
        del coefficients[0]
    root = 0
    while len(coefficients) > 1 and root < prime:
        quotient = [coefficients[0]]
        for c in coefficients[1:]:
            quotient.append((quotient[-1] * root + c) % prime)
        if quotient.pop():
            root += 1
        else:
            coefficients = quotient
    return len(coefficients) <= 1
