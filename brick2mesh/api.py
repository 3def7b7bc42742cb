"""The public functions. Each takes a SPEC and the command line's options as keywords."""

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from brick2mesh.core.construction import construct
from brick2mesh.core.layout import Layout, lay_out
from brick2mesh.spec.request import Request, read_request

if TYPE_CHECKING:
    import trimesh

Text = str | os.PathLike[str]


class Brick2MeshWarning(UserWarning):
    """What the command line would print as a note."""


def layout(spec: Text, **options: object) -> Layout:
    """The exact bricks of a polynomial, a list of shifts such as `"0,1,2"`, or a spec file."""
    request = _request(spec, options, "layout")
    found = lay_out(construct(request.polynomial, request.options))
    _warn(request.notes)
    return found


def scene(spec: Text, **options: object) -> "trimesh.Scene":
    """The bricks as named, coloured nodes in millimetres with Z up.

    To get a file, use `export`: `Scene.export` does not convert to a format's units and axes.
    """
    from brick2mesh.formats.scene import build_scene
    from brick2mesh.mesh.model import build_models
    from brick2mesh.mesh.scale import choose_scale

    request = _request(spec, options, "scene")
    scale = choose_scale(lay_out(construct(request.polynomial, request.options)))
    (model,) = build_models([scale], "brick")
    _warn(request.notes + model.coloring.notes)
    built = build_scene(model)
    built.units = "mm"
    return built


def export(spec: Text, *paths: Text, **options: object) -> list[Path]:
    """Write meshes and pictures, each in the format of its suffix. Returns every file written."""
    from brick2mesh.formats.export import plan_export, run_export

    request = _request(spec, {"output": paths or None, **options}, "export")
    outcome = run_export(plan_export(request))
    _warn(outcome.notes)
    return [Path(name) for written in outcome.written for name in written.files]


def make_kit(spec: Text, folder: Text, **options: object) -> list[Path]:
    """Write the parts, plates, tray and instructions of a puzzle. Returns every file written."""
    from brick2mesh.kit.plan import plan_kit
    from brick2mesh.kit.write import write_kit

    outcome = write_kit(plan_kit(_request(spec, {"output": folder, **options}, "kit")))
    _warn(outcome.notes)
    return outcome.files


def _request(spec: Text, options: Mapping[str, object], job: str) -> Request:
    given = {name: value for name, value in options.items() if value is not None}
    return read_request(os.fspath(spec), given, job)


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, Brick2MeshWarning, stacklevel=3)
