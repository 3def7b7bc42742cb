"""The rule by which `textbook`, and so the short form, chooses: the identity that a book would ask.

The first of `_RULES` that applies picks the construction. If none does, or if the job cannot be
done with the one picked, it is what `auto` takes. docs/construction.md states the rule for users.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress

from brick2mesh import limits
from brick2mesh.choosing import auto, school
from brick2mesh.choosing.auto import Choice, Question, ValueRule
from brick2mesh.choosing.values import distinct_values, grid_values, slab_thickness, tile_values
from brick2mesh.core.bases import Recipe
from brick2mesh.core.construction import Construction
from brick2mesh.errors import LimitError, Phrase, RequestError, Text
from brick2mesh.mesh import palettes
from brick2mesh.request.job_options import option_names

_GRID_MM = 100
_VALUE_RULES: dict[str | None, ValueRule] = {"power": tile_values, "parts": grid_values}
"""The bases that multiply out, into tiles and into a grid, with the rule for their values."""


def _own_basis(question: Question) -> Choice | None:
    if not (recipe := question.own_recipe or question.hint):
        return None
    return _taken(question, _unfolded(question, recipe), ", which is the identity's own")


def _school_product(question: Question) -> Choice | None:
    return _multiplied_out(question) if school.is_exercise(question.polynomial) else None


def _paper_basis(question: Question) -> Choice | None:
    with suppress(RequestError):
        if auto.builds(found := question.tried(Recipe("binomial"))):
            return _taken(question, found, "")
    return None


def _multiplied_out(question: Question) -> Choice:
    polynomial = question.polynomial
    if school.suits_tiles(polynomial) and school.fewest_tiles(polynomial) <= limits.TILES:
        tiles = _unfolded(question, Recipe("power"))
        if sum(section.bricks for section in tiles.sections) <= limits.TILES:
            return _taken(question, tiles, ", to multiply out with algebra tiles")
    respelled = school.with_fractions_inside(polynomial)
    question = question._replace(polynomial=respelled or polynomial)
    grid = _unfolded(question, Recipe("parts"))
    choice = _taken(question, grid, ", to multiply out in a grid")._replace(respelled=respelled)
    return _adding(choice, _proportions(question, grid))


_RULES: list[Callable[[Question], Choice | None]] = [
    _own_basis,
    _school_product,
    _paper_basis,
    _multiplied_out,
]


def choose(question: Question) -> Choice:
    """The textbook's construction, and how it is coloured and engraved."""
    with suppress(LimitError):
        for rule in _RULES:
            if choice := rule(question):
                return _dressed(question, choice)
    return _dressed(question, auto.choose(question))


def fall_back(question: Question, cause: Text) -> Choice:
    """What `auto` takes, in the textbook's colours, where the job failed for some `cause`."""
    choice = _dressed(question, auto.choose(question))
    note = Phrase("These are not the bricks that a textbook would take. With those, {}.", cause)
    return choice._replace(notes=[note, *choice.notes])


def _unfolded(question: Question, recipe: Recipe) -> Construction:
    """The construction with whatever it subtracts unfolded, unless the user said how to show it."""
    return question.tried(recipe, unfold=not {"signed", "unfold"} & set(question.named))


def _taken(question: Question, found: Construction, why: str) -> Choice:
    """The choice of a construction. Where it multiplies out, each degree has its own colour."""
    value_rule = _VALUE_RULES.get(found.recipe.basis)
    choice = auto.completed(question, found, why, value_rule or distinct_values)
    by_class = question.options.color_by in (None, "class") and "palette" not in question.named
    if not (value_rule and by_class):
        return choice
    section = choice.changes.get("section", question.options.section)
    degrees = [sum(key) for key in found.drawn_classes(section)]
    if len(set(degrees)) < len(degrees) or max(degrees, default=99) >= len(palettes.BY_DEGREE):
        return choice
    codes = [bytes(palettes.BY_DEGREE[degree]).hex().upper() for degree in degrees]
    return _adding(choice, {"palette": codes})


def _proportions(question: Question, grid: Construction) -> dict[str, object]:
    """The thickness and size that make a solid of a grid with very large or very small numbers."""
    sized = {"thickness", "unit", "size"} & set(question.named)
    if sized or "size" not in option_names(question.job):
        return {}
    thickness = slab_thickness(grid, grid_values(grid, question.given) or grid.values)
    return {"thickness": thickness, "size": _GRID_MM} if thickness else {}


def _dressed(question: Question, choice: Choice) -> Choice:
    """With one colouring for every output, and with formulas on a kit's parts."""
    usual = {"color_by": "class"}
    if question.options.label is not False:
        usual["engrave"] = "formula"
    return _adding(choice, {name: usual[name] for name in usual if name not in question.named})


def _adding(choice: Choice, changes: Mapping[str, object]) -> Choice:
    return choice._replace(changes={**choice.changes, **changes})
