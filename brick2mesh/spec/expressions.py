"""Read a SymPy expression by walking its tree, and not by printing and parsing it.

Importing sympy here costs nothing, since the caller has already loaded it.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any

import sympy

from brick2mesh import limits
from brick2mesh.core.polynomial import Factor, Polynomial
from brick2mesh.errors import LimitError, RequestError, quote_input
from brick2mesh.notation import names
from brick2mesh.spec.algebra.factoring import factor_order
from brick2mesh.spec.nodes import Node, make_node
from brick2mesh.spec.reading import Factored, Reading, read_tree
from brick2mesh.spec.source import Source
from brick2mesh.spec.tokens import scan

_KINDS = {
    sympy.Add: "sum",
    sympy.Mul: "product",
    sympy.Pow: "power",
    sympy.binomial: "choose",
    sympy.FallingFactorial: "falling",
    sympy.RisingFactorial: "rising",
    sympy.Equality: "equation",
}


def read_expression(expression: Any) -> tuple[Reading, dict[str, Any]]:
    """The `Reading` of an expression, and the caller's own symbol for each variable.

    SymPy keeps no written order, so the factors are sorted, and may be reordered later.
    """
    walker = _Walker()
    reading = read_tree(walker.node(expression, 0).rewrite(_move_sums_last), Source(""))

    def sorted_box() -> Factored:
        found, recipe, regroup = reading.box()
        if not regroup:
            return Factored(_sort_factors(found, _monomial_first), recipe)
        return Factored(
            _sort_factors(found, factor_order),
            recipe,
            lambda: _sort_factors(regroup(), _monomial_first),
        )

    arguments = tuple(sorted(walker.symbols, key=names.natural_order))
    return reading._replace(box=sorted_box, arguments=arguments), walker.symbols


def _move_sums_last(node: Node) -> Node:
    """Move a product's sums to the end, so that the rest is one monomial and makes one side."""
    if node.kind != "product":
        return node
    parts = sorted(node.children, key=lambda part: any(n.kind == "sum" for n in part.walk()))
    return node._replace(children=tuple(parts))


def _summand_order(node: Node) -> tuple[object, ...]:
    """A sort key: by variable in natural order, with higher powers first and a constant last."""
    exponent = sum(part.children[1].number for part in node.walk() if part.kind == "power")
    return not node.variables, list(map(names.natural_order, node.variables)), -exponent


def _monomial_first(factor: Factor) -> tuple[object, ...]:
    return len(factor.summands) > 1, *factor_order(factor)


def _sort_factors(polynomial: Polynomial, key: Callable[[Factor], Any]) -> Polynomial:
    factors = tuple(sorted(polynomial.factors, key=key))
    variables = tuple(sorted(polynomial.variables, key=names.natural_order))
    return Polynomial(factors, variables, polynomial.scale, expanded=True)


class _Walker:
    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}
        self.nodes = 0

    def node(self, expression: Any, depth: int) -> Node:
        self.nodes += 1
        if depth > limits.NESTING or self.nodes > limits.TEXT_LENGTH:
            raise LimitError(
                f"the expression is past the limit of {limits.NESTING} levels "
                f"or {limits.TEXT_LENGTH:,} parts"
            )
        if isinstance(expression, sympy.Poly):
            return self.node(expression.as_expr(), depth + 1)
        if isinstance(expression, sympy.Symbol):
            return Node("name", name=self._name(expression))
        if isinstance(expression, sympy.Rational | sympy.Float):
            return _number(expression)
        if not (kind := _KINDS.get(type(expression))):
            raise RequestError(
                f"the expression holds {type(expression).__name__}, so it is not a polynomial",
                "Use symbols, rational numbers, +, *, **, binomial, ff, rf and Eq.",
            )
        children = [self.node(argument, depth + 1) for argument in expression.args]
        if kind == "sum":
            children.sort(key=_summand_order)
        return make_node(kind, *children)

    def _name(self, symbol: Any) -> str:
        """A symbol's name as it would be read in text, but never split into letters."""
        name = symbol.name
        tokens = []
        with suppress(RequestError):
            tokens = scan(Source(name[: limits.NAME_LENGTH + 1]))
        if [token.kind for token in tokens] == ["name", "end"]:
            name = tokens[0].text
        if len(symbol.name) > limits.NAME_LENGTH or not _is_plain(name):
            raise RequestError(
                f"{quote_input(symbol.name)} cannot name a variable",
                f"Use a letter, then letters, digits and _, up to {limits.NAME_LENGTH} in all.",
            )
        for known, other in self.symbols.items():
            if names.identity(known) == names.identity(name) and other != symbol:
                raise RequestError(f"two different symbols are both named {name}", "Rename one.")
        self.symbols[name] = symbol
        return str(name)


def _is_plain(name: str) -> bool:
    return name.isidentifier() and bool(re.fullmatch(r"[^\W\d_]\w*", name))


def _number(number: Any) -> Node:
    """Convert a number to a node. A float means the decimal that it prints as: 0.1 is 1/10."""
    if number and not Fraction(1, 10**limits.DIGITS) < abs(number) < 10**limits.DIGITS:
        raise LimitError(f"a number is past the limit of {limits.DIGITS} digits")
    value = Fraction(number.p, number.q) if number.is_Rational else Fraction(repr(float(number)))
    if value.denominator >= 10**limits.DIGITS:
        raise LimitError(f"a number is past the limit of {limits.DIGITS} digits")
    node = Node("number", number=abs(value))
    return make_node("negative", node) if value < 0 else node
