"""To and from SymPy: symbolic coefficients as text, and the identity as an equation."""

from collections.abc import Mapping
from functools import cache
from itertools import compress
from typing import Any

import sympy

from brick2mesh.core.expressions import Brackets, Chain, Expression, Negative, Variable
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Choose, Factor, Formula
from brick2mesh.notation.expressions import times, total
from brick2mesh.notation.names import natural_order

_EXPANDED_SHIFTS = 3


def from_sympy(coefficient: Any, in_product: bool) -> Expression:
    """Convert a symbolic coefficient to an expression.

    With few shifts it is multiplied out, as in the paper, and with more it stays a product.
    `in_product` puts a sum or a negative coefficient in brackets.
    """
    product = sympy.Mul(coefficient)
    if len(product.free_symbols) <= _EXPANDED_SHIFTS:
        written = _expand(product)
    else:
        scale, rest = product.as_coeff_Mul()
        factors = sorted(sympy.Mul.make_args(rest), key=lambda f: natural_order(_shifts(f)[0].name))
        written = total([(int(scale), times([from_sympy(factor, True) for factor in factors]))])
    (_, first), *others = written.items
    if others or isinstance(first, Negative):
        return Brackets(written) if in_product else written
    return first


def _shifts(coefficient: Any) -> list[Any]:
    return sorted(coefficient.free_symbols, key=lambda symbol: natural_order(symbol.name))


@cache
def _expand(coefficient: Any) -> Chain:
    """Expand a coefficient, lowest degree first. This relies on no shift ever being squared."""
    if not (symbols := _shifts(coefficient)):
        return total([(int(coefficient), 1)])
    shifts = [Variable(symbol.name) for symbol in symbols]
    terms = sorted(sympy.Poly(coefficient, *symbols).terms(), key=lambda term: sum(term[0]))
    return total((int(count), times(list(compress(shifts, powers)))) for powers, count in terms)


def equation(identity: Identity, symbols: Mapping[str, Any]) -> Any:
    """The identity as a `sympy.Eq`, or None if its terms are too many to list.

    `symbols` maps names to the caller's own SymPy symbols, which are used in place of new ones.
    """

    def symbol(name: str) -> Any:
        return symbols.get(name, sympy.Symbol(name))

    def side(factor: Factor) -> Any:
        return sympy.Add(*(sympy.Mul(c, *map(symbol, names)) for c, names in factor.summands))

    def convert(formula: Formula, times: Any = 1) -> Any:
        if isinstance(formula, Choose):
            return times * sympy.binomial(side(formula.above), formula.below)
        formula = formula.product
        return sympy.Mul(times * formula.scale, *map(side, formula.factors))

    if not identity.sums:
        return None
    share = sympy.Rational(1, identity.polynomial.scale.denominator)
    right = sympy.Add(*(convert(formula, share * count) for count, formula in identity.sums[-1]))
    return sympy.Eq(convert(identity.polynomial), right, evaluate=False)
