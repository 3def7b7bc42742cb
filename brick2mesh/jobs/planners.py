"""A dry run of each job, which raises the errors that the job would but writes nothing."""

from collections.abc import Callable
from dataclasses import replace

from brick2mesh.choosing.chooser import choose
from brick2mesh.core.bases import GIVEN
from brick2mesh.core.given.named import shown_sides
from brick2mesh.errors import Brick2MeshError, Fix, Phrase, Text
from brick2mesh.jobs.export import check_export
from brick2mesh.jobs.pipeline import bricks_of, construction_of, layout_of, scale_of
from brick2mesh.jobs.scene import plan_scene
from brick2mesh.jobs.tree import identity_of, plan_tree
from brick2mesh.request.request import Request


def _plan_kit(request: Request) -> object:
    """Plan a kit. The import is lazy because it loads numpy, which no other plan needs."""
    from brick2mesh.jobs.kit import plan_kit

    return plan_kit(request)


OWN_BRICKS = Fix("Build the box from the identity's own bricks", {"basis": GIVEN})
_PLANNERS: dict[str, Callable[[Request], object]] = {
    "export": check_export,
    "info": identity_of,
    "tree": plan_tree,
    "bricks": bricks_of,
    "cuboids": bricks_of,
    "kit": _plan_kit,
    "layout": layout_of,
    "scene": plan_scene,
}


_OTHER_WAY = "The identity is true, but these bricks cut the box another way."


def resolve(request: Request) -> Request:
    """The request with its automatic choices made. Every job takes a resolved request."""
    chosen = choose(request, _plan_model)
    if note := _other_way_note(request, chosen):
        return replace(chosen, choice=chosen.choice._replace(notes=[note, *chosen.choice.notes]))
    return chosen


def check_request(request: Request) -> None:
    """Raise the error with which the request's job would fail, if there is one."""
    _PLANNERS[request.job](choose(request, _plan_model))


def _plan_model(request: Request) -> None:
    """Plan a job. For `info` and `tree`, also check the model that an export would build."""
    _PLANNERS[request.job](request)
    if request.job in ("info", "tree"):
        scale_of(request)


def _other_way_note(request: Request, chosen: Request) -> Text:
    """A note for when a pasted identity's own bricks were not chosen.

    It says how to get them, or why they can't be used.
    """
    if chosen.options.symbolic or not request.reading.is_identity or chosen.given_cut:
        return ""
    try:
        if any(shown_sides(request.reading.claims, construction_of(chosen))):
            return ""
    except Brick2MeshError:
        return ""
    if not request.reading.claims:
        return _OTHER_WAY
    try:
        _plan_model(choose(request.with_fix(OWN_BRICKS), _plan_model))
    except Brick2MeshError as error:
        cause, remedy = error.parts
        note = Phrase("{} Its own cannot be used: {}.", _OTHER_WAY, cause)
        return Phrase("{} {}", note, remedy) if remedy else note
    return Phrase("{} For its own:\n  {}", _OTHER_WAY, OWN_BRICKS)
