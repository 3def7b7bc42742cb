"""The tree of (x₁+s₁)…(xₙ+sₙ) with the shifts left as symbols.

The rules only add and subtract shifts, so they run unchanged on sympy's symbols, and each φ
comes out as an expression where the types say `int`.
"""

from functools import cache
from itertools import compress
from typing import Any

import sympy

from brick2mesh import limits
from brick2mesh.core.bases import choose_basis
from brick2mesh.core.tree import Tree
from brick2mesh.errors import LimitError, RequestError
from brick2mesh.spec.names import natural_order
from brick2mesh.spec.notation import Notation
from brick2mesh.spec.options import Options
from brick2mesh.spec.polynomial import Factor, Polynomial

_EXPANDED_SHIFTS = 3


def symbolic_tree(degree: int, options: Options) -> Tree:
    if degree > limits.LISTED_FACTORS:
        cause = f"--symbolic {degree} is past the limit of {limits.LISTED_FACTORS} factors"
        raise LimitError(cause, "Give the shifts as numbers instead.")
    if options.basis == "parts":
        raise RequestError("--symbolic needs a basis with shifts, and parts has none")
    variables = tuple(f"x{j}" for j in range(1, degree + 1))
    plain = Polynomial(tuple(Factor.shifted(name, 0) for name in variables), variables)
    basis, _ = choose_basis(plain, options)
    return Tree(basis, [Factor.shifted(x, sympy.Symbol(f"s{x[1:]}")) for x in variables])


def expression_text(coefficient: Any, notation: Notation, in_product: bool) -> str:
    """Multiplied out as in the paper while that is short, and otherwise as a product."""
    expression = sympy.Mul(coefficient)
    if len(expression.free_symbols) <= _EXPANDED_SHIFTS:
        text = _multiplied_out(expression, notation)
        return _bracketed(text) if in_product else text
    scale, product = expression.as_coeff_Mul()
    pieces = sorted(sympy.Mul.make_args(product), key=lambda p: natural_order(_shifts(p)[0].name))
    texts = [expression_text(piece, notation, True) for piece in pieces]
    text = notation.total([(int(scale), notation.joined(texts))])
    return f"({text})" if in_product and scale < 0 else text


def _bracketed(text: str) -> str:
    return f"({text})" if " + " in text or "-" in text else text


def _shifts(expression: Any) -> list[Any]:
    return sorted(expression.free_symbols, key=lambda symbol: natural_order(symbol.name))


@cache
def _multiplied_out(expression: Any, notation: Notation) -> str:
    if not (symbols := _shifts(expression)):
        return str(expression)
    factors = [Factor.shifted(symbol.name, 0) for symbol in symbols]
    terms = sympy.Poly(expression, *symbols).terms()
    return notation.total(
        (int(c), notation.product(compress(factors, powers)))
        for powers, c in sorted(terms, key=lambda term: sum(term[0]))
    )
