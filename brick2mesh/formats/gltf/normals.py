"""Flat normals. glTF gives a vertex one normal, so each face needs vertices of its own."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats

_DECIMALS = 6
"""Normals are rounded, so that the triangles of one plane share their vertices."""


class FlatMesh(NamedTuple):
    """A mesh with a normal for each vertex. `sources` are those vertices' original indices."""

    sources: NDArray[np.int64]
    normals: Floats
    faces: NDArray[np.int64]


def flat_mesh(points: Floats, faces: NDArray[np.int64]) -> FlatMesh:
    """Repeat each vertex once for every plane that meets there. The triangles keep their order."""
    first, second, third = np.moveaxis(points[faces], 1, 0)
    normals = np.cross(second - first, third - first)
    # glTF requires a unit normal even of a triangle with no area, which is never drawn.
    normals[~normals.any(axis=1)] = 1
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    distinct, plane = np.unique(normals.round(_DECIMALS) + 0.0, axis=0, return_inverse=True)
    pairs, corners = np.unique(faces * len(distinct) + plane.reshape(-1, 1), return_inverse=True)
    sources, planes = np.divmod(pairs, len(distinct))
    return FlatMesh(sources, distinct[planes], corners.reshape(-1, 3))


FLAT_BOX = flat_mesh(boxes.y_up(boxes.CORNERS.astype(float)), boxes.TRIANGLES)
"""The 24 vertices of any box, as indices into `boxes.CORNERS`, with their normals for Y up."""
