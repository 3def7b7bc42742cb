"""The vertices and faces of a box, and the rotation between Z up and Y up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh.mesh.grid import Floats

CORNERS = np.array([[i & 1, i >> 1 & 1, i >> 2] for i in range(8)])
"""(8, 3): 0 where a corner takes the low end of an axis, 1 for the high end."""
QUADS = np.array(
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]]
)
"""(6, 4): the faces toward −x, +x, −y, +y, −z, +z, anticlockwise from outside."""
NORMALS = np.array([[-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1]])
TRIANGLES = QUADS[:, [0, 1, 2, 0, 2, 3]].reshape(12, 3)
_Y_UP: Floats = np.array([1.0, 1.0, -1.0])


class Solid(NamedTuple):
    """A closed mesh in mm, with `vertices` (v, 3) and `faces` (f, 3), to be moved by `offset`.

    `color` is an index into the model's swatches.
    """

    name: str
    vertices: Floats
    faces: NDArray[np.int64]
    color: int
    offset: tuple[float, float, float] = (0.0, 0.0, 0.0)


def vertices(low: Floats, high: Floats) -> Floats:
    """The eight corners of each box, (..., 8, 3), from its `low` and `high` corners, (..., 3)."""
    return np.where(CORNERS, high[..., None, :], low[..., None, :])


def faces(count: int, before: int = 0) -> NDArray[np.int64]:
    """The triangles of `count` boxes, (12 · count, 3), as indices into a list of their corners.

    The list has eight corners for each box, and `before` other boxes come first in it.
    """
    return np.reshape(TRIANGLES + 8 * np.arange(before, before + count)[:, None, None], (-1, 3))


def y_up(points: Floats) -> Floats:
    """Rotate (..., 3) points about x so that z becomes y. Adding 0.0 turns any −0.0 into 0.0."""
    return points[..., [0, 2, 1]] * _Y_UP + 0.0


def z_up(points: Floats) -> Floats:
    """The reverse of `y_up`."""
    return (points * _Y_UP)[..., [0, 2, 1]] + 0.0
