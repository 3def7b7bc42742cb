"""The boxes of one panel, and the shapes that draw them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from brick2mesh.drawing.canvas import HAIRLINE, INK, Color, Shapes
from brick2mesh.drawing.ordering import Pieces, occlusion_matrix, painting_order
from brick2mesh.drawing.polygons import face_polygons
from brick2mesh.drawing.view import Mask, View
from brick2mesh.drawing.visibility import FaceMap
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.swatches import luminance

_BLACK: Color = (0, 0, 0, 1)
_WHITE: Color = (1, 1, 1, 1)
_PALE_EDGE: Color = (0.75, 0.77, 0.8, 1)
_DARK = 0.3
"""An opaque brick whose red, green and blue are all below this gets pale edges."""
_GHOST_EDGE_OPACITY = 0.45
_DARKEST_FOR_BLACK = 0.179
"""By WCAG's measure, black has a contrast of 4.5 above this luminance, and white below it."""
_DEEPEST_SHADES = [percent / 100 for percent in range(30, -1, -1)]
_MISSING_SHADE = 0.35
"""A missing brick gets this share of the usual shading, so that it stays pale."""
_WASH = 0.62
"""How far the colours of old boxes are blended toward white."""
_LINES_PER_DRAWING = 430
"""The drawing's size divided by this is the usual line width."""
_LINES_PER_BRICK = 7
"""Lines are at most the median brick's thickness divided by this. Below a hairline they fade."""


@dataclass(frozen=True, eq=False)
class Stack:
    """n boxes in a view. `bricks` gives each one's index in the model, and `colors` is (n, 4).

    `exposed`, (n, 3), is False for faces that are known to be hidden. `old` boxes are faded, and
    `missing` ones have a dashed outline. If `ordered` is set, the boxes already come from far to
    near. Otherwise they must be disjoint, and are sorted here.
    """

    view: View
    bricks: NDArray[np.intp]
    low: Floats
    high: Floats
    colors: Floats
    exposed: Mask
    old: Mask
    missing: Mask
    ordered: bool = True

    @cached_property
    def pieces(self) -> Pieces:
        if self.ordered:
            return Pieces(np.arange(len(self.low)), self.low, self.high)
        return painting_order(self.view, self.low, self.high)

    def in_front_of(self, box: int) -> Mask:
        """(n,): the boxes that cover a box wherever they overlap it on the page."""
        return np.arange(len(self.low)) > box if self.ordered else self._occlusion[box]

    @cached_property
    def _occlusion(self) -> Mask:
        return occlusion_matrix(self.view, self.low, self.high)

    @cached_property
    def filled_map(self) -> FaceMap:
        """The visibility map of all filled boxes, with the translucent ones treated as opaque."""
        return self._face_map(self.colors[:, 3:] > 0)

    @cached_property
    def opaque_map(self) -> FaceMap:
        """The visibility map of the opaque boxes alone, ignoring translucent ones in front."""
        return self.filled_map if self._opaque_mask.all() else self._face_map(self._opaque_mask)

    def _face_map(self, boxes: Mask) -> FaceMap:
        return FaceMap(self.view, self.low, self.high, self.pieces, self.exposed & boxes)

    @property
    def _opaque_mask(self) -> Mask:
        return np.asarray(self.colors[:, 3:] == 1)

    @property
    def shares(self) -> Floats:
        """(n,): for each box, the visible fraction of its most visible face."""
        return np.asarray(
            np.where(self._opaque_mask, self.opaque_map.shares, self.filled_map.shares).max(axis=1)
        )

    @property
    def visible_faces(self) -> Mask:
        """(n, 3): a mask of the faces that contribute to the picture, and so must be drawn."""
        return self.exposed & ((self.opaque_map.areas > 0) | ~self._opaque_mask)

    def shapes(self, faces: Mask) -> tuple[Shapes, NDArray[np.intp]]:
        """The polygons for an (n, 3) mask of faces, and each polygon's face as 3 * box + axis."""
        view, colors = self.view, self.colors
        distinct, which = np.unique(colors, axis=0, return_inverse=True)
        shades = np.array([_deepest_shade(color) for color in distinct])[which.ravel()]
        shades[self.missing] *= _MISSING_SHADE
        fills = colors[:, None].repeat(3, axis=1)
        fills[..., :3] *= 1 - np.outer(shades, view.shadow)[..., None]

        dark = (colors[:, :3].max(axis=1) < _DARK) & (colors[:, 3] == 1)
        edges = np.where(dark[:, None], _PALE_EDGE, INK)[:, None].repeat(3, axis=1)
        edges[(colors[:, 3] < 1) & ~self.missing, :, 3] = _GHOST_EDGE_OPACITY
        spacing = np.median((self.high - self.low)[:, np.abs(view.eye) < 1].min(axis=1))
        usual = max(HAIRLINE, max(view.size) / _LINES_PER_DRAWING)
        width = min(usual, float(spacing) * view.zoom / _LINES_PER_BRICK)
        edges[..., :3] += (fills - edges)[..., :3] * max(0, 1 - width / HAIRLINE)

        for array in (fills, edges):
            array[self.old, :, :3] += (1 - array[self.old, :, :3]) * _WASH
        width = max(width, HAIRLINE)
        pieces = self._overlapping_pieces(width / view.zoom)
        drawn = face_polygons(view, self.low, self.high, pieces, faces, self.missing)
        fills, edges = fills.reshape(-1, 4)[drawn.face], edges.reshape(-1, 4)[drawn.face]
        fills[~drawn.filled, 3] = edges[~drawn.edged, 3] = 0
        return Shapes(drawn.corners, fills, edges, width), drawn.face

    def _overlapping_pieces(self, margin: float) -> Pieces:
        """Extend each opaque piece under the later pieces of its box, so that no seam shows.

        A later piece is inset from its cut by `margin` mm, so as not to paint over another box's
        outline there.
        """
        box, low, high = self.pieces
        whole_low, whole_high, opaque = self.low[box], self.high[box], self._opaque_mask[box]
        inset = np.minimum(margin, (high - low) / 2) * opaque
        return Pieces(
            box,
            np.where(opaque & (self.view.eye < 0), whole_low, low + inset * (low > whole_low)),
            np.where(opaque & (self.view.eye > 0), whole_high, high - inset * (high < whole_high)),
        )


def ink_on(color: Floats) -> Color:
    """Black or white, whichever can be read on all three faces of a brick of some colour."""
    on_paper = 1 - (1 - color[:3]) * color[3]
    return _BLACK if luminance(on_paper.tolist()) > _DARKEST_FOR_BLACK else _WHITE


def _deepest_shade(color: Floats) -> float:
    """The largest fraction by which a face can be darkened without changing its `ink_on`."""
    ink = ink_on(color)
    return next(s for s in _DEEPEST_SHADES if ink_on(color * (1 - s, 1 - s, 1 - s, 1)) == ink)
