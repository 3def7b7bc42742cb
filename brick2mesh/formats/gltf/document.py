"""A glTF document while it is being made: its JSON, and the buffer that the JSON describes."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.swatches import Swatch

Json = dict[str, Any]

ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER = 34962, 34963
UNSIGNED_SHORT, UNSIGNED_INT, FLOAT = 5123, 5125, 5126
_COMPONENTS = {"<u2": UNSIGNED_SHORT, "<u4": UNSIGNED_INT, "<f4": FLOAT}


class Document(NamedTuple):
    """A glTF's JSON `tree`, and its binary `buffer` in chunks.

    Every chunk but the last is a multiple of 3 bytes long, so each can be base64-encoded
    separately. `glb` is the whole file, if trimesh has already packed it.
    """

    tree: Json
    buffer: Iterable[bytes]
    glb: bytes = b""


class Buffer:
    """Appends arrays to a binary buffer, and adds their views and accessors to the JSON `tree`."""

    def __init__(self, tree: Json, data: bytes = b"") -> None:
        self.tree, self.data = tree, bytearray(data)

    def accessor(self, array: NDArray[np.generic], target: int | None = None) -> int:
        """Store (n,) scalars or (n, 3) vectors, and return the index of their accessor."""
        return self.accessors(array[None], target)[0]

    def accessors(self, arrays: NDArray[Any], target: int | None = None) -> range:
        """Store arrays of one length in one buffer view, with an accessor for each."""
        views, accessors = self.tree["bufferViews"], self.tree["accessors"]
        view = {"buffer": 0, "byteOffset": len(self.data), "byteLength": arrays.nbytes}
        views.append(view | {"target": target} if target else view)
        self.data += arrays.tobytes() + bytes(-arrays.nbytes % 4)
        for index, array in enumerate(arrays):
            accessors.append(
                {
                    "bufferView": len(views) - 1,
                    "byteOffset": index * array.nbytes,
                    "componentType": _COMPONENTS[array.dtype.str],
                    "count": len(array),
                    "type": "SCALAR" if array.ndim == 1 else "VEC3",
                    "min": np.ravel(array.min(axis=0)).tolist(),
                    "max": np.ravel(array.max(axis=0)).tolist(),
                }
            )
        return range(len(accessors) - len(arrays), len(accessors))

    def document(self) -> Document:
        return Document(
            self.tree | {"buffers": [{"byteLength": len(self.data)}]}, [bytes(self.data)]
        )


def to_gltf_space(points: Floats) -> Floats:
    """Convert points from mm with Z up to metres with Y up."""
    return boxes.y_up(points) / 1000


def material(swatch: Swatch) -> Json:
    color = [*swatch.linear, swatch.opacity]
    surface = {"baseColorFactor": color, "metallicFactor": 0.0, "roughnessFactor": swatch.roughness}
    mode = "BLEND" if swatch.translucent else "OPAQUE"
    return {"name": swatch.name, "pbrMetallicRoughness": surface, "alphaMode": mode}
