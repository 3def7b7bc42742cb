"""The job that gives Python a `trimesh.Scene`, with the same content as a GLB export."""

from typing import TYPE_CHECKING

from brick2mesh import limits
from brick2mesh.choosing.outputs import format_choices
from brick2mesh.errors import Text
from brick2mesh.formats.table import FORMATS
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.pipeline import scale_of
from brick2mesh.mesh.finish_limits import check_finish
from brick2mesh.mesh.scale import Scale
from brick2mesh.mesh.settings import ColorSettings
from brick2mesh.request.request import Request

if TYPE_CHECKING:
    import trimesh

_LIKE = FORMATS["glb"]


def plan_scene(request: Request) -> Scale:
    scale, options = scale_of(request), request.options
    check_finish(scale, options.finish, options.upto, _LIKE.shares, options.color_by)
    return scale


def make_scene(request: Request) -> tuple["trimesh.Scene", list[Text]]:
    """The scene in millimetres with Z up, and the notes on it."""
    from brick2mesh.formats.scene import build_scene, finished_scene
    from brick2mesh.mesh.model import build_model

    scale = plan_scene(request)
    choice = format_choices(request, _LIKE, scale)
    options = request.options_with(choice.changes)
    model = build_model(scale, options.settings(ColorSettings), options.upto)
    notes = [*request_notes(request), *choice.notes, *model.coloring.notes]
    if model.is_grouped:
        notes.append(f"Past {limits.NAMED_BRICKS:,} bricks, a scene groups them by colour.")
    if options.finish == "plain":
        scene = build_scene(model)
    else:
        from brick2mesh.mesh.finish import finish_model

        finished = finish_model(model, options.finish)
        scene = finished_scene(finished)
        notes += finished.notes
    scene.units = "mm"
    return scene, notes
