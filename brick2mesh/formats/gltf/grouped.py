"""The glTF of a large model, with one mesh for each colour.

It is written in chunks, because trimesh needs the whole mesh at once: 1.0 GB for 970,200 bricks.
"""

from collections.abc import Iterator

import numpy as np

from brick2mesh import progress
from brick2mesh.formats.gltf.document import (
    ARRAY_BUFFER,
    ELEMENT_ARRAY_BUFFER,
    FLOAT,
    UNSIGNED_INT,
    Document,
    Json,
    material,
    to_gltf_space,
)
from brick2mesh.formats.gltf.normals import FLAT_BOX
from brick2mesh.mesh import boxes
from brick2mesh.mesh.model import Model

_VECTOR_BYTES, _INDEX_BYTES = 3 * 4, 36 * 4
"""The size in bytes of one point or normal, and of the triangle indices of one brick."""
_CHUNK = 4096


def grouped_document(model: Model, normals: bool) -> Document:
    tree = _tree(model, len(FLAT_BOX.sources if normals else boxes.CORNERS))
    if normals:
        _add_normals(tree, model)
    return Document(tree, _buffer(model, normals))


def _tree(model: Model, vertices_per_brick: int) -> Json:
    """Build the JSON, for a buffer with one shared index list and then each mesh's vertices."""
    start = _largest_group(model) * _INDEX_BYTES
    views = [{"buffer": 0, "byteLength": start, "target": ELEMENT_ARRAY_BUFFER}]
    tree: Json = {"accessors": [], "materials": [], "meshes": [], "nodes": []}
    for index, (swatch, members) in enumerate(model.by_color()):
        count = len(members)
        ends = np.array([model.low[members].min(axis=0), model.high[members].max(axis=0)])
        least, most = np.sort(to_gltf_space(ends).astype("<f4"), axis=0).tolist()
        length = count * vertices_per_brick * _VECTOR_BYTES
        views.append(
            {"buffer": 0, "byteOffset": start, "byteLength": length, "target": ARRAY_BUFFER}
        )
        start += length
        points = {"componentType": FLOAT, "type": "VEC3", "min": least, "max": most}
        tree["accessors"] += [
            {
                "bufferView": 0,
                "count": 36 * count,
                "componentType": UNSIGNED_INT,
                "type": "SCALAR",
            },
            {"bufferView": index + 1, "count": vertices_per_brick * count, **points},
        ]
        part = {"attributes": {"POSITION": 2 * index + 1}, "indices": 2 * index, "material": index}
        tree["meshes"].append({"name": swatch.name, "primitives": [part]})
        tree["nodes"].append({"name": swatch.name, "mesh": index})
        tree["materials"].append(material(swatch))
    return tree | {
        "asset": {"version": "2.0", "generator": "brick2mesh"},
        "scene": 0,
        "scenes": [{"nodes": list(range(len(model.used_colors)))}],
        "bufferViews": views,
        "buffers": [{"byteLength": start}],
    }


def _add_normals(tree: Json, model: Model) -> None:
    """Add to the JSON one list of normals, at the end of the buffer, which all meshes share."""
    (buffer,), views, accessors = tree["buffers"], tree["bufferViews"], tree["accessors"]
    length = _largest_group(model) * len(FLAT_BOX.normals) * _VECTOR_BYTES
    view = {"buffer": 0, "byteOffset": buffer["byteLength"], "byteLength": length}
    views.append(view | {"byteStride": _VECTOR_BYTES, "target": ARRAY_BUFFER})
    buffer["byteLength"] += length
    for mesh in tree["meshes"]:
        attributes = mesh["primitives"][0]["attributes"]
        count = accessors[attributes["POSITION"]]["count"]
        attributes["NORMAL"] = len(accessors)
        accessors.append(
            {"bufferView": len(views) - 1, "count": count, "componentType": FLOAT, "type": "VEC3"}
        )


def _buffer(model: Model, normals: bool) -> Iterator[bytes]:
    largest = _largest_group(model)
    faces, stride = (FLAT_BOX.faces, len(FLAT_BOX.sources)) if normals else (boxes.TRIANGLES, 8)
    for chunk in progress.chunks(largest, _CHUNK):
        firsts = stride * np.arange(chunk.start, chunk.stop)
        yield (faces + firsts[:, None, None]).astype("<u4").tobytes()
    done = 0
    for _, members in model.by_color():
        for bricks in np.split(members, range(_CHUNK, len(members), _CHUNK)):
            done += len(bricks)
            progress.report(done, len(model))
            points = to_gltf_space(boxes.vertices(model.low[bricks], model.high[bricks]))
            yield (points[:, FLAT_BOX.sources] if normals else points).astype("<f4").tobytes()
    if normals:
        for chunk in progress.chunks(largest, _CHUNK):
            yield FLAT_BOX.normals.astype("<f4").tobytes() * (chunk.stop - chunk.start)


def _largest_group(model: Model) -> int:
    return int(np.bincount(model.color).max())
