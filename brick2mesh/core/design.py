"""The bricks as formulas that hold at every value of the variables, as OpenSCAD needs them."""

from collections.abc import Sequence
from typing import NamedTuple

from brick2mesh.core.blocks import Class, Section
from brick2mesh.core.edges import Edge
from brick2mesh.core.polynomial import Factor, Formula, Number


class Condition(NamedTuple):
    """That a `factor` stands in a `relation`, such as > or !=, to a `number`."""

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


class Grid(NamedTuple):
    """A section that is cut into layers, and that exists while all its `needs` are met."""

    section: Section
    layers: tuple[Slab, ...]
    removed: bool
    needs: list[Condition]


class Cuboid(NamedTuple):
    """A brick that belongs to no grid: its least `corner`, and its `edges` along x, y and z.

    `term`, `klass` and `sign` are as in a `Block`, and `formula` is what is written on it.
    """

    corner: tuple[Factor, ...]
    edges: tuple[Edge, ...]
    term: str
    klass: Class
    sign: int
    formula: Formula


class Design(NamedTuple):
    """Either `grids` or `cuboids`. The cuboids are the layout's bricks, then any that vanished.

    The bricks exist while one condition in each list of `needs` is met. `floors` has a lower bound
    for each variable.
    """

    floors: dict[str, Condition]
    needs: list[list[Condition]]
    grids: Sequence[Grid] = ()
    cuboids: Sequence[Cuboid] = ()
