"""The labelled tree. Nodes with the same state are merged, so degree n costs n² and not 2ⁿ."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice
from math import prod
from operator import pos
from typing import NamedTuple

from brick2mesh import limits
from brick2mesh.core.basis import Basis, Branch, State, Zeros
from brick2mesh.core.blocks import Class
from brick2mesh.core.edges import UNIT, Edge
from brick2mesh.core.polynomial import Factor, Formula, Number, Product, Summand, Values
from brick2mesh.errors import LimitError

_Signed = tuple[State, int]
"""A state, and the sign of a path that reaches it."""


def sign_of(path: Iterable[Branch]) -> int:
    """−1 if an odd number of the branches subtract, and otherwise 1."""
    return -1 if sum(branch.phi < 0 for branch in path) % 2 else 1


class Term(NamedTuple):
    """A path from the root to a leaf: q_S is the product of `edges`, C_S is `coefficient`."""

    bits: str
    edges: tuple[Edge, ...]
    coefficient: int


class TreeNode(NamedTuple):
    """A row of the paper's table. Nodes are numbered from 1, level by level."""

    number: int
    children: range
    height: int
    bit: str
    edge: Edge | None
    phi: int
    live: bool


class Tree:
    """The tree of cuts. `cuts[h]` maps each live state at height h to its live branches.

    `sides` is the polynomial, as p/q times some factors. A p other than 1 is one more side, the
    first of the `levels`, and q is not drawn. With `values`, a branch whose edge is 0 is dropped
    too, since nothing below it has volume.
    """

    def __init__(self, basis: Basis, sides: Product, values: Values | None = None) -> None:
        self.basis = basis
        self.sides = sides
        self.factors = sides.factors
        self.copies, self.divisor = sides.scale.numerator, sides.scale.denominator
        self._constants = (Factor((Summand(self.copies),)),) if self.copies != 1 else ()
        self.levels = self._constants + self.factors
        self.cuts: list[dict[State, list[Branch]]] = []
        self._parents: list[dict[State, tuple[State, Branch]]] = []
        self._weights: dict[int, dict[State, int]] = {}
        states, total = [basis.root], 1
        for height in range(self.height):
            cuts: dict[State, list[Branch]] = {}
            parents: dict[State, tuple[State, Branch]] = {}
            for state in states:
                cuts[state] = [
                    branch
                    for branch in self.cut(height, state)
                    if branch.phi != 0 and (values is None or branch.edge.numerator(values))
                ]
                for branch in cuts[state]:
                    parents.setdefault(branch.state, (state, branch))
                if total + len(parents) > limits.STATES:
                    raise LimitError(
                        f"the tree is past the limit of {limits.STATES:,} states",
                        "Use fewer factors, or fewer different summands.",
                    )
            self.cuts.append(cuts)
            self._parents.append(parents)
            states = list(parents)
            total += len(states)

    @property
    def degree(self) -> int:
        """The number of factors, which is the degree where they are linear."""
        return len(self.factors)

    @property
    def height(self) -> int:
        """The dimension of the box."""
        return len(self.levels)

    @property
    def hidden_levels(self) -> int:
        """How many levels lie above the three that are drawn."""
        return max(0, self.height - 3)

    def cut(self, height: int, state: State) -> tuple[Branch, ...]:
        """The branches below a node, dead ones too."""
        if (index := height - len(self._constants)) < 0:
            return (Branch("", UNIT, self.copies, state),)
        return self.basis.cut(index + 1, state, self.factors[index])

    def branches(self) -> Iterator[tuple[int, State, Branch]]:
        """Every live branch, with its level and the state that it leaves."""
        for level, cuts in enumerate(self.cuts, 1):
            for state, branches in cuts.items():
                for branch in branches:
                    yield level, state, branch

    @cached_property
    def zeros(self) -> Zeros:
        """For each variable, the values at which a live edge is 0.

        They decide the sign of every edge, and there are far fewer of them than edges.
        """
        found: dict[str, set[Number]] = {x: set() for f in self.factors for x in f.variables}
        for cuts in self.cuts:
            for branches in cuts.values():
                for _, edge, _, _ in branches:
                    for x in edge.monomial:
                        found[x].add(-edge.constant)
        return found

    @cached_property
    def negative_branch(self) -> tuple[int, State, Branch] | None:
        """The (level, state, branch) of the first live branch with a negative φ, or None."""
        return next((item for item in self.branches() if item[2].phi < 0), None)

    def path_sums(self, count: Callable[[int], int]) -> Iterator[dict[State, int]]:
        """For each height, yield each live state's sum, over paths to it, of ∏ `count`(φ).

        With `bool` this counts the paths, and with `abs` the copies, added or removed.
        """
        sums = {self.basis.root: 1}
        yield sums
        for cuts in self.cuts:
            above, sums = sums, {}
            for state, branches in cuts.items():
                for _, _, phi, reached in branches:
                    sums[reached] = sums.get(reached, 0) + above[state] * count(phi)
            yield sums

    def weights(self, height: int) -> dict[State, int]:
        """Map each live state at a height, in sorted order, to the sum of ∏ φ over paths to it."""
        if height not in self._weights:
            sums = next(islice(self.path_sums(pos), height, None))
            self._weights[height] = dict(sorted(sums.items()))
        return self._weights[height]

    def signed_path(self, state: State) -> list[Branch]:
        """A path through the hidden levels to a state, with the same sign as the state's weight."""
        path, weight = self.path(self.hidden_levels, state), self.weights(self.hidden_levels)[state]
        if sign_of(path) * weight >= 0:
            return path
        path, step = [], (state, 1 if weight > 0 else -1)
        for parents in reversed(self._signed_parents):
            step, branch = parents[step]
            path.append(branch)
        return path[::-1]

    @cached_property
    def _signed_parents(self) -> list[dict[_Signed, tuple[_Signed, Branch]]]:
        """For each hidden level, the first way to reach each state with each sign."""
        levels: list[dict[_Signed, tuple[_Signed, Branch]]] = []
        for cuts in self.cuts[: self.hidden_levels]:
            parents: dict[_Signed, tuple[_Signed, Branch]] = {}
            for state, sign in levels[-1] if levels else [(self.basis.root, 1)]:
                for branch in cuts[state]:
                    reached = branch.state, sign if branch.phi > 0 else -sign
                    parents.setdefault(reached, ((state, sign), branch))
            levels.append(parents)
        return levels

    def path(self, height: int, state: State) -> list[Branch]:
        """The first live path that reaches a state."""
        branches = []
        for parents in reversed(self._parents[:height]):
            state, branch = parents[state]
            branches.append(branch)
        return branches[::-1]

    @cached_property
    def bricks(self) -> dict[State, int]:
        """For each state above the drawn levels, how many bricks lie below it, added or removed."""
        return self._drawn_sums(abs)

    @cached_property
    def leaves(self) -> dict[State, int]:
        """For each state above the drawn levels, how many live terms lie below it."""
        return self._drawn_sums(bool)

    def _drawn_sums(self, count: Callable[[int], int]) -> dict[State, int]:
        sums = dict.fromkeys(self._parents[-1], 1)
        for cuts in reversed(self.cuts[self.hidden_levels :]):
            sums = {
                state: sum(count(branch.phi) * sums[branch.state] for branch in branches)
                for state, branches in cuts.items()
            }
        return sums

    def classes(self) -> dict[Class, int]:
        """Each class's added bricks minus its removed ones, by increasing k. Zeros are omitted."""
        counts: dict[Class, int] = {}
        for state, weight in self.weights(self.height).items():
            key = self.basis.class_of(state)
            counts[key] = counts.get(key, 0) + weight
        return {key: count for key, count in sorted(counts.items()) if count}

    @cached_property
    def has_equal_classes(self) -> bool:
        """Whether the identity can be grouped by class."""
        return self.basis.has_equal_classes(self.factors, list(self._parents[-1]))

    def class_formula(self, key: Class) -> Formula | None:
        return self.basis.class_formula(key, self.factors) if self.has_equal_classes else None

    def grouped_identity(self) -> list[tuple[Number, Formula]]:
        """Each class's coefficient and formula, greatest k first. Needs `has_equal_classes`.

        They sum to the box, which is `divisor` times the polynomial.
        """
        totals: dict[Class, Number] = {}
        for state, weight in self.weights(self.height).items():
            key = self.basis.class_of(state)
            totals[key] = totals.get(key, 0) + weight * self.basis.multiple(state)
        ordered = sorted(totals.items(), reverse=True)
        return [(n, self.basis.class_formula(key, self.factors)) for key, n in ordered if n]

    def listed_terms(self) -> list[Term] | None:
        """Every term, or None if there are too many to list."""
        few = self.degree <= limits.LISTED_FACTORS
        return self.terms() if few and self.nodes_per_height()[-1] <= limits.LISTED_TERMS else None

    def nodes_per_height(self) -> list[int]:
        """The size of each level of the whole tree, dead nodes included."""
        sizes = [1]
        for height in range(self.height):
            sizes.append(sizes[-1] * len(self.cut(height, self.basis.root)))
        return sizes

    def terms(self) -> list[Term]:
        """Every term, dead ones too, left first. This expands the tree."""
        paths: list[tuple[Branch, ...]] = [()]
        for height in range(self.height):
            paths = [
                (*path, branch)
                for path in paths
                for branch in self.cut(height, path[-1].state if path else self.basis.root)
            ]
        return [
            Term(
                self.basis.term([branch.bit for branch in path if branch.bit]),
                tuple(branch.edge for branch in path),
                prod(branch.phi for branch in path),
            )
            for path in paths
        ]

    def nodes(self, depth: int) -> Iterator[TreeNode]:
        """Every node down to a height, in the paper's order. This expands the tree."""
        row: list[tuple[Branch | None, bool]] = [(None, True)]
        number, free = 1, 2
        for height in range(depth + 1):
            below: list[tuple[Branch | None, bool]] = []
            for branch, live in row:
                state = branch.state if branch else self.basis.root
                cut = self.cut(height, state) if height < depth else ()
                below += [(child, live and child.phi != 0) for child in cut]
                bit, edge, phi = branch[:3] if branch else ("", None, 1)
                yield TreeNode(number, range(free, free + len(cut)), height, bit, edge, phi, live)
                number, free = number + 1, free + len(cut)
            row = below
