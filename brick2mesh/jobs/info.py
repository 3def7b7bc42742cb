"""Build the record that `info` gives as JSON and in Python."""

from contextlib import suppress
from copy import copy
from typing import Any

from brick2mesh.core.bases import GIVEN
from brick2mesh.core.blocks import Class
from brick2mesh.core.construction import Construction
from brick2mesh.core.given.cuts import GivenCut
from brick2mesh.core.given.layouts import given_identity
from brick2mesh.core.polynomial import whole
from brick2mesh.core.tree import Tree
from brick2mesh.errors import Brick2MeshError, Fix
from brick2mesh.jobs.command_line import command_line
from brick2mesh.jobs.export import plan_export
from brick2mesh.jobs.pipeline import construction_of, packing_of
from brick2mesh.jobs.planners import check_request, resolve
from brick2mesh.jobs.tree import ShownTree, tree_of
from brick2mesh.notation.algebra import json_number, product_text, term_text
from brick2mesh.notation.expressions import expression, total
from brick2mesh.notation.phrasing import Voice
from brick2mesh.notation.styles import PLAIN
from brick2mesh.request.request import Request


def plain_export(request: Request) -> Request:
    """A request to export the same construction to a GLB, with automatic choices made explicit."""
    wanted = {"output": ["bricks.glb"]}
    if request.options.textbook:
        export = resolve(request.with_fix(Fix("", wanted, "export")))
        with suppress(Brick2MeshError):
            return export.pin_choices(plan_export(export).outputs[0].choice.changes)
    return request.pin_choices(wanted, "export")


def export_error(request: Request) -> Brick2MeshError | None:
    """The error with which the `plain_export` of a request would fail, if any."""
    try:
        check_request(plain_export(request))
    except Brick2MeshError as error:
        return error
    return None


def info_record(request: Request, voice: Voice) -> dict[str, Any]:
    """The record of `info --json`. A key that does not apply to the request has the value None."""
    cut = request.given_cut
    found = _given_record(request, cut) if cut else _tree_record(tree_of(request))
    if request.options.symbolic:
        return found | {"command": None}
    error = export_error(request)
    reason = error.render(voice).cause if error else None
    command = None if error else command_line(plain_export(request))
    return found | {"reason": reason, "command": command}


def _given_record(request: Request, cut: GivenCut) -> dict[str, Any]:
    """The record for a pasted identity's own bricks.

    Its polynomial is the box minus the missing bricks, and its classes are the identity's terms.
    """
    (box, bricks, _), values = cut.puzzle, request.fixed_values
    whole_box = given_identity(cut).polynomial
    parts = [(box.count, box), *((-kind.count, kind) for kind in bricks if kind.missing)]
    polynomial = total((n, expression(kind.volume, in_product=True)) for n, kind in parts)
    if packing := packing_of(request):
        geometry = {
            "sections": [{"repeats": 1, "bricks": len(packing.cuboids)}],
            "projects": True,
            "at": {name: str(value) for name, value in values.items()},
            "sides": [str(side.value(values)) for side in packing.sides[::-1]],
        }
    else:
        geometry = _geometry(construction_of(request))
    terms = [
        {
            "bits": None,
            "basis": PLAIN.formula(formula.product),
            "coefficient": json_number(whole(-count if sign < 0 else count)),
            "missing": not sign,
        }
        for count, formula, sign in cut.kinds
    ]
    counts = [json_number(whole(kind.count * cut.puzzle.multiple)) for kind in reversed(bricks)]
    return {
        "polynomial": PLAIN.write(polynomial),
        "basis": GIVEN,
        "roots": None,
        "variables": list(request.polynomial.variables),
        "slopes": None,
        "shifts": None,
        "constant": str(whole_box.scale),
        "buildable": all(sign >= 0 for _, _, sign in cut.kinds),
        "terms": terms,
        **geometry,
        "classes": [{"k": k, "count": count} for k, count in enumerate(counts, 1)],
    }


def _tree_record(shown: ShownTree) -> dict[str, Any]:
    tree, construction = shown
    terms = tree.listed_terms()
    variables = [name for factor in tree.factors for name in factor.variables]
    slopes = shifts = None
    if is_linear := all(factor.degree == 1 for factor in tree.factors):
        slopes = [json_number(f.coefficient(f.variables[0])) for f in tree.factors]
        shifts = [json_number(f.coefficient("")) for f in tree.factors]
    if construction and (construction.polynomial.needs_parts or not is_linear):
        variables = list(construction.polynomial.variables)
    found: dict[str, Any] = {
        "polynomial": product_text(tree, PLAIN),
        "basis": tree.basis.name,
        "roots": copy(tree.basis.roots),
        "variables": variables,
        "slopes": slopes,
        "shifts": shifts,
        "constant": str(tree.sides.scale),
        "buildable": not tree.negative_branch if construction else None,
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
    return found | _geometry(construction) if construction else found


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
