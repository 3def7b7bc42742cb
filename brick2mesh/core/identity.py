"""The identity that some bricks prove."""

from typing import NamedTuple

from brick2mesh.core.expressions import Expression
from brick2mesh.core.polynomial import Formula, Number, Product

Summands = list[tuple[Number, Formula]]


class Identity(NamedTuple):
    """A `polynomial`, and `sums` that each equal its numerator, which is the volume of the box.

    There are two sums where the terms are shown before they are collected, and none where they are
    too many to list. `pasted` is what the user wrote: either one sum with a Σ, to show before
    the polynomial, or all the sides of an identity, to show in place of the rest. `written`
    is the polynomial with its factors in the user's order, where the box has them in another.
    """

    polynomial: Product
    sums: tuple[Summands, ...]
    pasted: tuple[Expression, ...] = ()
    written: Product | None = None
