"""Build a `trimesh.Scene` with a named node per brick, or for a large model a mesh per colour."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING

import numpy as np
import trimesh
from numpy.typing import NDArray
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from brick2mesh.formats.properties import brick_properties, model_properties
from brick2mesh.mesh import boxes
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.swatches import Swatch

if TYPE_CHECKING:
    from brick2mesh.mesh.finish import Finished, Look

_RIM = 0.02
"""The share of a bevel's triangle over which the brick's colour fades into the edge's."""
_RIMMED = [[0, 1, 4], [0, 4, 3], [1, 2, 5], [1, 5, 4], [2, 0, 3], [2, 3, 5], [3, 4, 5]]
"""Splits the triangle 0, 1, 2 into the smaller triangle 3, 4, 5 and a rim around it."""


def build_scene(model: Model, convert: Callable[[Floats], Floats] = np.asarray) -> trimesh.Scene:
    """A scene of plain bricks. `convert` maps points in mm, Z up, to its units and axes."""
    scene = trimesh.Scene()
    materials = cache(_material)

    def add_mesh(name: str, low: Floats, high: Floats, swatch: Swatch) -> None:
        points = convert(boxes.vertices(low, high)).reshape(-1, 3)
        visual = TextureVisuals(material=materials(swatch))
        # With `process`, trimesh would weld neighbours into one surface that is not closed.
        scene.geometry[name] = trimesh.Trimesh(
            points, boxes.faces(len(points) // 8), visual=visual, process=False
        )

    if model.is_grouped:
        for swatch, members in model.by_color():
            add_mesh(swatch.name, model.low[members], model.high[members], swatch)
            scene.graph.update(swatch.name, geometry=swatch.name)
        return scene

    shapes: dict[tuple[int, bytes], str] = {}
    meshes = []
    for color, half in zip(model.color.tolist(), (model.high - model.low) / 2, strict=True):
        key = color, half.astype(np.float32).tobytes()
        if key not in shapes:
            shapes[key] = f"shape_{len(shapes) + 1}"
            add_mesh(shapes[key], -half, half, model.swatches[color])
        meshes.append(shapes[key])
    _add_nodes(scene, model, meshes, convert(model.centres))
    return scene


def finished_scene(finished: "Finished") -> trimesh.Scene:
    """A scene of finished bricks in mm, Z up, with the identity in its metadata."""
    model = finished.model
    scene = trimesh.Scene(metadata=model_properties(model.layout))
    for look in finished.looks:
        scene.geometry[look.name] = _vertex_colored_mesh(look)
    _add_nodes(scene, model, (finished.looks[i].name for i in finished.look), model.centres)
    return scene


def _add_nodes(scene: trimesh.Scene, model: Model, meshes: Iterable[str], places: Floats) -> None:
    matrices = np.tile(np.eye(4), (len(model), 1, 1))
    matrices[:, :3, 3] = places
    rows = zip(model.names(), meshes, matrices, brick_properties(model), strict=True)
    for name, mesh, matrix, properties in rows:
        scene.graph.update(name, matrix=matrix, geometry=mesh, metadata=properties)


def _vertex_colored_mesh(look: "Look") -> trimesh.Trimesh:
    """One closed mesh with vertex colours, since trimesh's viewers allow one material per mesh.

    Colours are interpolated between vertices, so ink fades in down the walls of the engraving. A
    bevel shares all its vertices with the faces, so each of its triangles gets three new ones, just
    inside its corners.
    """
    from brick2mesh.mesh.solids import Surface

    vertices, faces, surfaces = look.shape
    bevels = faces[surfaces == Surface.BEVEL]
    corners = vertices[bevels]
    inner = corners + (corners.mean(axis=1, keepdims=True) - corners) * _RIM
    numbers = len(vertices) + np.arange(bevels.size).reshape(-1, 3)
    rimmed = np.hstack((bevels, numbers))[:, _RIMMED].reshape(-1, 3)
    colors = np.tile(_bytes(look.swatch.ink), (len(vertices) + bevels.size, 1))
    colors[faces[surfaces == Surface.FACE]] = _bytes(look.swatch)
    colors[numbers] = _bytes(look.swatch.edge)
    return trimesh.Trimesh(
        np.vstack((vertices, *inner)),
        np.vstack((faces[surfaces != Surface.BEVEL], rimmed)),
        vertex_colors=colors,
        process=False,
    )


def _material(swatch: Swatch) -> PBRMaterial:
    return PBRMaterial(
        name=swatch.name,
        baseColorFactor=_bytes(swatch),
        metallicFactor=0.0,
        roughnessFactor=swatch.roughness,
        alphaMode="BLEND" if swatch.translucent else "OPAQUE",
    )


def _bytes(swatch: Swatch) -> NDArray[np.uint8]:
    return np.array([*swatch.rgb, round(swatch.opacity * 255)], np.uint8)
