"""The mathematics behind a layout, which meshes, pictures and kits use to describe its bricks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from brick2mesh.core.blocks import Block, Section
from brick2mesh.core.design import Design
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Factor, Formula, Product, Values


class BasisName(NamedTuple):
    """The options that name the basis in which the box was cut."""

    name: str
    roots: tuple[int, ...] = ()
    as_printed: bool = False


class HiddenEdges(NamedTuple):
    """The edges of a section's bricks along the axes that are not drawn, from the fourth on.

    `differ` says that the section's repeats have different hidden edges. `edges` are then those of
    the first repeat.
    """

    edges: tuple[Product, ...] = ()
    differ: bool = False


@dataclass(frozen=True, eq=False)
class Subject:
    """A polynomial, the `sides` of its box from x on, and the `values` that it is drawn at.

    `sections` lists every section, drawn or not. `unfolded` says that removed bricks lie beside the
    added ones, and `stretched` that bricks are out of proportion to their formulas. `noun` is what
    school books call a flat brick, such as "tile". If it is set, the bricks are familiar enough to
    be shown without their basis or values.

    The other fields are functions, because they can be slow and few outputs need them.
    `formula(block, False)` is a brick's volume as the identity writes it, and `formula(block,
    True)` is the product of its own edges. Either is None if it is too long to write.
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
        """The polynomial's denominator. The bricks add up to the polynomial times this."""
        return self.polynomial.scale.denominator

    @property
    def box(self) -> Product:
        """The volume of the box: the polynomial without its denominator."""
        return Product(self.polynomial.factors, self.polynomial.scale.numerator)
