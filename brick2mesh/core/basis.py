"""The interface of a basis: a rule for cutting a side, given the state reached so far."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from brick2mesh.core.blocks import Class
from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.polynomial import Factor, Formula, Number, Polynomial, Product, Values

State = Any
"""What a cut needs to know of the path above it. In most bases it is k, the count of left turns."""
Zeros = Mapping[str, set[Number]]
"""For each variable, the values at which an edge is 0. Above them all, no edge is negative."""


class Branch(NamedTuple):
    """`phi` copies of `edge`, leading to `state`. `bit` is its part of a term's name."""

    bit: str
    edge: Edge
    phi: int
    state: State


Cuts = Sequence[Mapping[State, Sequence[Branch]]]
"""For each height of a tree, the live branches below each live state."""


class Basis(ABC):
    """A rule for cutting a side. All behaviour that differs between bases belongs here.

    `ignored` maps each option that has no effect in this basis to the reason why. `too_small` is
    the message template that suggests its `working_values`. `noun` is what school books call one of
    its flat bricks, such as "tile", and is empty if they don't use this basis.
    """

    name: str
    roots: Sequence[int] | None = None
    root: State = 0
    ignored: Mapping[str, str] = {}
    too_small: str
    noun = ""

    @abstractmethod
    def sides(self, polynomial: Polynomial, unfold: bool) -> Product:
        """Rewrite the polynomial as a constant times the box's sides, or raise an error.

        A shifted basis writes each side as a·x + s, and the parts basis keeps the summands as
        written. `unfold` allows a negative slope or constant.
        """

    @abstractmethod
    def symbolic_sides(self, variables: Sequence[str], shifts: Sequence[Number]) -> Product:
        """The product of each variable plus its shift, where the shifts are SymPy's symbols."""

    @abstractmethod
    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        """The branches below a node, left first. `level` is j, counting factors from 1."""

    def best_order(self, factors: tuple[Factor, ...]) -> tuple[Factor, ...]:
        """An order of the factors that removes no brick, or the given order if there is none."""
        return factors

    def subtracts_as_written(self, factors: Sequence[Factor]) -> bool:
        """Whether a minus sign in a factor forces removed bricks, whatever the factors' order."""
        return False

    def parameters(self, factors: Sequence[Factor]) -> dict[str, list[int]]:
        """The factors' slopes and shifts, keyed by name, for a summary. Empty if there are none."""
        return {}

    def term(self, bits: Sequence[str]) -> str:
        """The name of the term whose path takes the branches with these `bits`."""
        return "".join(bits)

    def left_turns(self, term: str) -> list[int] | None:
        """The levels, from 1, where a term takes the left branch: 101 gives [1, 3].

        This is the set S in 'Building Bricks with Bricks'. None if the basis has no such set.
        """
        return None

    def listed_children(self, numbers: range) -> list[int] | None:
        """A node's child numbers for the tree table, or None if its left and right are enough."""
        return None

    def term_volume(self, edges: Collection[Edge]) -> Product:
        """The product of a term's edges, with the factors in the order used on its label."""
        return volume(edges)

    def class_of(self, state: State) -> Class:
        """The class of the terms that end in a state."""
        return (state,)

    def class_monomial(self, key: Class) -> Product | None:
        """The monomial that names a class, or None if classes are named by their k."""
        return None

    @abstractmethod
    def has_equal_classes(self, factors: Sequence[Factor], leaves: Sequence[State]) -> bool:
        """Whether the terms of each class are multiples of one formula."""

    @abstractmethod
    def class_formula(self, key: Class, factors: Sequence[Factor]) -> Formula:
        """The formula of which a class's terms are multiples, where `has_equal_classes` holds."""

    def multiple(self, state: State) -> Number:
        """The ratio of a term that ends in this state to its class's formula."""
        return 1

    def side_floor(self, variable: str, factors: Sequence[Factor]) -> Number:
        """A strict lower bound on a variable for the box to exist, whatever the other values."""
        return 0

    @abstractmethod
    def default_values(
        self, variables: Sequence[str], factors: Sequence[Factor], zeros: Zeros
    ) -> Values:
        """The values to use where the user gave none."""

    def oversized_edge(self, values: Values) -> Edge | None:
        """An edge with a power whose length at these values is outside the limits, or None."""
        return None

    def working_values(
        self, factors: Sequence[Factor], zeros: Zeros, cuts: Cuts, given: Values
    ) -> Values:
        """Values to suggest when the `given` ones make a side or an edge too short."""
        return self.default_values(list(given), factors, zeros)
