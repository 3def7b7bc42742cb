"""What a layout's bricks stand for: all that meshes, pictures and kits say about them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from brick2mesh.core.blocks import Block, Section
from brick2mesh.core.design import Design
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Factor, Formula, Product, Values


class BasisName(NamedTuple):
    """How the box was cut, in the terms that the user chooses it by."""

    name: str
    roots: tuple[int, ...] = ()
    as_printed: bool = False


class HiddenEdges(NamedTuple):
    """The edges of a section's bricks that are not drawn, from the fourth axis on.

    If the section's repeats `differ` in them, these are the edges of the first.
    """

    edges: tuple[Product, ...] = ()
    differ: bool = False


@dataclass(frozen=True, eq=False)
class Subject:
    """A polynomial, the `sides` of its box from x on, and the `values` that it is drawn at.

    `sections` lists them all, drawn or not. `unfolded` says that removed bricks lie beside the
    added ones, and `stretched` that bricks are out of proportion to their formulas. `noun` is a
    school book's word for one of the bricks when they are flat. Bricks that have one need no
    basis or values to explain them.

    The other fields are functions, because they can be slow and few outputs need them. `formula`
    gives a block's volume as the identity writes it, or with True as the product of its own edges.
    It gives None for a formula that is too long to write.
    """

    polynomial: Product
    sides: tuple[Factor, ...]
    values: Values
    basis: BasisName
    sections: Sequence[Section]
    identity: Callable[[], Identity]
    formula: Callable[[Block, bool], Formula | None]
    design: Callable[[Sequence[Section]], Design]
    hidden: Callable[[Section], HiddenEdges] = lambda _: HiddenEdges()
    unfolded: bool = False
    stretched: bool = False
    noun: str = ""

    @property
    def dimension(self) -> int:
        return len(self.sides)

    @property
    def divisor(self) -> int:
        """How many times the polynomial the bricks add up to."""
        return self.polynomial.scale.denominator

    @property
    def box(self) -> Product:
        """What the bricks add up to."""
        return Product(self.polynomial.factors, self.polynomial.scale.numerator)
