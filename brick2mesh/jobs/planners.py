"""How each job is planned: all of it short of writing, so that it raises what the job would."""

from collections.abc import Callable

from brick2mesh.choosing.chooser import choose
from brick2mesh.jobs.export import check_export
from brick2mesh.jobs.pipeline import bricks_of, layout_of, scale_of
from brick2mesh.jobs.scene import plan_scene
from brick2mesh.jobs.tree import plan_tree, tree_of
from brick2mesh.request.request import Request


def _plan_kit(request: Request) -> object:
    """The kit's modules load numpy, which no other plan needs."""
    from brick2mesh.jobs.kit import plan_kit

    return plan_kit(request)


_PLANNERS: dict[str, Callable[[Request], object]] = {
    "export": check_export,
    "info": tree_of,
    "tree": plan_tree,
    "bricks": bricks_of,
    "cuboids": bricks_of,
    "kit": _plan_kit,
    "layout": layout_of,
    "scene": plan_scene,
}


def resolve(request: Request) -> Request:
    """The request with its options chosen. Every job is run on a request that has been resolved.

    `info` and `tree` can describe any construction, and take the one that an export would.
    """
    return choose(request, scale_of if request.job in ("info", "tree") else _PLANNERS[request.job])


def check_request(request: Request) -> None:
    """Raise the error with which the request's job would fail, if there is one."""
    _PLANNERS[request.job](resolve(request))
