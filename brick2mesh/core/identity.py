"""The identity that some bricks prove."""

from typing import NamedTuple

from brick2mesh.core.expressions import Expression
from brick2mesh.core.polynomial import Formula, Number, Product

Summands = list[tuple[Number, Formula]]


class Identity(NamedTuple):
    """A `polynomial`, and `sums` that each equal its numerator, which is the volume of the box.

    There are two sums if the terms are shown before they are collected, and none if there are too
    many to list. `pasted` is what the user wrote: either one sum with a Σ, which is shown before
    the polynomial, or all the sides of an identity, which are shown in place of everything else.
    `written` is the polynomial with its factors in the user's order, if the box reordered them.
    """

    polynomial: Product
    sums: tuple[Summands, ...]
    pasted: tuple[Expression, ...] = ()
    written: Product | None = None
