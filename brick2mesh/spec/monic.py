"""The class that the polynomial bases need: a product of x + s with integers s."""

from fractions import Fraction
from math import prod

from brick2mesh import limits
from brick2mesh.errors import Fix, LimitError, RequestError
from brick2mesh.spec.notation import TYPED
from brick2mesh.spec.polynomial import Factor, Number, Polynomial

_CLASS = "Each factor must be x + s, for a variable x and a whole number s."
_PARTS = [Fix("Cut each factor into its summands", {"basis": "parts"})]


def shifted_factors(polynomial: Polynomial) -> tuple[Factor, ...]:
    """The factors as x + s. Constants may cancel between them, as in (1-x)(1-y)."""
    for factor in polynomial.factors:
        if len(factor.variables) > 1:
            raise RequestError(f"{_subject(factor)} sums several variables", _CLASS, _PARTS)
    leads = [Fraction(factor.coefficient(factor.variables[0])) for factor in polynomial.factors]
    if polynomial.scale * prod(leads) != 1:
        for factor, lead in zip(polynomial.factors, leads, strict=True):
            if lead != 1:
                fault = f"{factor.variables[0]} has the coefficient {lead}"
                raise RequestError(f"{_subject(factor)} is not monic: {fault}", _CLASS, _PARTS)
        raise _scaled(polynomial.scale)
    factors = []
    for factor, lead in zip(polynomial.factors, leads, strict=True):
        shift = factor.coefficient("") / lead
        if shift.denominator != 1:
            cause = f"the root {-shift} of {_subject(factor)} is not an integer"
            raise RequestError(cause, _CLASS, _PARTS)
        _check_size(shift, factor)
        factors.append(Factor.shifted(factor.variables[0], int(shift)))
    return tuple(factors)


def summed_factors(polynomial: Polynomial) -> tuple[Factor, ...]:
    """The factors as written, for the basis that cuts them into their summands."""
    if polynomial.scale != 1:
        raise _scaled(polynomial.scale)
    for factor in polynomial.factors:
        for part in factor.summands:
            _check_size(part.coefficient, factor)
    return polynomial.factors


def _subject(factor: Factor) -> str:
    return f"the factor {TYPED.bracketed(factor)}"


def _scaled(scale: Number) -> RequestError:
    return RequestError(
        f"the polynomial is not monic: it has the constant factor {scale}",
        "Leave the constant out. To scale the model, use --unit or --size.",
    )


def _check_size(number: Number, factor: Factor) -> None:
    if max(abs(number.numerator), number.denominator) > limits.MAGNITUDE:
        cause = f"{_subject(factor)} has a number past the limit of {limits.MAGNITUDE:,}"
        raise LimitError(cause, "Use smaller numbers.")
