"""The parallel projection from a model's space onto the page.

The eye is on the positive side of all three axes. Layers, rows and bricks are each parted by
planes, so a brick can hide only bricks placed before it, and painting in the order placed hides
exactly what it should, with no depth buffer.
"""

from dataclasses import dataclass
from math import cos, radians, sin

import numpy as np

from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats

_TURN, _TILT = radians(33), radians(25)
_SOLID: Floats = np.array(
    [
        [-cos(_TURN), sin(_TURN) * sin(_TILT)],
        [sin(_TURN), cos(_TURN) * sin(_TILT)],
        [0, -cos(_TILT)],
    ]
)
_FLAT: Floats = np.array([[1.0, 0], [0, -1], [0, 0]])

LIGHT: Floats = np.array([0.7, 0.87, 1.0])
"""How bright the faces toward +x, +y and +z are."""


@dataclass(frozen=True)
class View:
    """A box from 0 to `extent`, seen at `zoom` points per mm, its picture's top left at `corner`.

    A flat view looks straight down, for polynomials of one or two factors.
    """

    extent: Floats
    flat: bool = False
    zoom: float = 1.0
    corner: tuple[float, float] = (0.0, 0.0)

    @property
    def matrix(self) -> Floats:
        """(3, 2): where a millimetre along each axis leads on the page."""
        return (_FLAT if self.flat else _SOLID) * self.zoom

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.extent @ np.abs(self.matrix)
        return float(width), float(height)

    def within(self, width: float, height: float) -> "View":
        """The largest such view that fits."""
        zoom = self.zoom * min(width / self.size[0], height / self.size[1])
        return View(self.extent, self.flat, zoom, self.corner)

    def at(self, x: float, y: float) -> "View":
        return View(self.extent, self.flat, self.zoom, (x, y))

    def project(self, points: Floats) -> Floats:
        """(..., 3) to (..., 2)."""
        least = self.extent @ np.minimum(self.matrix, 0)
        page: Floats = points @ self.matrix - least + self.corner
        return page

    def faces(self, low: Floats, high: Floats) -> Floats:
        """(n, 3, 4, 2): each box's faces toward +x, +y and +z."""
        return self.project(boxes.vertices(low, high)[:, boxes.QUADS[1::2]])
