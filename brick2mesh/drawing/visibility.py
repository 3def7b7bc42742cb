"""Find the visible part of each face of some boxes, by rendering an ID buffer.

The cost is linear in the number of faces. Comparing their outlines would be quadratic.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from brick2mesh.drawing.ordering import Pieces
from brick2mesh.drawing.view import IN_PLANE, Mask, View
from brick2mesh.mesh.grid import Floats

CELLS = 8
"""Each face is divided into a grid of this many cells each way."""

_PIXELS_PER_POINT = 3
"""At this resolution, a sliver too thin to get a pixel is hidden by its neighbours' outlines."""
_SAMPLES = 3
"""The number of intervals between sample points across a cell, from edge to edge."""
_BORDER = 2.2
"""Samples stay this many pixels inside a face, since nearer its edge they may hit a neighbour."""


class FaceMap:
    """An ID buffer of the faces in the (n, 3) mask `faces`, painted in the order of `pieces`."""

    def __init__(self, view: View, low: Floats, high: Floats, pieces: Pieces, faces: Mask) -> None:
        self.view = replace(view, zoom=view.zoom * _PIXELS_PER_POINT)
        self.low, self.high = low, high
        width, height = self.view.size
        self.image = Image.new("I", (int(width) + 2, int(height) + 2), -1)
        """The ID of the face that shows at each pixel, 3 * box + axis, or −1 for none."""
        painted = faces[pieces.box] & pieces.outer_faces(view, low, high)
        pen, rows = ImageDraw.Draw(self.image), np.flatnonzero(painted.any(axis=1))
        outlines = self.view.faces(pieces.low[rows], pieces.high[rows])[painted[rows]]
        numbers = (3 * pieces.box[:, None] + np.arange(3))[painted]
        for face, outline in zip(numbers.tolist(), outlines.reshape(-1, 8).tolist(), strict=True):
            pen.polygon(outline, face)

    @cached_property
    def areas(self) -> Floats:
        """(n, 3): how many square points of each face show."""
        pixels = np.zeros(3 * len(self.low) + 1)
        counts, faces = np.array(self.image.getcolors(len(pixels))).T
        pixels[faces] = counts
        return pixels[:-1].reshape(-1, 3) / _PIXELS_PER_POINT**2

    @property
    def shares(self) -> Floats:
        """(n, 3): the approximate fraction of each face that is visible."""
        whole = self.view.face_areas(self.low, self.high) / _PIXELS_PER_POINT**2
        return self.areas / np.maximum(whole, 1e-12)

    def uncovered_cells(self, boxes: NDArray[np.intp], axes: NDArray[np.intp]) -> Mask:
        """(m, CELLS, CELLS): which cells of m faces are fully visible, indexed along `IN_PLANE`."""
        found = self._samples(boxes, axes)
        return np.asarray((found == (3 * boxes + axes).reshape(-1, 1, 1, 1, 1)).all(axis=(3, 4)))

    def uncrossed_cells(self, boxes: NDArray[np.intp], axes: NDArray[np.intp]) -> Mask:
        """(m, CELLS, CELLS): which cells of m faces no outline crosses, painted here or not."""
        return np.asarray(np.ptp(self._samples(boxes, axes), axis=(3, 4)) == 0)

    def _samples(self, boxes: NDArray[np.intp], axes: NDArray[np.intp]) -> NDArray[np.int32]:
        """(m, CELLS, CELLS, k, k): the face IDs at k × k sample points in each cell of m faces."""
        low, high, rows = self.low[boxes], self.high[boxes], np.arange(len(boxes))
        starts = self.view.face_starts(low, high)[rows, axes]
        sides = ((high - low)[:, :, None] * self.view.matrix)[rows[:, None], IN_PLANE[axes]]
        breadths = np.abs(np.linalg.det(sides))[:, None] / np.hypot(*sides[:, ::-1].T).T
        border = np.minimum(_BORDER / breadths, 0.5)[..., None]
        shares = np.clip(np.linspace(0, 1, CELLS * _SAMPLES + 1), border, 1 - border)
        steps = shares[..., None] * sides[:, :, None]
        points = (starts[:, None, None] + steps[:, 0, :, None] + steps[:, 1, None, :]).astype(int)
        found = np.asarray(self.image)[points[..., 1], points[..., 0]]
        cells = sliding_window_view(found, (_SAMPLES + 1, _SAMPLES + 1), axis=(1, 2))
        return cells[:, ::_SAMPLES, ::_SAMPLES]
