"""What is known of a polynomial, as the record that `info` gives as JSON and in Python."""

from contextlib import suppress
from copy import copy
from typing import Any

from brick2mesh.core.blocks import Class
from brick2mesh.core.construction import Construction
from brick2mesh.core.tree import Tree
from brick2mesh.errors import Brick2MeshError, Fix
from brick2mesh.jobs.command_line import command_line
from brick2mesh.jobs.export import plan_export
from brick2mesh.jobs.planners import check_request, resolve
from brick2mesh.jobs.tree import ShownTree
from brick2mesh.notation.algebra import json_number, product_text, term_text
from brick2mesh.notation.phrasing import Voice
from brick2mesh.notation.styles import PLAIN
from brick2mesh.request.request import Request


def plain_export(request: Request) -> Request:
    """The request to export the same construction to a GLB, with every choice written out."""
    wanted = {"output": ["bricks.glb"]}
    if request.options.textbook:
        export = resolve(request.changed(Fix("", wanted, "export")))
        with suppress(Brick2MeshError):
            return export.pinned(plan_export(export).outputs[0].choice.changes)
    return request.pinned(wanted, "export")


def export_error(request: Request) -> Brick2MeshError | None:
    """The error with which the `plain_export` of a request would fail, if any."""
    try:
        check_request(plain_export(request))
    except Brick2MeshError as error:
        return error
    return None


def info_record(request: Request, shown: ShownTree, voice: Voice) -> dict[str, Any]:
    """The keys of `info --json`. With symbolic shifts, those that need numbers are None."""
    tree, construction = shown
    terms = tree.listed_terms()
    variables = [factor.variables[0] for factor in tree.factors]
    slopes = [f.coefficient(name) for f, name in zip(tree.factors, variables, strict=True)]
    if construction and construction.polynomial.summed:
        variables = list(construction.polynomial.variables)
    found: dict[str, Any] = {
        "polynomial": product_text(tree, PLAIN),
        "basis": tree.basis.name,
        "roots": copy(tree.basis.roots),
        "variables": variables,
        "slopes": list(map(json_number, slopes)),
        "shifts": [json_number(f.coefficient("")) for f in tree.factors],
        "constant": str(tree.sides.scale),
        "buildable": not tree.negative if construction else None,
        "terms": terms
        and [
            {
                "bits": term.bits,
                "basis": term_text(term.edges, PLAIN),
                "coefficient": json_number(term.coefficient),
            }
            for term in terms
        ],
        "classes": None,
        "sections": None,
    }
    if not construction:
        return found | {"command": None}
    error = export_error(request)
    reason = error.worded(voice).cause if error else None
    command = None if error else command_line(plain_export(request))
    return found | _geometry(construction) | {"reason": reason, "command": command}


def _class(tree: Tree, key: Class, count: int) -> dict[str, Any]:
    found: dict[str, Any] = {"k": key[0], "count": count}
    if monomial := tree.basis.class_monomial(key):
        found["monomial"] = PLAIN.formula(monomial)
    return found


def _geometry(construction: Construction) -> dict[str, Any]:
    tree, values = construction.tree, construction.values
    return {
        "classes": [_class(tree, key, count) for key, count in tree.classes().items()],
        "sections": [{"repeats": s.repeats, "bricks": s.bricks} for s in construction.sections],
        "projects": construction.projects,
        "at": {name: str(value) for name, value in values.items()},
        "sides": [str(factor.value(values)) for factor in tree.levels],
    }
