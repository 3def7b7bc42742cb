"""Put a polynomial in the form of a box's sides: a constant, times factors that a basis can cut.

The constant must be positive, and the factors must grow with their variables, unless the bricks are
to be unfolded: then nothing has to fit a box.
"""

from fractions import Fraction
from math import lcm, prod

from brick2mesh import limits
from brick2mesh.core.polynomial import Factor, Number, Polynomial, Product, whole
from brick2mesh.errors import Fix, LimitError, Phrase, RequestError

UNFOLD = Fix("Lay removed bricks beside the added ones, in red", {"unfold": True})

_PARTS = Fix("Cut each factor into its summands", {"basis": "parts"})


def sloped_sides(polynomial: Polynomial, unfold: bool) -> Product:
    """Write each factor as a·x + s, with whole a and s. A slope may be negative only if `unfold`.

    A factor's common divisor stays in it, unless every slope cancels against the constant:
    (2x+2)(y+2)/2 becomes (x+1)(y+2).
    """
    polynomial = polynomial.without_constant_sides()
    for factor in polynomial.factors:
        if factor.degree > 1 or len(factor.variables) > 1:
            fault = "is not linear" if factor.degree > 1 else "sums several variables"
            raise RequestError(
                Phrase("the factor {} {}", factor, fault),
                "In this basis each factor has one variable and no power, as in 2x + 1.",
                [_PARTS],
            )
    factors, scale = polynomial.factors, polynomial.scale
    if unfold:
        factors, scale = restore_sign(polynomial, unfold)
    lines = [
        Factor.shifted(f.variables[0], f.coefficient(""), f.coefficient(f.variables[0]))
        for f in factors
    ]
    lead = scale * prod(line.slope for line in lines)
    if not unfold:
        if lead < 0:
            raise _negative_error(polynomial, lines)
        lines = [line.times(-1) if line.slope < 0 else line for line in lines]
    if lead == 1 and all(line.slope > 0 and line.root.denominator == 1 for line in lines):
        return _checked_product([Factor.shifted(line.variable, -line.root) for line in lines], 1)
    cleared = list(map(_clear_denominators, lines))
    if any(line.slope < 0 for line in cleared):
        # Beside a side such as 5 − x, a side written 5 + x keeps that order.
        pairs = zip(cleared, factors, strict=True)
        cleared = [line if f.summands[0].monomial else _constant_first(line) for line, f in pairs]
    return _checked_product(cleared, whole(Fraction(lead, prod(line.slope for line in cleared))))


def summed_sides(polynomial: Polynomial, unfold: bool) -> Product:
    """The factors with their summands as written."""
    factors, scale = restore_sign(polynomial, unfold)
    if scale < 0 and not unfold:
        raise _negative_error(polynomial, [])
    return _checked_product(list(factors), scale)


def _clear_denominators(line: Factor) -> Factor:
    """Multiply a factor a·x + s by the lcm of its denominators."""
    cleared = line.times(lcm(line.slope.denominator, line.shift.denominator))
    return Factor.shifted(line.variable, cleared.shift, cleared.slope)


def _constant_first(factor: Factor) -> Factor:
    """Move a factor's constant to the front if it is positive, with the powers then ascending."""
    if factor.degree > 1 and factor.coefficient("") > 0:
        return Factor(tuple(sorted(factor.summands, key=lambda s: len(s.monomial))))
    return Factor(
        tuple(sorted(factor.summands, key=lambda s: bool(s.monomial) or s.coefficient < 0))
    )


def restore_sign(polynomial: Polynomial, unfold: bool) -> Product:
    """Move a minus sign that factoring took out into a difference: b² − a² gets the factor b − a.

    With `unfold`, if that factor now starts with its constant, so do the others: 49 − y² is (7 +
    y)(7 − y).
    """
    factors, scale = list(polynomial.factors), polynomial.scale
    differences = [f for f in factors if any(part.coefficient < 0 for part in f.summands)]
    if scale < 0 and polynomial.expanded and differences:
        turned = sorted(differences[0].times(-1).summands, key=lambda part: part.coefficient < 0)
        factors[factors.index(differences[0])], scale = Factor(tuple(turned)), -scale
        if unfold and not turned[0].monomial:
            factors = list(map(_constant_first, factors))
    return Product(tuple(factors), scale)


def _negative_error(polynomial: Polynomial, lines: list[Factor]) -> RequestError:
    pairs = zip(polynomial.factors, lines, strict=False)
    falling = [factor for factor, line in pairs if line.slope < 0]
    fault = Phrase("it has the negative constant {}", polynomial.scale)
    if polynomial.scale > 0:
        fault = Phrase("the factor {} has a negative slope", falling[0])
    turned = Product(polynomial.factors, -polynomial.scale)
    return RequestError(
        Phrase("{} is not the volume of a box: {}", turned._replace(scale=polynomial.scale), fault),
        "A box has a positive volume, and its sides grow with their variables.",
        [
            Fix("Show what is subtracted as removed bricks", {"basis": "parts", "signed": True}),
            UNFOLD,
            Fix("Build its negative", {"spec": turned}),
        ],
    )


def _checked_product(factors: list[Factor], scale: Number) -> Product:
    numbers: list[tuple[object, Number]] = [(scale, scale.numerator)]
    numbers += [(factor, part.coefficient) for factor in factors for part in factor.summands]
    for owner, number in numbers:
        if max(abs(number.numerator), number.denominator) > limits.MAGNITUDE:
            cause = "the factor {} has a number past the limit of {:,}"
            raise LimitError(Phrase(cause, owner, limits.MAGNITUDE), "Use smaller numbers.")
    return Product(tuple(factors), scale)
