"""The places where a line may break within an expression, from the best to the worst.

Each `_pieces` function splits an expression into chains that can be printed one after another.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from brick2mesh.core.expressions import (
    Brackets,
    Chain,
    Expression,
    Item,
    Multiple,
    Negative,
    Power,
    Quotient,
    Sigma,
    Times,
)
from brick2mesh.notation.expressions import first_part, items_of, last_part, needs_dot


def side_pieces(written: Expression) -> list[Chain]:
    """Split before each equals sign."""
    return _split_where(items_of(written), lambda _, item: item[0] == "=")


def summand_pieces(written: Expression) -> list[Chain]:
    """Split before each sign that is not inside a factor."""
    return [Chain((item,)) for item in items_of(written)]


def product_pieces(written: Expression) -> list[Chain]:
    """Also split products, beside brackets and at dots, but never after a coefficient.

    A fraction is rewritten as a product with a factor such as 1/6 in front, so that it can break.
    """
    factors = [part for item in items_of(written) for part in factors_of(item, in_fractions=True)]
    pieces = _split_where(factors, _is_between_terms)
    return pieces if len(pieces) > 1 else [Chain(items_of(written))]


def smallest_pieces(written: Expression) -> list[Chain]:
    """Split between all factors, and before the signs inside them."""
    factors = [part for item in items_of(written) for part in factors_of(item, in_fractions=True)]
    return [Chain((piece,)) for sign, factor in factors for piece in _split_factor(sign, factor)]


def factors_of(item: Item, in_fractions: bool = False) -> list[Item]:
    """A summand's factors, each with the sign before it: the summand's own, then a dot or none.

    With `in_fractions`, a fraction's numerator is split into factors too.
    """
    sign, written = item
    parts: tuple[Expression, ...]
    match written:
        case Times(parts):
            pass
        case Multiple(coefficient, of):
            parts = coefficient, of
        case Negative(of):
            (_, first), *rest = factors_of(("", of), in_fractions)
            return [(sign, Negative(first)), *rest]
        case Sigma(body=body):
            (_, first), *rest = factors_of(("", body), in_fractions)
            return [(sign, replace(written, body=first)), *rest]
        case Quotient(Multiple(coefficient, of), below) if in_fractions:
            parts = Quotient(coefficient, below), of
        case Quotient(Times() | Power() | Brackets() as above, below) if in_fractions:
            parts = Quotient(1, below), above
        case _:
            return [item]
    signs = [sign, *("·" if needs_dot(*pair) else "" for pair in pairwise(parts))]
    return [f for part in zip(signs, parts, strict=True) for f in factors_of(part, in_fractions)]


def _is_between_terms(before: Item, after: Item) -> bool:
    end, start = last_part(before[1]), first_part(after[1])
    if isinstance(end, int | Fraction | Quotient):
        return False
    return bool(after[0]) or isinstance(end, Brackets) or isinstance(start, Brackets)


def _split_where(items: Iterable[Item], cuts: Callable[[Item, Item], bool]) -> list[Chain]:
    groups: list[list[Item]] = []
    for item in items:
        if not groups or cuts(groups[-1][-1], item):
            groups.append([])
        groups[-1].append(item)
    return [Chain(tuple(group)) for group in groups]


def _split_factor(sign: str, factor: Expression) -> list[Item]:
    """Split a factor into its summands. The first and the last each keep one of the brackets."""
    match factor:
        case Chain(((_, first), *rest)):
            return [(sign, first), *rest]
        case Brackets(Chain(((_, first), *middle, (last_sign, last))), "(", ")"):
            return [
                (sign, Brackets(first, right="")),
                *middle,
                (last_sign, Brackets(last, left="")),
            ]
        case Power(base, exponent):
            *rest, (last_sign, last) = _split_factor(sign, base)
            return [*rest, (last_sign, Power(last, exponent))]
        case Negative(of):
            (_, first), *rest = _split_factor(sign, of)
            return [(sign, Negative(first)), *rest]
    return [(sign, factor)]
