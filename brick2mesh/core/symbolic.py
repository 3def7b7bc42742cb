"""The tree of (x₁+s₁)…(xₙ+sₙ) with the shifts left as symbols.

The rules only add and subtract shifts, so they run unchanged on sympy's symbols, and each φ
comes out as an expression where the types say `int`.
"""

import sympy

from brick2mesh import limits
from brick2mesh.core.bases import Recipe, choose_basis
from brick2mesh.core.edges import bare_factor
from brick2mesh.core.polynomial import Polynomial
from brick2mesh.core.tree import Tree
from brick2mesh.errors import LimitError, Phrase


def symbolic_tree(degree: int, recipe: Recipe) -> Tree:
    if degree > limits.LISTED_FACTORS:
        cause = Phrase(
            "{symbolic:{}} is past the limit of {} factors", degree, limits.LISTED_FACTORS
        )
        raise LimitError(cause, "Give the shifts as numbers instead.")
    variables = tuple(f"x{j}" for j in range(1, degree + 1))
    plain = Polynomial(tuple(map(bare_factor, variables)), variables)
    basis = choose_basis(plain, recipe)
    return Tree(basis, basis.symbolic_sides(variables, sympy.symbols(f"s1:{degree + 1}")))
