"""Try out a construction for a request, and turn it into the options that name it."""

from collections.abc import Callable

from brick2mesh.choosing.values import distinct_values
from brick2mesh.core import obstacles
from brick2mesh.core.bases import Recipe
from brick2mesh.core.construction import Construction, construct
from brick2mesh.core.polynomial import Values
from brick2mesh.errors import BuildError
from brick2mesh.notation.describe import basis_text
from brick2mesh.request.choice import Choice
from brick2mesh.request.request import Request

ValueRule = Callable[[Construction, Values], Values | None]
"""Finds values for a construction, keeping the fixed ones. None means to use its defaults."""


def own_recipe(request: Request) -> Recipe | None:
    """The basis that the user set, if any."""
    options = request.options
    is_set = options.basis or options.roots or options.as_printed
    return options.settings(Recipe) if is_set else None


def trial_construction(request: Request, recipe: Recipe, unfold: bool = False) -> Construction:
    """Construct in a basis, allowing the factors to be reordered unless an order is set."""
    options = request.options
    order = options.order or recipe.order or "auto"
    recipe = recipe._replace(order=order, unfold=unfold or options.unfold)
    return construct(request.polynomial, recipe, request.fixed_values, options.section is not None)


def builds(construction: Construction) -> bool:
    """Whether a construction can be built without removing any brick."""
    try:
        obstacles.check(construction, signed=False)
    except BuildError:
        return False
    return True


def complete_choice(
    request: Request, found: Construction, why: str, value_rule: ValueRule = distinct_values
) -> Choice:
    """All the options that give a construction, with values chosen by a rule.

    `why` ends the sentence that names its basis.
    """
    tree, one_box = found.tree, request.job == "kit"
    first = next((section.number for section in found.sections if section.bricks), 1)
    which = "the first 3D section" if one_box else "every 3D section"
    folded = not found.recipe.unfold and tree.basis.subtracts_as_written(tree.factors)
    rows = [
        (found.reordered, "order", "auto", "another order of the factors"),
        (found.unfolded, "unfold", True, "removed bricks beside the added ones, in red"),
        (folded, "signed", True, "removed bricks, since a factor subtracts"),
        (
            not found.projects,
            "section",
            first if one_box else "all",
            f"{which}, as there are several",
        ),
    ]
    changes: dict[str, object] = {}
    reasons = []
    if not own_recipe(request):
        changes |= basis_option(found.recipe)
        reasons.append(f"the {basis_text(found.basis_name)}{why}")
    for needed, name, value, reason in rows:
        if needed and name not in request.raw:
            changes[name] = value
            reasons.append(reason)
    if len(given := request.fixed_values) < len(found.values):
        changes["at"] = obstacles.compact_values(value_rule(found, given) or found.values)
    return Choice(changes, reasons)


def basis_option(recipe: Recipe) -> dict[str, object]:
    """The option that names a recipe's basis."""
    return {"roots": list(recipe.roots)} if recipe.roots else {"basis": recipe.basis}
