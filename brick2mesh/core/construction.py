"""A polynomial with its basis, factor order and values settled, and what stops it building."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from brick2mesh.core import assignment
from brick2mesh.core.algebra import edge_text
from brick2mesh.core.bases import AsPrinted, Parts, State, choose_basis
from brick2mesh.core.order import buildable_order
from brick2mesh.core.tree import Tree
from brick2mesh.errors import BuildError, Fix, NegativeCountError, RequestError
from brick2mesh.spec.notation import PRETTY, TYPED, counted, elided
from brick2mesh.spec.options import Options
from brick2mesh.spec.polynomial import Factor, Polynomial


class Section(NamedTuple):
    """A distinct 3D section. `bricks` have volume at these values; `vanished` have none."""

    number: int
    state: State
    repeats: int
    bricks: int
    vanished: int


@dataclass(frozen=True)
class Construction:
    """`tree` is the algebra; `drawn` is the tree that is laid out, for `--as-printed` differs."""

    polynomial: Polynomial
    options: Options
    tree: Tree
    drawn: Tree
    values: assignment.Values
    reordered: bool

    @cached_property
    def solid(self) -> Tree:
        """The drawn tree less everything below a zero edge."""
        tree = self.drawn
        if all(edge.numerator(self.values) for edge in tree.edges):
            return tree
        return Tree(tree.basis, tree.factors, self.values)

    @cached_property
    def sections(self) -> list[Section]:
        """One per live state above the drawn levels. A projection is the case of one."""
        height = self.drawn.hidden
        repeats = self.solid.weights(height)
        sections = []
        for number, state in enumerate(sorted(self.drawn.cuts[height]), 1):
            bricks = self.solid.bricks.get(state, 0)
            vanished = self.drawn.bricks[state] - bricks
            sections.append(Section(number, state, repeats.get(state, 0), bricks, vanished))
        return sections

    def check(self) -> None:
        """Raise the reason why the bricks do not exist, if there is one."""
        sides_hold = all(factor.value(self.values) > 0 for factor in self.drawn.factors)
        if not self.options.signed and (self.solid if sides_hold else self.drawn).negative:
            raise self._negative_count(self.solid if sides_hold else self.drawn)
        for level, factor in enumerate(self.drawn.factors, 1):
            if (side := factor.value(self.values)) <= 0:
                raise self._too_small(level, f"its side is {side}, which is not positive")
        if all(edge.numerator(self.values) > 0 for edge in self.solid.edges):
            return
        for level, _, branch in self.solid.branches():
            if branch.edge.numerator(self.values) < 0:
                edge, length = edge_text(branch.edge, PRETTY), branch.edge.value(self.values)
                raise self._too_small(level, f"its edge {edge} is negative ({length})")

    def chosen_sections(self) -> list[Section]:
        """The sections to draw."""
        wanted, solid = self.options.section, [s for s in self.sections if s.bricks]
        every = Fix("Draw every section side by side", {"section": "all"})
        first = Fix("Draw one section", {"section": solid[0].number})
        if wanted is None and len(solid) > 1:
            raise self._no_projection(len(solid), [every, first])
        if not isinstance(wanted, int):
            return solid
        if wanted > len(self.sections):
            cause = f"--section {wanted}: there is only {counted(len(self.sections), 'section')}"
            cause = cause if len(self.sections) == 1 else cause.replace("there is", "there are")
            raise RequestError(cause, "Sections are numbered from 1.", [first])
        if not self.sections[wanted - 1].bricks:
            cause = f"section {wanted} has no volume at {self.values_text}: a hidden edge is 0"
            values = assignment.default_values(self.polynomial.variables, self.drawn)
            larger = Fix("Use larger values", {"at": assignment.as_option(values)})
            raise BuildError(cause, "", [larger, every, first])
        return [self.sections[wanted - 1]]

    @property
    def values_text(self) -> str:
        """`x = y = 3`, or `x = 3, y = 4`."""
        names = [PRETTY.name(name) for name in self.values]
        if len(set(self.values.values())) > 1:
            pairs = zip(names, self.values.values(), strict=True)
            return elided([f"{name} = {value}" for name, value in pairs], ", ")
        shown = names if len(names) <= 6 else [names[0], "…", names[-1]]
        return " = ".join([*shown, str(next(iter(self.values.values())))])

    @property
    def basis_text(self) -> str:
        text = f"{self.tree.basis.name} basis"
        if roots := self.options.roots:
            text += f" with roots {elided([str(root) for root in roots], ',')}"
        return text + ", as printed" * self.options.as_printed

    def _where(self, level: int) -> str:
        return f"the factor {TYPED.bracketed(self.tree.factors[level - 1])} at level {level}"

    def _negative_count(self, tree: Tree) -> BuildError:
        assert tree.negative
        level, _, branch = tree.negative
        return NegativeCountError(
            f"{self._where(level)} has a negative φ: it needs {branch.phi} copies of the edge "
            f"{edge_text(branch.edge, PRETTY)}",
            f"The identity holds, but in the {tree.basis.name} basis it subtracts bricks.",
        )

    def _too_small(self, level: int, fault: str) -> BuildError:
        cause = f"{self._where(level)} cannot be cut at {self.values_text}: {fault}"
        values = assignment.least_values(self.drawn, self.values)
        if any(factor.value(values) <= 0 for factor in self.drawn.factors):
            return BuildError(cause, "Choose values with --at that make every side positive.")
        at = assignment.as_option(values)
        if isinstance(self.tree.basis, Parts):
            remedy = f"Values that work are {at}."
        else:
            remedy = f"The value is too small. The least above it that works is {at}."
        return BuildError(cause, remedy, [Fix("Use larger values", {"at": at})])

    def _no_projection(self, count: int, fixes: list[Fix]) -> BuildError:
        level = next(
            level
            for level, cuts in enumerate(self.solid.cuts, 1)
            if any(len(branches) > 1 for branches in cuts.values())
        )
        if text := self._projecting_order():
            fixes.append(Fix("Put the factors in an order that projects", {"polynomial": text}))
        return BuildError(
            f"there is no projection to 3D: {self._where(level)} has no empty subtree",
            f"The {self.tree.degree}-dimensional box has {count} distinct 3D sections.",
            fixes,
        )

    def _projecting_order(self) -> str | None:
        if isinstance(self.tree.basis, Parts) or len(self.options.at or ()) > 1:
            return None
        order = buildable_order(self.tree.basis, self.tree.factors)
        if not order or order == self.tree.factors:
            return None
        if len(Tree(self.tree.basis, order).cuts[self.tree.hidden]) > 1:
            return None
        return TYPED.product(order)


def construct(polynomial: Polynomial, options: Options) -> Construction:
    """Settle everything that a request leaves open. Nothing here needs it to be buildable."""
    shaping = {name: getattr(options, name) for name in ("basis", "roots", "order", "as_printed")}
    tree, drawn, reordered = _trees(polynomial, Options(**shaping))
    values = assignment.assign(polynomial, drawn, options.at)
    return Construction(polynomial, options, tree, drawn, values, reordered)


@lru_cache(maxsize=1)
def _trees(polynomial: Polynomial, options: Options) -> tuple[Tree, Tree, bool]:
    """Kept for the next call, since the remedies for an error ask for the same tree again."""
    basis, factors = choose_basis(polynomial, options)
    tree = Tree(basis, factors)
    automatic = options.order == "auto" or (options.order is None and polynomial.expanded)
    searchable = automatic and not isinstance(basis, Parts)
    if searchable and tree.negative and (order := buildable_order(basis, factors)):
        tree = Tree(basis, order)
    drawn = _stretched(tree) if options.as_printed and tree.hidden else tree
    return tree, drawn, tree.factors != factors


def _stretched(tree: Tree) -> Tree:
    """The paper's listing draws the last three levels with the first three variables."""
    hidden, shown = tree.factors[: tree.hidden], tree.factors[tree.hidden :]
    renamed = [
        Factor.shifted(a.variable, b.shift) for a, b in zip(tree.factors, shown, strict=False)
    ]
    return Tree(AsPrinted(tree.hidden), [*hidden, *renamed])
