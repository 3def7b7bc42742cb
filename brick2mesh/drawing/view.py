"""The parallel projection from a model's space onto the page."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians, sin

import numpy as np
from numpy.typing import NDArray

from brick2mesh.core.polynomial import Number
from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats, Indices

Mask = NDArray[np.bool_]
Angles = tuple[Number, Number]
"""In degrees: the eye's azimuth, from +x toward +y, and its elevation above the floor."""

SOLID: Angles = (57, 25)
"""The default 3D view, from which each brick is placed in front of those before it."""
FLAT: Angles = (270, 90)
"""From straight above, with x to the right and y up."""

IN_PLANE = np.array([(1, 2), (0, 2), (0, 1)])
"""For each of x, y and z, the two axes that span a face perpendicular to it."""

_SHADOW: Floats = np.array([1, 0.43, 0])
"""The relative darkness of the faces perpendicular to x, y and z."""


@dataclass(frozen=True)
class View:
    """An orthographic view of the box from 0 to `extent`, at `zoom` points per mm.

    The top left of the projected box's bounding box is the origin of the page.
    """

    extent: Floats
    angles: Angles = SOLID
    zoom: float = 1.0

    @cached_property
    def _axes(self) -> Floats:
        """(3, 3): each model axis as its components rightward, downward and toward the eye."""
        turn, tilt = map(radians, self.angles)
        right = [-sin(turn), cos(turn), 0]
        down = [sin(tilt) * cos(turn), sin(tilt) * sin(turn), -cos(tilt)]
        eye = [cos(tilt) * cos(turn), cos(tilt) * sin(turn), sin(tilt)]
        axes: Floats = np.array([right, down, eye]).T.round(12) + 0.0
        return axes

    @property
    def matrix(self) -> Floats:
        """(3, 2): the projection matrix. Each row is the page vector for 1 mm along an axis."""
        return self._axes[:, :2] * self.zoom

    @property
    def eye(self) -> Floats:
        """(3,): the unit vector toward the eye. A 0 means that axis's faces are seen edge-on."""
        return self._axes[:, 2]

    @property
    def shadow(self) -> Floats:
        """(3,): the darkness of each axis's faces, from 0 for the brightest visible one up to 1."""
        shadow: Floats = np.maximum(_SHADOW - _SHADOW[self.eye != 0].min(), 0)
        return shadow

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.extent @ np.abs(self.matrix)
        return float(width), float(height)

    def within(self, width: float, height: float) -> "View":
        """This view, zoomed to the largest size that fits a width and a height."""
        return replace(self, zoom=self.zoom * min(width / self.size[0], height / self.size[1]))

    def project(self, points: Floats) -> Floats:
        """Project points, (..., 3), onto the page, (..., 2)."""
        page: Floats = points @ self.matrix - self.extent @ np.minimum(self.matrix, 0)
        return page

    def near_faces(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 4, 3): the corners of each box's front faces, perpendicular to x, y and z."""
        return boxes.vertices(low, high)[:, boxes.QUADS[2 * np.arange(3) + (self.eye > 0)]]

    def faces(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 4, 2): the `near_faces` projected onto the page."""
        return self.project(self.near_faces(low, high))

    def face_areas(self, low: Floats, high: Floats) -> Floats:
        """(n, 3): the projected areas of the `near_faces`."""
        areas: Floats = (high - low)[:, IN_PLANE].prod(axis=2) * np.abs(self.eye) * self.zoom**2
        return areas

    def face_starts(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 2): the projected minimum corner of each of the `near_faces`."""
        return self.project(np.where(np.diag(self.eye > 0), high[:, None], low[:, None]))

    def far_to_near(self, place: Indices) -> NDArray[np.intp]:
        """Sort a grid's bricks for the painter's algorithm, given their (n, 3) grid indices.

        Planes separate the layers, the rows of a layer and the bricks of a row, as in a BSP tree,
        so a lexicographic sort is exact.
        """
        return np.lexsort((place * np.where(self.eye < 0, -1, 1)).T)
