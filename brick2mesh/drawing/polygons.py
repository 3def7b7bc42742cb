"""The polygons that draw the faces of boxes.

A plain face is one polygon. A face that is cut or dashed is drawn as a fill with no stroke,
followed by the segments of its outline as degenerate polygons. That way no line shows at a cut.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh.drawing.ordering import Pieces
from brick2mesh.drawing.view import Mask, View
from brick2mesh.mesh.grid import Floats

_DASHES_PER_DRAWING = 45
_LEAST_PERIOD = 5
"""The least length of a dash with its gap, in points."""
_GAP = 0.4
"""The share of that length which is the gap."""


class Polygons(NamedTuple):
    """m quadrilaterals. `corners` is (m, 4, 2), and `face` gives their faces as 3 * box + axis."""

    corners: Floats
    face: NDArray[np.intp]
    filled: Mask
    edged: Mask


def face_polygons(
    view: View, low: Floats, high: Floats, pieces: Pieces, faces: Mask, dashed: Mask
) -> Polygons:
    """The polygons for the faces that the (n, 3) mask `faces` selects, in the order of `pieces`.

    `dashed`, (n,), marks the boxes that get a dashed outline.
    """
    rows, axes = np.nonzero(faces[pieces.box] & pieces.outer_faces(view, low, high))
    boxes, points = pieces.box[rows], view.near_faces(pieces.low, pieces.high)[rows, axes]
    middles = (points + np.roll(points, -1, axis=1)) / 2
    is_edge = ((middles == low[boxes, None]) | (middles == high[boxes, None])).sum(axis=2) == 2

    corners = view.project(points)
    sides = np.roll(corners, -1, axis=1) - corners
    period = max(_LEAST_PERIOD, max(view.size) / _DASHES_PER_DRAWING)
    gaps = (np.linalg.norm(sides, axis=2) / period).astype(int) * dashed[boxes, None]
    plain = (is_edge & (gaps == 0)).all(axis=1)
    counts = (gaps + 1) * is_edge * ~plain[:, None]
    lines = _dashes(corners.reshape(-1, 2), sides.reshape(-1, 2), counts.ravel())

    owners = np.concatenate((np.arange(len(rows)), np.arange(len(rows)).repeat(counts.sum(axis=1))))
    order = np.argsort(owners, kind="stable")
    owners, filled = owners[order], order < len(rows)
    every = np.concatenate((corners, lines[:, [0, 1, 1, 0]]))[order]
    return Polygons(every, (3 * boxes + axes)[owners], filled, plain[owners] | ~filled)


def _dashes(starts: Floats, sides: Floats, counts: NDArray[np.intp]) -> Floats:
    """(m, 2, 2): the ends of `counts` dashes on each side, which starts and ends with a dash."""
    side = np.arange(len(counts)).repeat(counts)
    number = np.arange(len(side)) - (counts.cumsum() - counts)[side]
    shares = (number[:, None] + [0, 1 - _GAP]) / (counts[side, None] - _GAP)
    ends: Floats = starts[side, None] + shares[..., None] * sides[side, None]
    return ends
