"""Read a written mesh back with trimesh, and compare it with the model."""

import gc
import io
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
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
"""The relative tolerance: twice the machine epsilon of float32."""
_GLTF = ("glb", "gltf")
_MM_PER_METRE = 1000
_MISPLACED = "its bricks are not where they should be"
_OPEN = "a brick is not a closed solid that faces outward"
_BATCH = 12 * 4096
"""How many triangles are checked at a time. A brick has 12, so none is split between batches."""
_STL_HEADER, _STL_FACET = 84, 50


def verify_bricks(source: Path | bytes, name: str, kind: str, model: Model, style: Style) -> None:
    """Check that a file has every brick once, in its place, closed and facing outward."""

    def triangles() -> Iterator[Floats]:
        offset = build_offset(model, style.slicer) if kind == "3mf" else 0
        return (
            _to_model_space(batch, kind, style.up) - offset
            for batch in _batches(source, name, kind)
        )

    if style.finish == "plain":
        fault = _plain_fault(triangles(), model)
    else:
        from brick2mesh.mesh.finish import finish_model

        finished = finish_model(model, style.finish)
        if kind in _GLTF:
            fault = _node_fault(_scene(source, name, kind), finished)
        else:
            meant = [look.shape.triangles + centre for _, look, centre in finished.bricks()]
            fault = _triangle_fault(np.concatenate(list(triangles())), np.concatenate(meant))
        fault = fault or _shape_fault(finished)
    if fault:
        raise _failure(name, fault)


def _plain_fault(batches: Iterable[Floats], model: Model) -> str | None:
    """What is wrong with a mesh of plain bricks, if anything.

    To save memory, only the bricks' bounding boxes are kept from each batch of triangles.
    """
    count, bounds, closed = 0, [], True
    for triangles in batches:
        count += len(triangles)
        if len(triangles) % 12 == 0:
            corners = np.ascontiguousarray(triangles.reshape(-1, 36, 3).T)
            low, high = corners.min(axis=1), corners.max(axis=1)
            bounds.append(np.vstack((low, high)).T)
            closed = closed and _are_closed(corners, low, high)
    if count != 12 * len(model):
        return f"it has {count} triangles, not {12 * len(model)}"
    if not _same_rows(np.concatenate(bounds), np.hstack((model.low, model.high))):
        return _MISPLACED
    return None if closed else _OPEN


def _triangle_fault(found: Floats, meant: Floats) -> str | None:
    """Compare two sets of triangles, and say what differs, if anything.

    Finished bricks can't be compared as solids: they touch, so welding vertices would merge them.
    """
    if len(found) != len(meant):
        return f"it has {len(found)} triangles, not {len(meant)}"
    same = _same_rows(found.reshape(-1, 9), meant.reshape(-1, 9))
    return None if same else "its triangles are not those of the bricks"


def _node_fault(scene: trimesh.Scene, finished: "Finished") -> str | None:
    """Check the position of each brick's node, and check each instanced mesh once."""
    if sorted(scene.graph.nodes_geometry) != sorted(finished.model.names()):
        return "its nodes are not the bricks"
    checked = set()
    for name, look, centre in finished.bricks():
        matrix, mesh = scene.graph[name]
        place = trimesh.transformations.translation_matrix(boxes.y_up(centre) / _MM_PER_METRE)
        if not np.allclose(matrix, place, rtol=_PRECISION, atol=0):
            return _MISPLACED
        if (mesh, look) not in checked:
            checked.add((mesh, look))
            found = _to_model_space(scene.geometry[mesh].triangles, "glb", "y")
            if fault := _triangle_fault(found, look.shape.triangles):
                return fault
    return None


def _shape_fault(finished: "Finished") -> str | None:
    """Check that each finished shape is closed, and has the bounding box of its brick.

    The caller has already checked that the file holds these shapes.
    """
    model, looks = finished.model, finished.looks
    meshes = [trimesh.Trimesh(*look.shape[:2], process=False) for look in looks]
    if not all(mesh.is_volume for mesh in meshes):
        return _OPEN
    bounds = np.array([mesh.bounds for mesh in meshes])[finished.look] + model.centres[:, None]
    same = _same_rows(bounds.reshape(-1, 6), np.hstack((model.low, model.high)))
    return None if same else _MISPLACED


def verify_solids(source: Path, name: str, kind: str, solids: Sequence[Solid]) -> None:
    """Check that a file holds as many watertight solids as `solids`, of the same total volume."""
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


def _batches(source: Path | bytes, name: str, kind: str) -> Iterator[Floats]:
    """A file's triangles in batches. An STL is streamed, and other formats are loaded whole."""
    for piece in _stl_pieces(source, name) if kind == "stl" else [source]:
        triangles = _triangles(piece, name, kind)
        yield from np.split(triangles, range(_BATCH, len(triangles), _BATCH))
        # trimesh's objects form reference cycles, so only the garbage collector frees their arrays.
        gc.collect(1)


def _stl_pieces(source: Path | bytes, name: str) -> Iterator[bytes]:
    """Cut a binary STL into smaller ones, each with its own header and count of facets."""
    with source.open("rb") if isinstance(source, Path) else io.BytesIO(source) as file:
        header = file.read(_STL_HEADER)
        title, count = header[:-4], int.from_bytes(header[-4:], "little")
        if file.seek(0, io.SEEK_END) != _STL_HEADER + count * _STL_FACET:
            raise _failure(name, f"its size is not that of {count} triangles")
        file.seek(_STL_HEADER)
        while facets := file.read(_BATCH * _STL_FACET):
            yield title + (len(facets) // _STL_FACET).to_bytes(4, "little") + facets


def _triangles(source: Path | bytes, name: str, kind: str) -> Floats:
    """(t, 3, 3): the corners of a file's triangles, in its own units and axes."""
    scene = _scene(source, name, kind)
    if scene.is_empty:
        raise _failure(name, "it has no triangles")
    # `scene.triangles` would do, but it makes and keeps several copies.
    nodes = [scene.graph[node] for node in scene.graph.nodes_geometry]
    triangles, done = np.empty((sum(len(scene.geometry[key].faces) for _, key in nodes), 3, 3)), 0
    for matrix, key in nodes:
        points, faces = (
            np.asarray(scene.geometry[key].vertices),
            np.asarray(scene.geometry[key].faces),
        )
        if not np.array_equal(matrix, np.eye(4)):
            points = points @ matrix[:3, :3].T + matrix[:3, 3]
        # Sort the triangles by brick: a brick's vertices are consecutive, but its faces may not be.
        order = np.argsort(reduce(np.minimum, faces.T), kind="stable")
        for batch in np.split(order, range(_BATCH, len(order), _BATCH)):
            triangles[done : done + len(batch)] = points.take(faces.take(batch, 0), 0)
            done += len(batch)
    return triangles


def _to_model_space(points: Floats, kind: str, up: str) -> Floats:
    """Convert a file's points to millimetres with Z up."""
    if kind in _GLTF:
        return boxes.z_up(points) * _MM_PER_METRE
    return boxes.z_up(points) if kind == "obj" and up == "y" else points


def _same_rows(found: Floats, meant: Floats) -> bool:
    """Whether two arrays hold the same rows of points in any order, to float32's precision."""
    reach = [max(np.abs(half[:, axis::3]).max() for half in (found, meant)) for axis in range(3)]
    tolerances = np.resize(reach, found.shape[1]) * _PRECISION
    columns = list(zip(found.T, meant.T, tolerances, strict=True))
    if all((np.abs(a - b) <= tolerance).all() for a, b, tolerance in columns):
        return True
    # Replace each coordinate by its rank, with near values sharing one, so that rows sort alike.
    ranks = np.empty((2 * len(found), len(columns)), np.int32)
    for column, (a, b, tolerance) in enumerate(columns):
        distinct, inverse = np.unique(np.concatenate((a, b)), return_inverse=True)
        ranks[:, column] = (np.diff(distinct, prepend=distinct[0]) > tolerance).cumsum()[inverse]
    first, second = (half[np.lexsort(half.T)] for half in np.split(ranks, 2))
    return np.array_equal(first, second)


def _are_closed(corners: Floats, low: Floats, high: Floats) -> bool:
    """Whether each brick is a closed surface that faces outward and fills its bounding box.

    Every edge must occur as often in one direction as in the other, and the signed volume must be
    that of the box. `corners` is (3, 36, n), and `low` and `high` are (3, n).
    """
    at_high = corners == high[:, None]
    if not (at_high | (corners == low[:, None])).all():
        return False
    # A brick whose triangles join the same corners as the first brick's needs no check of its own.
    differs = (at_high != at_high[..., :1]).any(axis=(0, 1))
    at_high = at_high[..., [0, *np.flatnonzero(differs)]].T
    # Number a box's 8 corners by their bits, and a directed edge as 8 * start + end.
    start = (at_high @ np.array([1, 2, 4], np.uint8)).reshape(-1, 12, 3)
    end = np.roll(start, -1, axis=2)
    forward, backward = ((a * 8 + b).reshape(-1, 36) for a, b in ((start, end), (end, start)))
    a, b, c = np.moveaxis(at_high.reshape(-1, 12, 3, 3).astype(np.int8), 2, 0)
    # The triple products add up to 6 times the volume, and each box is now the unit cube.
    volumes = (a * np.cross(b, c)).sum(axis=(1, 2))
    return np.array_equal(np.sort(forward), np.sort(backward)) and bool((volumes == 6).all())
