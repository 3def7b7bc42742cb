"""The glTF of a plain model with a node per brick. trimesh writes it, and we patch its JSON."""

from trimesh import Trimesh
from trimesh.exchange.gltf import export_glb

from brick2mesh.formats.gltf.document import (
    ARRAY_BUFFER,
    ELEMENT_ARRAY_BUFFER,
    Document,
    Json,
    to_gltf_space,
)
from brick2mesh.formats.gltf.normals import FLAT_BOX
from brick2mesh.formats.scene import build_scene
from brick2mesh.mesh.model import Model


def named_document(model: Model, normals: bool) -> Document:
    mended: Json = {}

    def mend(tree: Json) -> None:
        _mend(tree, model)
        mended.update(tree)

    scene = build_scene(model, to_gltf_space)
    if normals:
        scene.geometry.update({name: _flat_box(box) for name, box in scene.geometry.items()})
    glb = export_glb(scene, include_normals=normals, tree_postprocessor=mend)
    return Document(mended, [glb[-mended["buffers"][0]["byteLength"] :]], glb)


def _flat_box(box: Trimesh) -> Trimesh:
    sources, normals, faces = FLAT_BOX
    points = box.vertices[sources]
    return Trimesh(points, faces, vertex_normals=normals, visual=box.visual, process=False)


def _mend(tree: Json, model: Model) -> None:
    tree["asset"]["generator"] = "brick2mesh"
    swatches = {swatch.name: swatch for swatch in model.swatches}
    for material in tree["materials"]:
        # trimesh holds colours as bytes, which are too coarse for dark linear values.
        swatch = swatches[material["name"]]
        material["pbrMetallicRoughness"]["baseColorFactor"] = [*swatch.linear, swatch.opacity]
    for node in tree["nodes"]:
        # An animated node may not have a matrix, and a translation is shorter in any case.
        if matrix := node.pop("matrix", None):
            node["translation"] = matrix[12:15]  # The last column of a column-major 4 × 4.
    for mesh in tree["meshes"]:
        mesh.pop("extras", None)
        (primitive,) = mesh["primitives"]
        for accessor, target in (
            *((attribute, ARRAY_BUFFER) for attribute in primitive["attributes"].values()),
            (primitive["indices"], ELEMENT_ARRAY_BUFFER),
        ):
            tree["bufferViews"][tree["accessors"][accessor]["bufferView"]]["target"] = target
