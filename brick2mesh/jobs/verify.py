"""Read a written mesh back with trimesh, and compare it with what was meant."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import trimesh

from brick2mesh.errors import FileError, Phrase
from brick2mesh.formats.encoding import Style
from brick2mesh.formats.threemf.layouts import build_offset
from brick2mesh.mesh import boxes
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.model import Model

if TYPE_CHECKING:
    from brick2mesh.mesh.finish import Finished

_PRECISION = 2.0**-22
_GLTF = ("glb", "gltf")
_MISPLACED = "its bricks are not where they should be"
_OPEN = "a brick is not a closed solid that faces outward"


def verify_bricks(source: Path | bytes, name: str, kind: str, model: Model, style: Style) -> None:
    """Every brick must be there, once, in its place, closed and facing outward."""

    def triangles() -> Floats:
        found = _upright(_triangles(source, name, kind), kind, style.up)
        return found - build_offset(model, style.slicer) if kind == "3mf" else found

    if style.finish == "plain":
        fault = _plain_fault(triangles(), model)
    else:
        from brick2mesh.mesh.finish import finish_model

        finished = finish_model(model, style.finish)
        if kind in _GLTF:
            fault = _node_fault(_scene(source, name, kind), finished)
        else:
            meant = [look.shape.triangles + centre for _, look, centre in finished.bricks()]
            fault = _triangle_fault(triangles(), np.concatenate(meant))
        fault = fault or _shape_fault(finished)
    if fault:
        raise _failure(name, fault)


def _plain_fault(triangles: Floats, model: Model) -> str | None:
    if len(triangles) != 12 * len(model):
        return f"it has {len(triangles)} triangles, not {12 * len(model)}"
    bricks = triangles.reshape(-1, 36, 3)
    low, high = bricks.min(axis=1), bricks.max(axis=1)
    if not _same_rows(np.hstack((low, high)), np.hstack((model.low, model.high))):
        return _MISPLACED
    return None if _closed(bricks, low, high) else _OPEN


def _triangle_fault(found: Floats, meant: Floats) -> str | None:
    """Finished bricks touch, and welding would join them. So they are compared by triangles."""
    if len(found) != len(meant):
        return f"it has {len(found)} triangles, not {len(meant)}"
    same = _same_rows(found.reshape(-1, 9), meant.reshape(-1, 9))
    return None if same else "its triangles are not those of the bricks"


def _node_fault(scene: trimesh.Scene, finished: "Finished") -> str | None:
    """Check each brick's node for its place, and each mesh once however many nodes show it."""
    if sorted(scene.graph.nodes_geometry) != sorted(finished.model.names()):
        return "its nodes are not the bricks"
    checked = set()
    for name, look, centre in finished.bricks():
        matrix, mesh = scene.graph[name]
        place = trimesh.transformations.translation_matrix(boxes.y_up(centre) / 1000)
        if not np.allclose(matrix, place, rtol=_PRECISION, atol=0):
            return _MISPLACED
        if (mesh, look) not in checked:
            checked.add((mesh, look))
            found = _upright(scene.geometry[mesh].triangles, "glb", "y")
            if fault := _triangle_fault(found, look.shape.triangles):
                return fault
    return None


def _shape_fault(finished: "Finished") -> str | None:
    """The shapes that a file was found to hold must be closed, and reach their bricks' bounds."""
    model, looks = finished.model, finished.looks
    meshes = [trimesh.Trimesh(*look.shape[:2], process=False) for look in looks]
    if not all(mesh.is_volume for mesh in meshes):
        return _OPEN
    bounds = np.array([mesh.bounds for mesh in meshes])[finished.look] + model.centres[:, None]
    same = _same_rows(bounds.reshape(-1, 6), np.hstack((model.low, model.high)))
    return None if same else _MISPLACED


def verify_solids(source: Path, name: str, kind: str, solids: Sequence[Solid]) -> None:
    """The file must hold as many watertight solids, of the same total volume."""
    count = len(solids)
    volume = sum(np.linalg.det(solid.vertices[solid.faces]).sum() / 6 for solid in solids)
    mesh = trimesh.Trimesh(**trimesh.triangles.to_kwargs(_triangles(source, name, kind)))
    found = len(trimesh.graph.connected_components(mesh.edges_unique))
    if not mesh.is_volume or found != count or not np.isclose(mesh.volume, volume, rtol=1e-3):
        raise _failure(name, f"it is not {count} watertight solids of the right volume")


def _failure(name: str, fault: str) -> FileError:
    return FileError(Phrase("{verify} failed for {}: {}", name, fault), "No file was changed.")


def _scene(source: Path | bytes, name: str, kind: str) -> trimesh.Scene:
    data = source.read_bytes() if isinstance(source, Path) else source
    try:
        return trimesh.load_scene(
            io.BytesIO(data), kind, process=False, skip_materials=True, merge_primitives=True
        )
    except MemoryError:
        raise
    except Exception as error:
        raise _failure(name, f"trimesh cannot read it ({error})") from error


def _triangles(source: Path | bytes, name: str, kind: str) -> Floats:
    """(t, 3, 3): the corners of a file's triangles, in its own units and axes."""
    scene = _scene(source, name, kind)
    if scene.is_empty:
        raise _failure(name, "it has no triangles")
    for mesh in scene.geometry.values():
        # A brick's vertices are consecutive, but the halves of its quads need not be.
        mesh.faces = mesh.faces[np.argsort(mesh.faces.min(axis=1), kind="stable")]
    triangles: Floats = scene.triangles
    return triangles


def _upright(points: Floats, kind: str, up: str) -> Floats:
    """A file's points in mm with Z up."""
    if kind in _GLTF:
        return boxes.z_up(points) * 1000
    return boxes.z_up(points) if kind == "obj" and up == "y" else points


def _same_rows(found: Floats, meant: Floats) -> bool:
    """Whether two arrays hold the same rows of points in any order, to float32's precision."""
    both = np.vstack((found, meant))
    ranks = np.empty(both.shape, np.intp)
    for column, values in enumerate(both.T):
        distinct, inverse = np.unique(values, return_inverse=True)
        tolerance = np.abs(both[:, column % 3 :: 3]).max() * _PRECISION
        ranks[:, column] = (np.diff(distinct, prepend=distinct[0]) > tolerance).cumsum()[inverse]
    first, second = (half[np.lexsort(half.T)] for half in np.split(ranks, 2))
    return np.array_equal(first, second)


def _closed(bricks: Floats, low: Floats, high: Floats) -> bool:
    """Whether each (36, 3) brick has every edge once each way, around the volume of its box."""
    at_high = bricks == high[:, None]
    if not (at_high | (bricks == low[:, None])).all():
        return False
    start = (at_high @ np.array([1, 2, 4], np.uint8)).reshape(-1, 12, 3)
    end = np.roll(start, -1, axis=2)
    forward, backward = ((a * 8 + b).reshape(-1, 36) for a, b in ((start, end), (end, start)))
    a, b, c = np.moveaxis(at_high.reshape(-1, 12, 3, 3).astype(np.int8), 2, 0)
    volumes = (a * np.cross(b, c)).sum(axis=(1, 2))
    return np.array_equal(np.sort(forward), np.sort(backward)) and bool((volumes == 6).all())
