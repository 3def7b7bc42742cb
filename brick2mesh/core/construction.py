"""Choose the basis, the factor order and the values for a polynomial, and build its tree."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from brick2mesh import limits
from brick2mesh.core.bases import AsPrinted, Recipe, choose_basis
from brick2mesh.core.basis import Branch, State
from brick2mesh.core.blocks import Class, Section
from brick2mesh.core.polynomial import Factor, Polynomial, Product, Values
from brick2mesh.core.subject import BasisName
from brick2mesh.core.tree import Tree, sign_of
from brick2mesh.errors import Fix, LimitError, Phrase


@dataclass(frozen=True)
class Construction:
    """A polynomial with its basis, the order of its factors and its values all chosen.

    `tree` gives the identity, and `drawn` gives the bricks. They are the same object, except under
    `as_printed` with more than three sides, where the paper's listing draws other lengths.
    """

    polynomial: Polynomial
    recipe: Recipe
    tree: Tree
    drawn: Tree
    values: Values
    reordered: bool

    @cached_property
    def solid(self) -> Tree:
        """The drawn tree, with every branch whose edge is 0 at these values pruned."""
        tree = self.drawn
        if not any(self.values[x] in zeros for x, zeros in tree.zeros.items()):
            return tree
        return Tree(tree.basis, tree.sides, self.values)

    @cached_property
    def sections(self) -> list[Section]:
        """A section for each live state above the drawn levels. A projection has just one."""
        height = self.drawn.hidden_levels
        repeats = self.solid.weights(height)
        sections = []
        for number, state in enumerate(sorted(self.drawn.cuts[height]), 1):
            bricks = self.solid.bricks.get(state, 0)
            vanished = self.drawn.bricks[state] - bricks
            times = repeats.get(state, 0)
            times = abs(times) if self.recipe.unfold else times
            sections.append(Section(number, state, times, bricks, vanished))
        return sections

    def hidden_path(self, state: State) -> list[Branch]:
        """A path through the hidden levels to a section. It starts the names of its terms."""
        tree = self.solid if state in self.solid.bricks else self.drawn
        if self.recipe.unfold:
            return tree.signed_path(state)
        return tree.path(tree.hidden_levels, state)

    def in_placing_order(self, branches: Sequence[Branch]) -> Sequence[Branch]:
        """Sort the branches of a cut so that added ones come before removed ones.

        An unfolded grid with powers keeps the order written, as a book does for x² − 5x + 2.
        """
        if self._keeps_order:
            return branches
        return sorted(branches, key=lambda branch: branch.phi < 0)

    @cached_property
    def _keeps_order(self) -> bool:
        return self.recipe.unfold and not self.polynomial.is_linear

    def section_sign(self, state: State) -> int:
        """−1 if the section is subtracted and unfolded, so that its bricks change sign; else 1."""
        return sign_of(self.hidden_path(state)) if self.recipe.unfold else 1

    def drawn_classes(self, section: object) -> list[Class]:
        """The classes that have bricks in the section with this number, greatest k first.

        If no section has that number, all sections count.
        """
        tree = self.solid
        wanted = [s for s in self.sections if s.number == section] or self.sections
        states = {s.state for s in wanted if s.bricks}
        for cuts in tree.cuts[tree.hidden_levels :]:
            states = {branch.state for state in states for branch in cuts[state]}
        return sorted(set(map(tree.basis.class_of, states)), reverse=True)

    def with_values(self, values: Values) -> "Construction":
        """The same construction, with some of its values replaced."""
        return replace(self, values={**self.values, **values})

    @property
    def basis_name(self) -> BasisName:
        roots = (self.recipe.roots or ())[: self.tree.degree]
        return BasisName(self.tree.basis.name, roots, self.recipe.as_printed)

    @property
    def written_sides(self) -> Product | None:
        """The sides in the order that the user wrote them, or None unless they were reordered."""
        if not self.reordered or self.polynomial.expanded:
            return None
        return self.tree.basis.sides(self.polynomial, self.recipe.unfold)

    @property
    def is_stretched(self) -> bool:
        """Whether the bricks as drawn are out of proportion to their terms."""
        return self.drawn is not self.tree

    @property
    def unfolded(self) -> bool:
        """Whether some copies are removed, and lie beside the added ones instead of over them."""
        return self.recipe.unfold and self.solid.negative_branch is not None

    @property
    def projects(self) -> bool:
        """Whether the box has a projection to 3D: at most one section has bricks."""
        return sum(section.bricks > 0 for section in self.sections) <= 1


def construct(
    polynomial: Polynomial, recipe: Recipe, given: Values, sectioned: bool = False
) -> Construction:
    """Choose the basis, the order and the values that the user left open.

    The result may not be buildable: `obstacles` checks that. An automatic order keeps the written
    order, unless that removes bricks, or has no projection to 3D while another order has one. With
    `sectioned`, no projection is needed.
    """
    sides = choose_basis(polynomial, recipe).sides(polynomial, recipe.unfold)
    written = _written_tree(polynomial, recipe._replace(order=None, unfold=False), sides)

    def assign_values(tree: Tree) -> Construction:
        drawn = _stretched_tree(tree) if recipe.as_printed and tree.hidden_levels else tree
        values = {**default_values(polynomial, drawn), **given}
        if edge := tree.basis.oversized_edge(values):
            raise LimitError(
                Phrase("at {}, the edge {} is past the limit for a length", values, edge),
                f"A power must lie between {1 / limits.EDGE:.0e} and {limits.EDGE:.0e}, "
                f"with at most {limits.DIGITS} digits in its denominator.",
                [Fix("Use the default values", {"at": None}), Fix("Use 1", {"at": 1})],
            )
        return Construction(polynomial, recipe, tree, drawn, values, tree is not written)

    automatic = recipe.order == "auto" or (recipe.order is None and polynomial.expanded)
    if not automatic:
        return assign_values(written)
    if written.negative_branch:
        return assign_values(_reordered_tree(written))
    first = assign_values(written)
    if sectioned or first.projects:
        return first
    other = assign_values(_reordered_tree(written))
    return other if other.projects else first


def default_values(polynomial: Polynomial, tree: Tree) -> Values:
    return tree.basis.default_values(polynomial.variables, tree.factors, tree.zeros)


# Trees are cached, because trying the fixes for an error builds the same ones again.
@lru_cache(maxsize=3)
def _written_tree(polynomial: Polynomial, recipe: Recipe, sides: Product) -> Tree:
    return Tree(choose_basis(polynomial, recipe), sides)


@lru_cache(maxsize=3)
def _reordered_tree(tree: Tree) -> Tree:
    order = tree.basis.best_order(tree.factors)
    return tree if order == tree.factors else Tree(tree.basis, tree.sides._replace(factors=order))


@lru_cache(maxsize=1)
def _stretched_tree(tree: Tree) -> Tree:
    """The tree that the paper's listing draws: the last three levels use the first variables."""
    hidden, shown = tree.factors[: tree.hidden_levels], tree.factors[tree.hidden_levels :]
    renamed = [
        Factor.shifted(a.variable, b.shift) for a, b in zip(tree.factors, shown, strict=False)
    ]
    return Tree(AsPrinted(tree.hidden_levels), Product((*hidden, *renamed)))
