"""Edges, terms, coefficients and classes, as expressions and as text in any notation."""

from collections.abc import Collection
from fractions import Fraction

from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.expressions import Expression
from brick2mesh.core.tree import Tree
from brick2mesh.notation.expressions import expression
from brick2mesh.notation.styles import PLAIN, Notation


def term_expression(edges: Collection[Edge], in_product: bool = False) -> Expression:
    """A term's volume q_S, such as x(x − 1)(x − 2)/6.

    With `in_product`, a result that is a sum is put in brackets.
    """
    return expression(volume(edges), in_product=in_product)


def term_text(edges: Collection[Edge], notation: Notation, in_product: bool = False) -> str:
    return notation.write(term_expression(edges, in_product))


def edge_text(edge: Edge, notation: Notation) -> str:
    return term_text((edge,), notation)


def product_text(tree: Tree, notation: Notation) -> str:
    """The polynomial, with its factors in the order of the levels."""
    return notation.formula(tree.sides)


def coefficient_expression(coefficient: object, in_product: bool = False) -> Expression:
    """A node's weight φ or a term's coefficient C_S, as an expression.

    The argument is a number, or a SymPy expression if the shifts are symbolic.
    """
    if isinstance(coefficient, int | Fraction):
        return coefficient

    from brick2mesh.notation.symbolic import from_sympy

    return from_sympy(coefficient, in_product)


def coefficient_text(coefficient: object, notation: Notation) -> str:
    return notation.write(coefficient_expression(coefficient))


def json_number(number: object) -> int | str:
    """A value for JSON: an integer stays one, and a fraction or a symbol becomes a string."""
    return number if isinstance(number, int) else coefficient_text(number, PLAIN)
