"""The glTF of a finished model: one parent node, with a node for each brick under it.

A brick's colours are the primitives of one mesh, and share one list of vertices. trimesh writes
only one primitive to a mesh, and would store a shape again for each colour that it has.
"""

import numpy as np
from numpy.typing import NDArray

from brick2mesh.formats.gltf.document import (
    ARRAY_BUFFER,
    ELEMENT_ARRAY_BUFFER,
    Buffer,
    Document,
    Json,
    material,
    to_gltf_space,
)
from brick2mesh.formats.gltf.normals import flat_mesh
from brick2mesh.formats.properties import brick_properties, model_name, model_properties
from brick2mesh.mesh.finish import Finished, Look
from brick2mesh.mesh.swatches import Swatch

_SHORT_INDICES = 2**16 - 1


def finished_document(finished: Finished, normals: bool) -> Document:
    model = finished.model
    places = to_gltf_space(model.centres).tolist()
    rows = zip(model.names(), finished.look, places, brick_properties(model), strict=True)
    bricks = [
        {"name": name, "mesh": look, "translation": place, "extras": properties}
        for name, look, place, properties in rows
    ]
    parent = {
        "name": model_name(model.layout),
        "children": list(range(1, len(bricks) + 1)),
        "extras": model_properties(model.layout),
    }
    tree: Json = {
        "asset": {"version": "2.0", "generator": "brick2mesh"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [parent, *bricks],
        "accessors": [],
        "bufferViews": [],
    }
    meshes = _Meshes(Buffer(tree), normals)
    tree["meshes"] = [meshes.mesh(look) for look in finished.looks]
    tree["materials"] = [material(swatch) for swatch in meshes.materials]
    return meshes.buffer.document()


class _Meshes:
    """Builds the glTF meshes. Each shape is stored once, however many colours it comes in."""

    def __init__(self, buffer: Buffer, normals: bool) -> None:
        self.buffer = buffer
        self.normals = normals
        self.materials: dict[Swatch, int] = {}
        self.stored: dict[tuple[int, bytes], int] = {}

    def mesh(self, look: Look) -> Json:
        points, coats = to_gltf_space(look.shape.vertices), list(look.coats.values())
        arrays = {"POSITION": points}
        if self.normals:
            flat = flat_mesh(points, np.concatenate(coats))
            arrays = {"POSITION": points[flat.sources], "NORMAL": flat.normals}
            coats = np.split(flat.faces, np.cumsum([len(faces) for faces in coats[:-1]]))
        attributes = {
            name: self._store_once(array.astype("<f4"), ARRAY_BUFFER)
            for name, array in arrays.items()
        }
        kind = "<u2" if len(arrays["POSITION"]) < _SHORT_INDICES else "<u4"
        primitives = [
            {
                "attributes": attributes,
                "indices": self._store_once(faces.ravel().astype(kind), ELEMENT_ARRAY_BUFFER),
                "material": self.materials.setdefault(swatch, len(self.materials)),
            }
            for swatch, faces in zip(look.coats, coats, strict=True)
        ]
        return {"name": look.name, "primitives": primitives}

    def _store_once(self, array: NDArray[np.generic], target: int) -> int:
        key = target, array.tobytes()
        if key not in self.stored:
            self.stored[key] = self.buffer.accessor(array, target)
        return self.stored[key]
