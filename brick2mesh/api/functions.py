"""The public functions. Each takes a spec, and the command line's options as keywords."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from brick2mesh.api import keywords
from brick2mesh.api.arguments import Spec, outputs, request_of
from brick2mesh.api.messages import Keywords, warn, worded_errors
from brick2mesh.api.results import Info, Layout, Row
from brick2mesh.api.threads import serialize_calls
from brick2mesh.core.layout import Brick
from brick2mesh.errors import RequestError
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.info import info_record
from brick2mesh.jobs.pipeline import bricks_of, layout_of
from brick2mesh.jobs.planners import resolve
from brick2mesh.jobs.scene import make_scene
from brick2mesh.jobs.tree import identity_of, plan_tree, tree_rows
from brick2mesh.notation.identity import write_identity
from brick2mesh.output.streams import Stream
from brick2mesh.request.request import Request

if TYPE_CHECKING:
    import trimesh

_PRINTING = ("json", "csv", "latex", "outline", "dot")


@serialize_calls
def layout(spec: Spec, **options: Unpack[keywords.ConstructionKeywords]) -> Layout:
    """The exact bricks of a spec: a polynomial as text or from SymPy, shifts, or a spec file."""
    request, symbols = _request(spec, options, "layout")
    with worded_errors(request):
        found = layout_of(request)
    warn(request, request_notes(request))
    contents = {field.name: getattr(found, field.name) for field in fields(found)}
    return Layout(**contents, _request=request, _symbols=symbols)


@serialize_calls
def cuboids(spec: Spec, **options: Unpack[keywords.CuboidKeywords]) -> Iterator[Brick]:
    """The exact bricks of the whole box in the order placed, with a coordinate for each side.

    The first three coordinates are those of `layout`, and a box of fewer sides still has three.
    """
    unprojected = options.get("unprojected")
    wanted = {**options, "unprojected": True if unprojected is None else unprojected}
    request, _ = _request(spec, wanted, "cuboids")
    with worded_errors(request):
        found = bricks_of(request)
    warn(request, request_notes(request))
    return islice(found, request.options.upto)


@serialize_calls
def info(spec: Spec | None = None, **options: Unpack[keywords.InfoKeywords]) -> Info:
    """The identity, its terms, and whether it builds. `symbolic` may take the place of a spec."""
    request, symbols = _request(spec, options, "info")
    with worded_errors(request):
        identity, found = identity_of(request), info_record(request, Keywords(request))
    warn(request, request_notes(request))
    return Info(identity, symbols, write_identity(identity).latex(), **found)


@serialize_calls
def tree(spec: Spec | None = None, **options: Unpack[keywords.TreeKeywords]) -> list[Row]:
    """The rows of the paper's table, in its order. The first is the root, and is row 1."""
    request, _ = _request(spec, options, "tree")
    with worded_errors(request):
        shown, depth = plan_tree(request)
    warn(request, request_notes(request))
    return [Row(**row) for row in tree_rows(shown.tree, depth)]


@serialize_calls
def scene(spec: Spec, **options: Unpack[keywords.SceneKeywords]) -> "trimesh.Scene":
    """The bricks as named, coloured nodes in millimetres with Z up.

    To get a file, use `export`: `Scene.export` does not convert to a format's units and axes.
    """
    request, _ = _request(spec, options, "scene")
    with worded_errors(request):
        built, notes = make_scene(request)
    warn(request, notes)
    return built


@serialize_calls
def export(
    spec: Spec, *paths: keywords.Output, **options: Unpack[keywords.ExportKeywords]
) -> list[Path]:
    """Write meshes and pictures, each in the format of its suffix. Returns every path written.

    An open binary file may stand for a path. If it has no name, give `format`.
    """
    from brick2mesh.jobs.export import plan_export, run_export

    with worded_errors():
        wanted = outputs(*paths, options.get("output"))
    request, _ = _request(spec, {**options, "output": wanted}, "export")
    with worded_errors(request):
        outcome = run_export(plan_export(request))
    warn(request, outcome.notes)
    names = (name for written in outcome.written for name in written.files)
    return [Path(name) for name in names if not isinstance(name, Stream)]


@serialize_calls
def make_kit(
    spec: Spec, folder: keywords.Path, **options: Unpack[keywords.KitKeywords]
) -> list[Path]:
    """Write the parts, plates, tray and instructions of a puzzle. Returns every file written."""
    from brick2mesh.jobs.kit import plan_kit, write_kit

    with worded_errors():
        wanted = outputs(folder, options.get("output"))
    request, _ = _request(spec, {**options, "output": wanted}, "kit")
    with worded_errors(request):
        outcome = write_kit(plan_kit(request))
    warn(request, outcome.notes)
    return outcome.files


def _request(
    spec: object, options: Mapping[str, object], job: str
) -> tuple[Request, Mapping[str, Any]]:
    with worded_errors():
        if printing := [name for name in _PRINTING if name in options]:
            raise RequestError(f"{printing[0]} is for the command line", "The result holds it all.")
        request, symbols = request_of(spec, options, job)
    with worded_errors(request):
        return resolve(request), symbols
