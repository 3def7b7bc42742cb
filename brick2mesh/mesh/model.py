"""The model that every format is written from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from brick2mesh import limits
from brick2mesh.core.blocks import Block
from brick2mesh.core.layout import Layout
from brick2mesh.mesh import grid
from brick2mesh.mesh.coloring import Coloring, color_bricks
from brick2mesh.mesh.grid import Floats, Indices, Places
from brick2mesh.mesh.scale import Scale
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.mesh.swatches import GHOST, Swatch

_NAMED_TERM = 32
"""A name keeps this many bytes from the end of its term, to fit the 63 that Blender allows."""
_ADDED_FAMILIES = (0b000, 0b011, 0b101, 0b110)
"""The sets of axes, as bits, on which an added brick can step backward: an even number of them."""
_INSET_OF_MODEL, _INSET_OF_EDGE = 1 / 1000, 1 / 20
"""A missing brick's faces move in by this share of the model, or of the thinnest edge if less."""


@dataclass(frozen=True, eq=False)
class Model:
    """Coloured boxes in mm, Z up. `shown` is the range of the layout's bricks that it holds.

    `exact` has each brick's minimum and maximum corner. `corners` is the same, except that the
    faces of overlapping and of missing bricks are moved slightly, to prevent z-fighting. If `solid`
    is set, missing bricks are left out.
    """

    scale: Scale
    places: Places
    coloring: Coloring
    exact: tuple[Floats, Floats]
    corners: tuple[Floats, Floats]
    shown: range
    solid: bool = False

    def __len__(self) -> int:
        return len(self.block)

    def part(self, start: int, stop: int) -> "Model":
        """A slice of the bricks, which keep the names, colours and positions of the whole model."""
        if self.solid:
            first, last = self.indices[start:stop][[0, -1]].tolist()
            return replace(self, shown=range(first, last + 1))
        return replace(self, shown=self.shown[start:stop])

    def without_missing(self) -> "Model":
        """The model without its missing bricks. The others keep their names and filament slots."""
        return replace(self, solid=True) if self.layout.missing else self

    @cached_property
    def indices(self) -> NDArray[np.intp]:
        """(n,): each brick's index in the order in which the whole layout is placed."""
        indices = np.arange(self.shown.start, self.shown.stop)
        if self.solid:
            # Missing bricks have the last swatch.
            return indices[self.coloring.color[indices] < len(self.swatches)]
        return indices

    @property
    def layout(self) -> Layout:
        return self.scale.layout

    @cached_property
    def low(self) -> Floats:
        """(n, 3): each brick's minimum corner."""
        return self.corners[0][self.span]

    @cached_property
    def high(self) -> Floats:
        """(n, 3): each brick's maximum corner."""
        return self.corners[1][self.span]

    @property
    def centres(self) -> Floats:
        """(n, 3): each brick's centre."""
        return self.low + (self.high - self.low) / 2

    @cached_property
    def color(self) -> Indices:
        """(n,), an index into `swatches`."""
        return self.coloring.color[self.span]

    @cached_property
    def block(self) -> Indices:
        """(n,), an index into the layout's blocks."""
        return self.places.block[self.span]

    @property
    def place(self) -> Indices:
        """(n, 3): each brick's index in its row, that of its row, and that of its layer."""
        return self.places.place[self.span]

    @property
    def swatches(self) -> list[Swatch]:
        return self.coloring.swatches[:-1] if self.solid else self.coloring.swatches

    @cached_property
    def used_colors(self) -> list[int]:
        return list(np.flatnonzero(np.bincount(self.color)).tolist())

    def by_color(self) -> Iterator[tuple[Swatch, NDArray[np.intp]]]:
        """Each colour in use with the indices of its bricks."""
        for color in self.used_colors:
            yield self.swatches[color], np.flatnonzero(self.color == color)

    @property
    def is_grouped(self) -> bool:
        """Whether bricks are merged by colour, as they are too many to be objects in Blender."""
        return len(self) > limits.NAMED_BRICKS

    def names(self) -> Iterator[str]:
        """Each brick's name, such as `brick_07_1011`: its number and its term."""
        blocks = self.block.tolist()
        endings = {index: name_ending(self.layout.blocks[index]) for index in set(blocks)}
        for index, block in zip(self.indices.tolist(), blocks, strict=True):
            yield f"brick_{index + 1:0{self.digits}}_{endings[block]}"

    @cached_property
    def digits(self) -> int:
        """How many digits a brick's number is padded to."""
        return max(2, len(str(len(self.layout))))

    @property
    def span(self) -> slice | NDArray[np.intp]:
        """The slice or index array that selects this model's bricks from a per-brick array."""
        return self.indices if self.solid else slice(self.shown.start, self.shown.stop)


def name_ending(block: Block) -> str:
    """The part of a brick's name after its number: its term, made safe for a file name."""
    term = block.term.replace("*", "-").replace("/", "over")
    term = term.encode()[-_NAMED_TERM:].decode(errors="ignore")
    return term + {1: "", -1: "_removed", 0: "_missing"}[block.sign]


def build_model(
    scale: Scale, paint: ColorSettings, upto: int | None = None, missing: Swatch = GHOST
) -> Model:
    """Build the first `upto` bricks, with the colours and positions of the whole model.

    For a large layout only those bricks are computed, so the cost is in proportion to the output.
    `missing` is the colour of missing bricks.
    """
    layout = scale.layout
    shown = range(len(layout))[:upto]
    count = len(layout) if len(layout) <= limits.CONTACT_BRICKS else len(shown)
    places = grid.places(layout, count)
    if count < len(layout):
        places = grid.with_samples(layout, places)
    low, high = exact = grid.corners(scale, count)
    if layout.overlaps and not scale.explode:
        growth = _growth(scale, places)[:count, None]
        low, high = low - growth, high + growth
    if layout.missing and not (scale.gap or scale.explode):
        inset = _inset(scale, places)[:count, None]
        low, high = low + inset, high - inset
    coloring = color_bricks(layout, places, paint, missing)
    return Model(scale, places, coloring, exact, (low, high), shown)


def _inset(scale: Scale, places: Places) -> Floats:
    """(n,): how far each brick's faces move in. Only missing bricks shrink, against z-fighting."""
    inset = min(float(max(scale.size)) * _INSET_OF_MODEL, float(scale.thinnest) * _INSET_OF_EDGE)
    return np.array([0 if block.sign else inset for block in scale.layout.blocks])[places.block]


def largest_growth(scale: Scale) -> float:
    """The furthest that `_growth` moves a face, in mm: little enough not to distort any brick."""
    return float(min(max(scale.size) / 100, scale.thinnest / 4))


def _growth(scale: Scale, places: Places) -> Floats:
    """(n,): how far each brick's faces move out, to prevent z-fighting where bricks overlap.

    Bricks that step backward on the same axes form a family, and never overlap each other. The
    family with no backward step stays exact, and each other family of added bricks shrinks by its
    own amount. Removed bricks grow, so that they show around the added ones that they cancel, by a
    different amount for each family and parity.
    """
    blocks = scale.layout.blocks
    families = [sum(1 << a for a, run in enumerate(b.runs) if run.step < 0) for b in blocks]
    family = np.array(families)[places.block]
    removed = np.array([block.sign < 0 for block in blocks])[places.block]
    rank = np.unique((family * 8 + places.parity)[removed], return_inverse=True)[1] + 1
    # Half steps, so that a face that moves in never meets one that moves out.
    growth: Floats = np.minimum(0, 0.5 - np.searchsorted(_ADDED_FAMILIES, family))
    growth[removed] = rank
    step = largest_growth(scale) / max(int(rank.max()), len(_ADDED_FAMILIES))
    return growth * step
