"""The options that are chosen for the user under `auto`, or by a pasted identity.

A choice is an ordinary set of options, so it can be printed as a command. This rule is stable
between releases, unlike that of `textbook`.
"""

from collections.abc import Sequence

from brick2mesh.choosing.trials import (
    basis_option,
    builds,
    complete_choice,
    own_recipe,
    trial_construction,
)
from brick2mesh.choosing.values import usual_recipes
from brick2mesh.core.bases import Recipe
from brick2mesh.core.construction import Construction
from brick2mesh.errors import Phrase
from brick2mesh.notation.describe import basis_text
from brick2mesh.request.choice import Choice
from brick2mesh.request.request import Request


def choose_strictly(request: Request) -> Choice:
    """Without `auto`, choose nothing, except that a pasted identity's basis is the default."""
    if own_recipe(request) or not (request.polynomial and request.reading.recipe):
        return Choice()
    return Choice(
        {**basis_option(request.reading.recipe), "order": request.options.order or "auto"}
    )


def choose(request: Request) -> Choice:
    """Take the user's basis, or else the identity's or a usual one, whichever only adds."""
    own, hint = own_recipe(request), request.reading.recipe
    tried = []
    for recipe in [own] if own else filter(None, [hint, *usual_recipes(request.polynomial)]):
        tried.append(trial_construction(request, recipe))
        if builds(tried[-1]):
            break
    else:
        tried = [next((item for item in tried if not item.tree.negative_branch), tried[0])]
    choice = complete_choice(request, tried[-1], _why(tried, hint))

    if not own and not hint and _has_tiles(tried[-1]):
        tiles = Phrase("{basis:power} would give algebra tiles instead")
        return choice._replace(reasons=[*choice.reasons, tiles])
    return choice


def _why(tried: Sequence[Construction], hint: Recipe | None) -> str:
    """The end of the sentence that says why the last basis tried was taken."""
    if len(tried) == 1:
        return ", which is the identity's own" if hint else ""
    fault = "take bricks away" if tried[-2].tree.negative_branch else "need larger values"
    return f", since the {basis_text(tried[-2].basis_name)} would {fault}"


def _has_tiles(found: Construction) -> bool:
    """Whether the binomial basis was taken for a product that algebra tiles would also show."""
    tree = found.tree
    if found.recipe.basis != "binomial" or tree.hidden_levels:
        return False
    several = tree.copies > 1 or any(f.shift or f.slope > 1 for f in tree.factors)
    return several and all(factor.shift >= 0 for factor in tree.factors)
