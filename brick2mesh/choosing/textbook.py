"""The rule by which `textbook`, and so the short form, chooses: the identity that a book would ask.

The first of `_RULES` that applies picks the construction, and the last always applies.
docs/construction.md states the rule for users.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from brick2mesh import limits
from brick2mesh.choosing import auto, school
from brick2mesh.choosing.trials import (
    ValueRule,
    builds,
    complete_choice,
    own_recipe,
    trial_construction,
)
from brick2mesh.choosing.values import distinct_values, grid_values, slab_thickness, tile_values
from brick2mesh.core.bases import Recipe
from brick2mesh.core.construction import Construction
from brick2mesh.errors import RequestError
from brick2mesh.mesh import palettes
from brick2mesh.request.choice import Choice
from brick2mesh.request.job_options import option_names
from brick2mesh.request.request import Request

_GRID_MM = 100
_VALUE_RULES: dict[str | None, ValueRule] = {"power": tile_values, "parts": grid_values}
"""The bases that multiply out, into tiles and into a grid, with the rule for their values."""


def _own_basis(request: Request) -> Choice | None:
    if not (recipe := own_recipe(request) or request.reading.recipe):
        return None
    return choice_of(request, _unfolded(request, recipe), ", which is the identity's own")


def _school_product(request: Request) -> Choice | None:
    return _multiplied_out(request) if school.is_exercise(request.polynomial) else None


def _paper_basis(request: Request) -> Choice | None:
    with suppress(RequestError):
        if builds(found := trial_construction(request, Recipe("binomial"))):
            return choice_of(request, found, "")
    return None


def _multiplied_out(request: Request) -> Choice:
    polynomial = request.polynomial
    if school.suits_tiles(polynomial) and school.fewest_tiles(polynomial) <= limits.TILES:
        tiles = _unfolded(request, Recipe("power"))
        if sum(section.bricks for section in tiles.sections) <= limits.TILES:
            return choice_of(request, tiles, ", to multiply out with algebra tiles")
    respelled = school.with_fractions_inside(polynomial)
    request = replace(request, choice=Choice(respelled=respelled))
    grid = _unfolded(request, Recipe("parts"))
    choice = choice_of(request, grid, ", to multiply out in a grid")._replace(respelled=respelled)
    return choice.with_changes(_proportions(request, grid))


_RULES: list[Callable[[Request], Choice | None]] = [
    _own_basis,
    _school_product,
    _paper_basis,
    _multiplied_out,
]


def choose(request: Request) -> Choice:
    """The textbook's construction, and how it is coloured and engraved."""
    return add_looks(request, next(filter(None, (rule(request) for rule in _RULES))))


def choose_as_auto(request: Request) -> Choice:
    """What `auto` takes, in the textbook's colours."""
    return add_looks(request, auto.choose(request))


def _unfolded(request: Request, recipe: Recipe) -> Construction:
    """The construction with whatever it subtracts unfolded, unless the user said how to show it."""
    return trial_construction(request, recipe, unfold=not {"signed", "unfold"} & set(request.raw))


def choice_of(request: Request, found: Construction, why: str) -> Choice:
    """The choice of a construction. Where it multiplies out, each degree has its own colour."""
    value_rule = _VALUE_RULES.get(found.recipe.basis)
    choice = complete_choice(request, found, why, value_rule or distinct_values)
    by_class = request.options.color_by in (None, "class") and "palette" not in request.raw
    if not (value_rule and by_class):
        return choice
    section = choice.changes.get("section", request.options.section)
    degrees = [sum(key) for key in found.drawn_classes(section)]
    if len(set(degrees)) < len(degrees) or max(degrees, default=0) >= len(palettes.BY_DEGREE):
        return choice
    return choice.with_changes({"color_by": "degree"})


def _proportions(request: Request, grid: Construction) -> dict[str, object]:
    """The thickness and size that make a solid of a grid with very large or very small numbers."""
    sized = {"thickness", "unit", "size"} & set(request.raw)
    if sized or "size" not in option_names(request.job):
        return {}
    thickness = slab_thickness(grid, grid_values(grid, request.fixed_values) or grid.values)
    return {"thickness": thickness, "size": _GRID_MM} if thickness else {}


def add_looks(request: Request, choice: Choice) -> Choice:
    """Add one colouring for every output, and formulas on a kit's parts, unless already set."""
    usual = {"color_by": "class"}
    if request.options.label is not False:
        usual["engrave"] = "formula"
    taken = {*request.raw, *choice.changes}
    return choice.with_changes({name: usual[name] for name in usual if name not in taken})
