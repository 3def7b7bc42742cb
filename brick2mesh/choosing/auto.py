"""The options that are chosen for the user under `auto`, or by a pasted identity.

A choice is a set of options like any other, so that a command can name it. This rule is kept from
release to release, unlike that of `textbook`.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from brick2mesh.choosing.values import distinct_values, usual_recipes
from brick2mesh.core import obstacles
from brick2mesh.core.bases import Recipe
from brick2mesh.core.construction import Construction, construct
from brick2mesh.core.polynomial import Polynomial, Values
from brick2mesh.errors import BuildError, Phrase, Text
from brick2mesh.notation.describe import basis_text
from brick2mesh.request.assignment import given_values
from brick2mesh.request.options import Options

ValueRule = Callable[[Construction, Values], Values | None]
"""Finds values for a construction, keeping those that are fixed. None leaves its own."""


class Question(NamedTuple):
    """What a rule chooses for. `named` are the options that the user set, which are left alone.

    `hint` is the basis of a pasted identity.
    """

    polynomial: Polynomial
    hint: Recipe | None
    options: Options
    named: Collection[str]
    job: str

    @property
    def own_recipe(self) -> Recipe | None:
        """The basis that the user set, if any."""
        options = self.options
        own = options.basis or options.roots or options.as_printed
        return options.settings(Recipe) if own else None

    @property
    def given(self) -> Values:
        return given_values(self.polynomial, self.options.at)

    def tried(self, recipe: Recipe, unfold: bool = False) -> Construction:
        """The construction in a basis, in any order of the factors unless the user set one."""
        options = self.options
        recipe = recipe._replace(order=options.order or "auto", unfold=unfold or options.unfold)
        return construct(self.polynomial, recipe, self.given, options.section is not None)


class Choice(NamedTuple):
    """The options that were chosen, as `changes`, and the `reasons` for them in plain words.

    `respelled` is the polynomial with its constant shared out anew, where that was chosen too.
    """

    changes: Mapping[str, object] = {}
    reasons: Sequence[Text] = ()
    notes: Sequence[Text] = ()
    respelled: Polynomial | None = None


def choose_strictly(question: Question) -> Choice:
    """Without `auto`, only a pasted identity chooses: its own basis is the default."""
    if question.own_recipe or not question.hint:
        return Choice()
    return Choice({**_naming(question.hint), "order": question.options.order or "auto"})


def choose(question: Question) -> Choice:
    """The first basis that only adds: the user's, or else an identity's, or else a usual one."""
    own, hint = question.own_recipe, question.hint
    tried = []
    for recipe in [own] if own else filter(None, [hint, *usual_recipes(question.polynomial)]):
        tried.append(question.tried(recipe))
        if builds(tried[-1]):
            break
    else:
        tried = [next((item for item in tried if not item.tree.negative), tried[0])]
    choice = completed(question, tried[-1], _why(tried, hint))
    if not own and hint and len(tried) > 1:
        return choice._replace(notes=[_passed_over(tried[0])])
    if not own and not hint and _has_tiles(tried[-1]):
        tiles = Phrase("{basis:power} would give algebra tiles instead")
        return choice._replace(reasons=[*choice.reasons, tiles])
    return choice


def builds(construction: Construction) -> bool:
    """Whether its bricks exist, with none removed."""
    try:
        obstacles.check(construction, signed=False)
    except BuildError:
        return False
    return True


def completed(
    question: Question, found: Construction, why: str, value_rule: ValueRule = distinct_values
) -> Choice:
    """All the options that give a construction, with values chosen by a rule.

    `why` ends the sentence that names its basis.
    """
    tree, one_box = found.tree, question.job == "kit"
    first = next((section.number for section in found.sections if section.bricks), 1)
    which = "the first 3D section" if one_box else "every 3D section"
    folded = not found.recipe.unfold and tree.basis.subtracts_as_written(tree.factors)
    rows = [
        (found.reordered, "order", "auto", "another order of the factors"),
        (found.unfolded, "unfold", True, "removed bricks beside the added ones, in red"),
        (folded, "signed", True, "removed bricks, since a factor subtracts"),
        (not found.projects, "section", first if one_box else "all", f"{which}: nothing projects"),
    ]
    changes: dict[str, object] = {}
    reasons = []
    if not question.own_recipe:
        changes |= _naming(found.recipe)
        reasons.append(f"the {basis_text(found.basis_name)}{why}")
    for needed, name, value, reason in rows:
        if needed and name not in question.named:
            changes[name] = value
            reasons.append(reason)
    if len(given := question.given) < len(found.values):
        changes["at"] = obstacles.compact(value_rule(found, given) or found.values)
    return Choice(changes, reasons)


def _naming(recipe: Recipe) -> dict[str, object]:
    """The option that names a recipe's basis."""
    return {"roots": list(recipe.roots)} if recipe.roots else {"basis": recipe.basis}


def _why(tried: Sequence[Construction], hint: Recipe | None) -> str:
    """The end of the sentence that says why the last basis tried was taken."""
    if len(tried) == 1:
        return ", which is the identity's own" if hint else ""
    fault = "take bricks away" if tried[-2].tree.negative else "need larger values"
    return f", since the {basis_text(tried[-2].basis_name)} would {fault}"


def _passed_over(construction: Construction) -> Text:
    """The note for a pasted identity whose own basis could not be used."""
    if not construction.tree.negative or construction.recipe.roots:
        return "The identity's own basis needs larger values, so the bricks show another identity."
    return Phrase(
        "The identity subtracts, so the bricks show another. "
        "For its own, add {basis:{}} {unfold:True}.",
        construction.recipe.basis,
    )


def _has_tiles(found: Construction) -> bool:
    """Whether the binomial basis was taken for a product that algebra tiles would also show."""
    tree = found.tree
    if found.recipe.basis != "binomial" or tree.hidden:
        return False
    several = tree.copies > 1 or any(f.shift or f.slope > 1 for f in tree.factors)
    return several and all(factor.shift >= 0 for factor in tree.factors)
