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
"""From here each brick is placed in front of those before it."""
FLAT: Angles = (270, 90)
"""From straight above, with x to the right and y up."""

IN_PLANE = np.array([(1, 2), (0, 2), (0, 1)])
"""The axes that lie in the face across x, y and z."""

_SHADOW: Floats = np.array([1, 0.43, 0])


@dataclass(frozen=True)
class View:
    """A box from 0 to `extent`, at `zoom` points per mm. Its picture's top left is the origin."""

    extent: Floats
    angles: Angles = SOLID
    zoom: float = 1.0

    @cached_property
    def _axes(self) -> Floats:
        """(3, 3): for each axis, how far it leads right, down and toward the eye."""
        turn, tilt = map(radians, self.angles)
        right = [-sin(turn), cos(turn), 0]
        down = [sin(tilt) * cos(turn), sin(tilt) * sin(turn), -cos(tilt)]
        eye = [cos(tilt) * cos(turn), cos(tilt) * sin(turn), sin(tilt)]
        axes: Floats = np.array([right, down, eye]).T.round(12) + 0.0
        return axes

    @property
    def matrix(self) -> Floats:
        """(3, 2): where a millimetre along each axis leads on the page."""
        return self._axes[:, :2] * self.zoom

    @property
    def eye(self) -> Floats:
        """(3,): toward the eye. Where it is 0, the faces across that axis are seen on edge."""
        return self._axes[:, 2]

    @property
    def shadow(self) -> Floats:
        """(3,): how shaded the faces across each axis are, from 0 for the brightest seen to 1."""
        shadow: Floats = np.maximum(_SHADOW - _SHADOW[self.eye != 0].min(), 0)
        return shadow

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.extent @ np.abs(self.matrix)
        return float(width), float(height)

    def within(self, width: float, height: float) -> "View":
        """The largest such view that fits."""
        return replace(self, zoom=self.zoom * min(width / self.size[0], height / self.size[1]))

    def project(self, points: Floats) -> Floats:
        """(..., 3) to (..., 2)."""
        page: Floats = points @ self.matrix - self.extent @ np.minimum(self.matrix, 0)
        return page

    def near_faces(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 4, 3): the corners of each box's near faces across x, y and z."""
        return boxes.vertices(low, high)[:, boxes.QUADS[2 * np.arange(3) + (self.eye > 0)]]

    def faces(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 4, 2): those faces on the page."""
        return self.project(self.near_faces(low, high))

    def face_areas(self, low: Floats, high: Floats) -> Floats:
        """(n, 3): the areas of those faces on the page."""
        areas: Floats = (high - low)[:, IN_PLANE].prod(axis=2) * np.abs(self.eye) * self.zoom**2
        return areas

    def face_starts(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 2): where on the page the least corner of each of those faces lies."""
        return self.project(np.where(np.diag(self.eye > 0), high[:, None], low[:, None]))

    def far_to_near(self, place: Indices) -> NDArray[np.intp]:
        """An order to paint bricks in, from their (n, 3) places in row, layer and box.

        Planes part the layers, the rows of a layer and the bricks of a row, so it is exact.
        """
        return np.lexsort((place * np.where(self.eye < 0, -1, 1)).T)
