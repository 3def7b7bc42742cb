"""Binary STL in mm, Z up, with each facet's colour in its attribute word.

trimesh writes no colours, and needs the whole mesh at once: 3.5 GB for 970,200 bricks.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from brick2mesh import progress
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.mesh import boxes
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.swatches import Swatch

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "V36"), ("color", "<u2")])
"""`corners` is nine float32. They are unaligned, so numpy copies them faster as one raw block."""
_COORDINATES = (boxes.CORNERS[boxes.TRIANGLES] * 3 + np.arange(3)).ravel()
"""(108,): for each coordinate of a box's triangles, its index in the six numbers (low, high)."""
_CHUNK = 4096
"""How many bricks are encoded at a time: enough to be worth handing to the writer thread."""


def encode(model: Model, style: Style) -> Encoded:
    if style.finish == "plain":
        return Encoded(_bricks(model))
    from brick2mesh.mesh.finish import finish_model

    finished = finish_model(model, style.finish)
    return Encoded(encode_solids(finished.solids(), model.swatches), notes=finished.notes)


def encode_solids(solids: Sequence[Solid], swatches: Sequence[Swatch]) -> Iterator[bytes]:
    """Encode any meshes as one STL file."""
    yield _header(sum(len(solid.faces) for solid in solids))
    for solid in solids:
        corners = (solid.vertices + solid.offset)[solid.faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        facets = np.zeros(len(corners), _FACET)
        facets["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
        facets["corners"] = corners.astype("<f4", order="C").reshape(-1).view("V36")
        facets["color"] = _word(swatches[solid.color])
        yield facets.tobytes()


def _header(facets: int) -> bytes:
    """The header and facet count. Padding is NULs, as ADMesh and others read it as a C string."""
    return b"brick2mesh, millimetres, Z up".ljust(80, b"\0") + facets.to_bytes(4, "little")


def _word(swatch: Swatch) -> int:
    """A facet's attribute word. Bit 15 says that red, green and blue follow, 5 bits each."""
    red, green, blue = (round(channel * 31 / 255) for channel in swatch.rgb)
    return 1 << 15 | red << 10 | green << 5 | blue


def _bricks(model: Model) -> Iterator[bytes]:
    yield _header(12 * len(model))
    words = np.array([_word(swatch) for swatch in model.swatches], np.uint16)
    buffer = np.zeros((min(_CHUNK, len(model)), 12), _FACET)
    buffer["normal"] = boxes.NORMALS.repeat(2, axis=0)
    low, high, color = model.low, model.high, model.color
    for chunk in progress.chunks(len(model), _CHUNK):
        ends = np.concatenate((low[chunk], high[chunk]), axis=1, dtype="<f4")
        facets = buffer[: len(ends)]
        # No index is out of range. "wrap" only skips the bounds check, a third of the time.
        facets["corners"] = ends.take(_COORDINATES, axis=1, mode="wrap").view("V36")
        facets["color"] = words[color[chunk], None]
        yield facets.view(np.uint8).tobytes()
