"""Check that a construction can be built, and raise errors that suggest fixes if it cannot."""

from brick2mesh.core.blocks import Section
from brick2mesh.core.construction import Construction, default_values
from brick2mesh.core.polynomial import Factor, Number, Values
from brick2mesh.core.sides import UNFOLD
from brick2mesh.errors import BuildError, Fix, NegativeCountError, Phrase, RequestError


def check(construction: Construction, signed: bool) -> None:
    """Raise an error if a side is not positive, or an edge or (unless `signed`) a φ is negative."""
    values, short = construction.values, _short_side(construction)
    tree = construction.drawn if short else construction.solid
    if not signed and tree.negative_branch:
        level, _, branch = tree.negative_branch
        raise NegativeCountError(
            Phrase(
                "{} cannot be built from the bricks of the {} basis without taking some away",
                *(construction.tree.sides, tree.basis.name),
            ),
            Phrase(
                "In the paper's terms, {} has a negative φ ({} copies of the edge {}).",
                *(_level_phrase(construction, level), branch.phi, branch.edge),
            ),
        )
    if short:
        side = tree.levels[short - 1].value(values)
        fault = Phrase("its side is {}, which is not positive", side)
        raise _too_small_error(construction, short, fault)
    if any(zeros and values[x] < max(zeros) for x, zeros in tree.zeros.items()):
        for level, _, (_, edge, _, _) in tree.branches():
            if edge.numerator(values) < 0:
                fault = Phrase("its edge {} is negative ({})", edge, edge.value(values))
                raise _too_small_error(construction, level, fault)


def choose_sections(construction: Construction, wanted: int | str | None) -> list[Section]:
    """The section with the `wanted` number, or all sections if `wanted` is not a number.

    If `wanted` is None, it is an error for more than one section to have bricks.
    """
    sections = construction.sections
    solid = [section for section in sections if section.bricks]
    every = Fix("Draw every section side by side", {"section": "all"})
    first = Fix("Draw one section", {"section": solid[0].number})
    if wanted is None and len(solid) > 1:
        raise _no_projection_error(construction, len(solid), [every, first])
    if not isinstance(wanted, int):
        return sections
    if wanted > len(sections):
        verb = "is" if len(sections) == 1 else "are"
        cause = Phrase("{section:{}}: there {} only {:section}", wanted, verb, len(sections))
        raise RequestError(cause, "Sections are numbered from 1.", [first])
    if not sections[wanted - 1].bricks:
        cause = Phrase(
            "section {} has no volume at {}: a hidden edge is 0", wanted, construction.values
        )
        larger = _values_fix(default_values(construction.polynomial, construction.drawn))
        raise BuildError(cause, "", [larger, every, first])
    return [sections[wanted - 1]]


def compact_values(values: Values) -> Values | Number:
    """The values as a user would give them: a single number if they are all equal."""
    return next(iter(values.values())) if len(set(values.values())) == 1 else values


def _short_side(construction: Construction) -> int | None:
    """The first level whose side is not positive or, if unfolded, has no non-zero edge."""
    if construction.recipe.unfold:
        faults = (not all(cuts.values()) for cuts in construction.solid.cuts)
    else:
        faults = (side.value(construction.values) <= 0 for side in construction.drawn.levels)
    return next((level for level, fault in enumerate(faults, 1) if fault), None)


def _values_fix(values: Values) -> Fix:
    return Fix("Use values that work", {"at": compact_values(values)})


def _level_phrase(construction: Construction, level: int) -> Phrase:
    return Phrase("the factor {} at level {}", construction.tree.levels[level - 1], level)


def _no_projection_error(construction: Construction, count: int, fixes: list[Fix]) -> BuildError:
    tree = construction.tree
    level = next(
        level
        for level, cuts in enumerate(construction.solid.cuts, 1)
        if any(len(branches) > 1 for branches in cuts.values())
    )
    reorder = Fix("Put the factors in an order that needs only one", {"order": "auto"}, final=True)
    return BuildError(
        Phrase(
            "{} is a box with {} sides, and it takes {} different 3D sections to show it",
            *(tree.sides, tree.height, count),
        ),
        Phrase(
            "In the paper's terms, it has no projection to 3D: {} has no empty subtree.",
            _level_phrase(construction, level),
        ),
        [reorder, *fixes],
    )


def _too_small_error(construction: Construction, level: int, fault: Phrase) -> BuildError:
    tree, given = construction.drawn, construction.values
    cause = Phrase(
        "{} cannot be built at {}: {} cannot be cut, as {}",
        *(construction.tree.sides, given, _level_phrase(construction, level), fault),
    )
    sides, fixes = tree.factors, [UNFOLD._replace(final=True)]
    if construction.recipe.unfold:
        # Only the edges must be positive, so the shortest of each variable stands for the sides.
        sides, fixes = tuple(Factor.shifted(x, -max(at)) for x, at in tree.zeros.items() if at), []
    values = tree.basis.working_values(sides, tree.zeros, tree.cuts, given)
    if any(side.value(values) <= 0 for side in sides):
        remedy = "No values were found that make every side positive. Give some with {at}."
        return BuildError(cause, Phrase(remedy), fixes)
    return BuildError(
        cause, Phrase(tree.basis.too_small, compact_values(values)), [_values_fix(values), *fixes]
    )
