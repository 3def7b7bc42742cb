"""Binary PLY: mm, Z up, with sRGB vertex colours, which Blender reads.

It is written in chunks, because trimesh needs the whole mesh at once: 1.4 GB for 970,200 bricks.
"""

from collections.abc import Iterator

import numpy as np

from brick2mesh import progress
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.mesh import boxes
from brick2mesh.mesh.model import Model

_HEADER = (
    "ply\nformat binary_little_endian 1.0\ncomment brick2mesh, millimetres, Z up\n"
    "element vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
    "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha\n"
    "element face {}\nproperty list uchar int vertex_indices\nend_header\n"
)
_VERTEX = np.dtype([("point", "<f4", 3), ("color", "u1", 4)])
_FACE = np.dtype([("count", "u1"), ("corners", "<i4", 3)])
_CHUNK = 4096


def encode(model: Model, style: Style) -> Encoded:
    return Encoded(_chunks(model))


def _chunks(model: Model) -> Iterator[bytes]:
    colors = np.array([(*swatch.rgb, 255) for swatch in model.swatches], np.uint8)[model.color]
    yield _HEADER.format(8 * len(model), 12 * len(model)).encode()
    for chunk in progress.chunks(len(model), _CHUNK):
        vertices = np.empty((chunk.stop - chunk.start, 8), _VERTEX)
        vertices["point"] = boxes.vertices(model.low[chunk], model.high[chunk])
        vertices["color"] = colors[chunk, None]
        yield vertices.tobytes()
    for chunk in progress.chunks(len(model), _CHUNK):
        faces = np.empty(12 * (chunk.stop - chunk.start), _FACE)
        faces["count"] = 3
        faces["corners"] = boxes.faces(chunk.stop - chunk.start, chunk.start)
        yield faces.tobytes()
