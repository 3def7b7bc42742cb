"""The bricks as formulas in the variables, for a parametric model such as OpenSCAD's."""

from collections.abc import Sequence
from typing import NamedTuple

from brick2mesh.core.blocks import Class, Section
from brick2mesh.core.edges import Edge
from brick2mesh.core.polynomial import Factor, Formula, Number


class Condition(NamedTuple):
    """The comparison `factor relation number`, such as x > 2 or x != 1."""

    factor: Factor
    relation: str
    number: Number


class Slab(NamedTuple):
    """Some `copies` of a layer, of a row or of a brick. A layer or a row is cut into `parts`.

    A negative number of copies cannot be built.
    """

    mark: str
    edge: Edge
    copies: int
    removed: bool
    parts: tuple["Slab", ...]
    missing: bool = False

    @property
    def has_missing(self) -> bool:
        return self.missing or any(part.has_missing for part in self.parts)


class Grid(NamedTuple):
    """One 3D slice of the box in a parametric model, cut into `layers` of rows of bricks.

    `removed` means that the slice is subtracted. It is present only at values of the variables
    that meet every condition in `needs`.
    """

    section: Section
    layers: tuple[Slab, ...]
    removed: bool
    needs: list[Condition]


class Cuboid(NamedTuple):
    """A brick that belongs to no grid: its minimum `corner`, and its `edges` along x, y and z.

    `term`, `klass` and `sign` are as in a `Block`, and `formula` is its label.
    """

    corner: tuple[Factor, ...]
    edges: tuple[Edge, ...]
    term: str
    klass: Class
    sign: int
    formula: Formula


class Design(NamedTuple):
    """A parametric model, made of either `grids` or `cuboids`.

    `cuboids` lists the layout's bricks, and then any that vanished. The model is valid while at
    least one condition in each list of `needs` holds. `floors` has a lower bound for each variable.
    """

    floors: dict[str, Condition]
    needs: list[list[Condition]]
    grids: Sequence[Grid] = ()
    cuboids: Sequence[Cuboid] = ()

    @property
    def has_missing(self) -> bool:
        layers = (layer for grid in self.grids for layer in grid.layers)
        return any(s.has_missing for s in layers) or not all(c.sign for c in self.cuboids)
