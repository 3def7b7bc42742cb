"""Split an expanded polynomial into linear factors with sympy."""

import random
from collections import Counter
from fractions import Fraction
from functools import reduce
from math import lcm, prod
from operator import and_

from brick2mesh import limits
from brick2mesh.core.polynomial import Factor, Number, Summand, whole
from brick2mesh.errors import LimitError, RequestError
from brick2mesh.notation.names import natural_order
from brick2mesh.spec.algebra.expansion import Expanded, degree

_PRIMES = (101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179)
# Up to this size sympy is quick even where it fails, and can name the factor at fault.
_QUICK_DEGREE, _QUICK_TERMS = 8, 64


def linear_factors(terms: Expanded, spelling: str) -> tuple[Number, list[Factor]]:
    """The constant and the sorted factors. `spelling` names the polynomial in an error."""
    shared = reduce(and_, map(Counter, terms))
    rest = {tuple((Counter(term) - shared).elements()): c for term, c in terms.items()}
    factors = [Factor.shifted(name, 0) for name in shared.elements()]
    scale = rest.get((), 0)
    if degree(rest):
        scale, found = _factor(rest, spelling)
        factors += found
    return scale, sorted(factors, key=factor_order)


def factor_order(factor: Factor) -> tuple[object, ...]:
    """A sort key: by variable in natural order, and then outward from 0."""
    constant = factor.coefficient("")
    names = [natural_order(name) for name in factor.variables]
    return names, abs(constant), -constant, [-part.coefficient for part in factor.summands]


def _factor(terms: Expanded, spelling: str) -> tuple[Number, list[Factor]]:
    variables = sorted({name for term in terms for name in term}, key=natural_order)
    too_high = len(variables) > 1 and degree(terms) > limits.FACTORED_DEGREE
    if too_high or len(variables) > limits.FACTORED_VARIABLES:
        raise LimitError(
            f"{spelling} is past the limit for factoring in several variables: "
            f"{limits.FACTORED_VARIABLES} variables and degree {limits.FACTORED_DEGREE}",
            "Write the polynomial as a product of its factors.",
        )
    powers = {tuple(term.count(name) for name in variables): c for term, c in terms.items()}
    quick = degree(terms) <= _QUICK_DEGREE and len(terms) <= _QUICK_TERMS
    if not quick and not _may_split(powers):
        raise _irreducible(f"a factor of {spelling}", len(variables))

    import sympy

    symbols = [sympy.Symbol(name) for name in variables]
    polynomial = sympy.Poly.from_dict(powers, symbols, domain="QQ")
    # Taking repeated factors apart first makes a high power of a sum many times quicker.
    pairs = [
        (part, repeats * exponent)
        for square_free, repeats in polynomial.sqf_list()[1]
        for part, exponent in square_free.factor_list()[1]
    ]
    constant = polynomial.LC() / prod(part.LC() ** exponent for part, exponent in pairs)
    scale, factors = Fraction(constant.p, constant.q), []
    for part, exponent in pairs:
        if part.total_degree() > 1:
            text = str(part.as_expr()).replace("**", "^")
            raise _irreducible(f"the factor {text[:200]}", len(part.free_symbols))
        summands = [
            Summand(whole(Fraction(c.p, c.q)), (variables[term.index(1)],) if 1 in term else ())
            for term, c in part.terms()
        ]
        factors += [Factor(tuple(summands))] * exponent
    return whole(scale), factors


def _irreducible(subject: str, variables: int) -> RequestError:
    fault = "has no rational roots" if variables == 1 else "does not factor into linear factors"
    return RequestError(
        f"{subject} {fault}, so it is not a box",
        "A box is a product of linear factors, such as (2x+1)(y+2).",
    )


def _may_split(powers: dict[tuple[int, ...], Number]) -> bool:
    """Whether a polynomial may be a product of linear factors. Only a no is certain.

    Such a product splits on every line and modulo every prime. Trying a few lines takes
    milliseconds, where sympy can take minutes to find that a high degree does not factor.
    """
    common = lcm(*(c.denominator for c in powers.values()))
    chance = random.Random(0)
    for prime in _PRIMES:
        line = [(chance.randrange(1, prime), chance.random() < 0.7) for _ in next(iter(powers))]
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
