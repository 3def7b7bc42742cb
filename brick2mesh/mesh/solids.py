"""A box with bevelled edges and engraved faces, for finished meshes and for a kit's parts.

An engraving is stitched into its face, which manifold3d triangulates. Subtracting it as a solid
gives the same shape, and takes about three times as long.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, triangulate
from numpy.typing import NDArray

from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats

Triangles = NDArray[np.int64]

BOTTOM, TOP = 4, 5
"""Faces are numbered as in `boxes.NORMALS`."""
UPS = np.array([[0, 0, 1]] * 4 + [[0, -1, 0], [0, 1, 0]])
"""(6, 3): which way is up for the text on each face. The top and the bottom read from the front."""
RIGHTS = np.cross(UPS, boxes.NORMALS)
"""(6, 3): the way that the text runs on each face, so that from outside it is not mirrored."""

_SQUARE = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
"""The corners of a face, anticlockwise, as steps to the right and up."""
_SLIVER = 1e-3
"""A triangle is a sliver if its height is less than this share of the smallest ring's size."""


class Surface(IntEnum):
    """Which part of a brick a triangle is in. `INK` is the walls and the floor of an engraving."""

    FACE = 0
    BEVEL = 1
    INK = 2


class Engraving(NamedTuple):
    """An outline, as seen from outside and in mm from the centre of its face, and its depth."""

    outline: CrossSection
    depth: float


class Shape(NamedTuple):
    """A closed mesh in mm around the origin: `vertices` (v, 3), `faces` (f, 3), `surfaces` (f,)."""

    vertices: Floats
    faces: Triangles
    surfaces: NDArray[np.uint8]

    @property
    def triangles(self) -> Floats:
        """(f, 3, 3): the corners of each triangle."""
        return self.vertices[self.faces]


def face_size(size: Floats, face: int) -> Floats:
    """The width and the height of one face of a box, with its text upright."""
    return np.abs([RIGHTS[face] @ size, UPS[face] @ size])


def bevelled_box(
    size: Sequence[float] | Floats, bevel: float | Floats, engravings: Mapping[int, Engraving] = {}
) -> Shape:
    """A box with its edges cut back by `bevel`, which may be 0, or differ from axis to axis.

    `engravings` is keyed by face. No face moves, so the bounding box is that of the plain box.
    """
    half = np.asarray(size, float) / 2
    flat = half - bevel
    corners = _corner_signs() * np.where(boxes.NORMALS.repeat(4, axis=0), half, flat)
    points = [corners]
    pieces = [(_bevel_triangles(), Surface.BEVEL)]
    for face in range(6):
        numbers = 4 * face + np.arange(4)
        if face not in engravings:
            pieces.append((numbers[[[0, 1, 2], [0, 2, 3]]], Surface.FACE))
            continue
        outline, depth = engravings[face]
        rim, around, cut = _engraved_face(outline, face_size(flat, face))
        rim = rim @ [RIGHTS[face], UPS[face]] + boxes.NORMALS[face] * half
        numbers = np.append(numbers, sum(map(len, points)) + np.arange(2 * len(rim)))
        points += [rim, rim - boxes.NORMALS[face] * depth]
        pieces += [(numbers[around], Surface.FACE), (numbers[cut], Surface.INK)]
    shape = Shape(
        np.concatenate(points),
        np.concatenate([triangles for triangles, _ in pieces]),
        np.concatenate([np.full(len(triangles), kind, np.uint8) for triangles, kind in pieces]),
    )
    return shape if np.any(bevel) else _without_bevels(shape)


def _engraved_face(outline: CrossSection, half: Floats) -> tuple[Floats, Triangles, Triangles]:
    """Return the outline's points, the triangles of the face around it, and those of the cut.

    Vertices are numbered in this order: the face's four corners, the outline's points on the face,
    and the same points on the floor of the cut.
    """
    rings = outline.to_polygons()
    rim = np.concatenate(rings)
    if (np.abs(rim) >= half).any():
        raise ValueError("the engraving does not lie within its face")
    starts = np.cumsum([len(ring) for ring in rings])[:-1]
    numbered = np.split(4 + np.arange(len(rim)), starts)
    # With their winding reversed, the outline's rings become holes, and its holes islands.
    backward = np.concatenate([np.arange(4), *(ring[::-1] for ring in numbered)])
    around = backward[_triangulate([_SQUARE * half, *(ring[::-1].copy() for ring in rings)])]
    here, onward = np.concatenate(numbered), np.concatenate([np.roll(r, -1) for r in numbered])
    walls = _split_quads(np.column_stack((here, onward, onward + len(rim), here + len(rim))))
    floor = _triangulate(rings) + 4 + len(rim)
    return rim, around, np.concatenate((walls, floor))


def _triangulate(rings: list[Floats]) -> Triangles:
    """Triangulate a polygon with holes, and remove slivers by edge flips.

    Letters on one baseline give triangles so thin that they would have no area in float32. The
    longest edge of such a triangle is flipped if neither new triangle is a sliver.
    """
    points = np.concatenate(rings)
    triangles = np.array(triangulate(rings), np.int64)
    least = min(np.ptp(ring, axis=0).max() for ring in rings) * _SLIVER
    improved = True
    while improved:
        improved = False
        for sliver in np.flatnonzero(_heights(points[triangles]) < least):
            longest = _side_lengths(points[triangles[sliver]]).argmax()
            start, end, tip = np.roll(triangles[sliver], -longest)
            beyond = (triangles == end) & (np.roll(triangles, -1, axis=1) == start)
            for other, side in np.argwhere(beyond):
                far = triangles[other, (side + 2) % 3]
                pair, flipped = [sliver, other], np.array([[start, far, tip], [far, end, tip]])
                if _heights(points[flipped]).min() > least:
                    triangles[pair], improved = flipped, True
    return triangles


def _side_lengths(corners: Floats) -> Floats:
    """(..., 3): the side lengths of 2D triangles. Side i runs from corner i to the next."""
    lengths: Floats = np.linalg.norm(np.roll(corners, -1, axis=-2) - corners, axis=-1)
    return lengths


def _heights(corners: Floats) -> Floats:
    """The height of each 2D triangle over its longest side, negative if it winds clockwise."""
    areas = np.linalg.det(corners[:, 1:] - corners[:, :1])
    heights: Floats = areas / _side_lengths(corners).max(axis=1)
    return heights


@cache
def _corner_signs() -> NDArray[np.int64]:
    """(24, 3): the signs of x, y and z at the four corners of each of the six faces."""
    frames = np.stack((RIGHTS, UPS), axis=1)
    return np.reshape(_SQUARE @ frames + boxes.NORMALS[:, None], (24, 3))


@cache
def _bevel_triangles() -> Triangles:
    """Triangulate the bevels: a strip along each edge of the box, and a triangle at each corner."""
    corner = [tuple(signs) for signs in _corner_signs()]
    sides = [(4 * face + i, 4 * face + (i + 1) % 4) for face in range(6) for i in range(4)]
    along = {(corner[start], corner[end]): (start, end) for start, end in sides}
    strips, across = [], {}
    for start, end in sides:
        # The neighbouring face runs along the same edge of the box the other way.
        other_start, other_end = along[corner[end], corner[start]]
        across[start] = other_end
        if start < other_start:
            strips.append((end, start, other_end, other_start))
    tips = [(i, across[across[i]], across[i]) for i in range(8)]
    return np.concatenate((_split_quads(np.array(strips)), tips))


def _split_quads(quads: NDArray[np.int64]) -> Triangles:
    return quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def _without_bevels(shape: Shape) -> Shape:
    """Remove bevels of zero width, and merge the vertices that then coincide."""
    kept = shape.surfaces != Surface.BEVEL
    vertices, number = np.unique(shape.vertices, axis=0, return_inverse=True)
    return Shape(vertices, number.ravel()[shape.faces[kept]], shape.surfaces[kept])
