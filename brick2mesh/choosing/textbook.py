"""The rule for `textbook` and the short form: choose the identity that a school book would show.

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
"""The size of a grid whose numbers are too large or too small for the default unit."""
_VALUE_RULES: dict[str | None, ValueRule] = {"power": tile_values, "parts": grid_values}
"""The bases that multiply out, into tiles and into a grid, with the rule for their values."""


def _own_basis(request: Request) -> Choice | None:
    if not (recipe := own_recipe(request) or request.reading.recipe):
        return None
    if not own_recipe(request) and recipe.basis in _VALUE_RULES and should_group(request):
        return _multiply_out(request)
    return choice_of(request, _construct_unfolded(request, recipe), ", which is the identity's own")


def _school_product(request: Request) -> Choice | None:
    polynomial = request.polynomial
    distributes = should_group(request) and school.is_distribution(
        request.reading.grouped_polynomial
    )
    if school.is_exercise(polynomial) or (
        distributes and not school.is_counting_formula(polynomial)
    ):
        return _multiply_out(request)
    return None


def _paper_basis(request: Request) -> Choice | None:
    with suppress(RequestError):
        found = trial_construction(request, Recipe("binomial"))
        if builds(found) and (_has_several_summands(found) or _belongs_to_paper(request)):
            return choice_of(request, found, "")
    return None


def _has_several_summands(found: Construction) -> bool:
    """Whether the identity has several classes, and so is not trivial like P = 6·P/6."""
    return len(found.tree.classes()) > 1


def _belongs_to_paper(request: Request) -> bool:
    """Whether it is a list of shifts, a counting formula or a product of bare variables."""
    polynomial = request.polynomial
    is_bare = school.is_monomial(polynomial) and polynomial.scale == 1
    return request.reading.is_shift_list or is_bare or school.is_counting_formula(polynomial)


def should_group(request: Request) -> bool:
    """Whether to use the box method's sides, where a whole monomial such as 2x is one side.

    A non-linear sum that could be factored is left as written only if the one other side is a
    monomial, as in 3x(x² − 4).
    """
    if "grouped" in request.raw:
        return False
    try:
        grouped = request.reading.grouped_polynomial
    except RequestError:
        return False
    if grouped == request.reading.polynomial or len(grouped.factors) == 1:
        return False
    sums = (factor for factor in grouped.factors if len(factor.summands) > 1)
    return school.is_distribution(grouped) or all(factor.degree == 1 for factor in sums)


def _multiply_out(request: Request) -> Choice:
    sides = {"grouped": True} if should_group(request) else {}
    grouped = replace(request, choice=Choice(sides))
    if tiles := _tiles(grouped):
        # A constant factor gives the same rows of tiles whether or not it is grouped as a side.
        is_same = grouped.polynomial.without_constant_sides() == request.polynomial
        return tiles if is_same else tiles.with_changes(sides)
    respelled = school.distribute_denominator(grouped.polynomial)
    request = replace(request, choice=Choice(sides, respelled=respelled))
    grid = _construct_unfolded(request, Recipe("parts"))
    choice = choice_of(request, grid, ", to multiply out in a grid")._replace(respelled=respelled)
    return choice.with_changes({**sides, **_proportions(request, grid)})


def _tiles(request: Request) -> Choice | None:
    polynomial = request.polynomial
    if school.suits_tiles(polynomial) and school.fewest_tiles(polynomial) <= limits.TILES:
        tiles = _construct_unfolded(request, Recipe("power"))
        if sum(section.bricks for section in tiles.sections) <= limits.TILES:
            return choice_of(request, tiles, ", to multiply out with algebra tiles")
    return None


_RULES: list[Callable[[Request], Choice | None]] = [
    _own_basis,
    _school_product,
    _paper_basis,
    _multiply_out,
]


def choose(request: Request) -> Choice:
    """Choose the textbook's construction, colouring and engraving."""
    return add_looks(request, next(filter(None, (rule(request) for rule in _RULES))))


def choose_ungrouped(request: Request) -> Choice:
    """Choose as `choose` does, but with a side for each linear factor."""
    return choose(replace(request, typed={**request.typed, "grouped": False}))


def choose_as_auto(request: Request) -> Choice:
    """Choose as `auto` does, but with the textbook's colouring and engraving."""
    return add_looks(request, auto.choose(request))


def _construct_unfolded(request: Request, recipe: Recipe) -> Construction:
    """Construct with removed bricks unfolded, unless the user set `signed` or `unfold`.

    The factors keep the order written, unless another order avoids removed bricks or sections.
    """
    unfold = not {"signed", "unfold"} & set(request.raw)
    found = trial_construction(request, recipe, unfold)
    gains_nothing = found.unfolded and not found.tree.hidden_levels
    if found.written_sides and gains_nothing and not request.options.order:
        return trial_construction(request, recipe._replace(order="written"), unfold)
    return found


def choice_of(request: Request, found: Construction, why: str) -> Choice:
    """The `Choice` that gives a construction. Tiles and grids may be coloured by degree."""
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
    """Thickness and size options for a grid that would otherwise be far too thick or too thin."""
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
