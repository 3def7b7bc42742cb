"""The basis of the classroom cubes, which cuts each factor into its summands."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import prod

from brick2mesh import limits
from brick2mesh.core.basis import Basis, Branch, State, Zeros
from brick2mesh.core.blocks import Class
from brick2mesh.core.edges import Edge, bare_factor, volume
from brick2mesh.core.polynomial import (
    Factor,
    Formula,
    Number,
    Polynomial,
    Product,
    Summand,
    Values,
    magnitude,
    whole,
)
from brick2mesh.core.sides import restore_sign, summed_sides
from brick2mesh.errors import Phrase, RequestError

_RADIX = limits.DEGREE + 1
_HALVINGS = 12
"""How many times the search for default values may halve the subtracted variables."""
_RISES = (*range(8), *(2**power for power in range(3, 30)))
"""The amounts that it tries adding to the other variables: small steps, and then doublings."""


class Parts(Basis):
    """Each summand is an edge, with φ = 1, or −1 if it is subtracted. Classes are monomials.

    The state counts how often each distinct edge was taken, packed as the digits of one integer in
    base `_RADIX`. That builds a large tree twice as fast as a tuple of counts does.
    """

    name = "parts"
    noun = "tile"
    ignored: Mapping[str, str] = {"order": "this basis keeps the written order"}
    too_small = "Values that work are {}."

    def __init__(self, polynomial: Polynomial) -> None:
        factors = restore_sign(polynomial, unfold=False).factors
        written = tuple(dict.fromkeys(name for factor in factors for name in factor.variables))
        self.variables = polynomial.variables if polynomial.is_linear else written
        """The order of the variables in a monomial."""
        summands = [part for factor in factors for part in factor.summands]
        edges = dict.fromkeys(map(_edge_of, summands))
        self.weights = {edge: _RADIX**place for place, edge in enumerate(reversed(edges))}
        self.powers = [edge for edge in edges if edge.degree > 1]
        letters = all(len(label) == 1 and label.isalpha() for label in map(self._label, edges))
        self.joint = "" if letters else "*"
        self.sizes = {edge: volume([edge]).scale for edge in edges}
        self.from_root = cache(lambda factor: list(map(self._branch, factor.summands)))

    def sides(self, polynomial: Polynomial, unfold: bool) -> Product:
        return summed_sides(polynomial, unfold)

    def symbolic_sides(self, variables: Sequence[str], shifts: Sequence[Number]) -> Product:
        cause = Phrase("{symbolic} needs a basis with shifts, and {} has none", self.name)
        raise RequestError(cause)

    def cut(self, level: int, state: State, factor: Factor) -> tuple[Branch, ...]:
        branches = self.from_root(factor)
        return tuple(Branch(bit, edge, phi, state + step) for bit, edge, phi, step in branches)

    def subtracts_as_written(self, factors: Sequence[Factor]) -> bool:
        return any(part.coefficient < 0 for factor in factors for part in factor.summands)

    def term(self, bits: Sequence[str]) -> str:
        return self.joint.join(bits)

    def listed_children(self, numbers: range) -> list[int]:
        return list(numbers)

    def term_volume(self, edges: Collection[Edge]) -> Product:
        factors, scale = volume(edges)
        ordered = sorted(factors, key=lambda factor: self.variables.index(factor.variable))
        return Product(tuple(ordered), scale)

    def class_of(self, state: State) -> Class:
        exponents = dict.fromkeys(self.variables, 0)
        for edge, times in self._edge_counts(state):
            for name in edge.monomial:
                exponents[name] += times
        return tuple(exponents.values())

    def has_equal_classes(self, factors: Sequence[Factor], leaves: Sequence[State]) -> bool:
        return True

    def class_formula(self, key: Class, factors: Sequence[Factor]) -> Formula:
        return self.class_monomial(key)

    def class_monomial(self, key: Class) -> Product:
        powers = zip(self.variables, key, strict=True)
        return Product(tuple(bare_factor(name) for name, e in powers for _ in range(e)))

    def multiple(self, state: State) -> Number:
        """The product of the coefficients of a term's summands, which its monomial leaves out."""
        return whole(prod(self.sizes[edge] ** times for edge, times in self._edge_counts(state)))

    def default_values(
        self, variables: Sequence[str], factors: Sequence[Factor], zeros: Zeros
    ) -> Values:
        """Consecutive whole values in descending order, of which the last is the degree.

        If a side is then not positive, the variables that are not subtracted are increased. If that
        is not enough, the subtracted ones are halved until it is. If a high power would be too
        long, the search starts with every value at 1.
        """
        sides = list(dict.fromkeys(factors))
        subtracted = {name for side in sides for name in _subtracted_variables(side)}
        ranked = sorted(variables, key=lambda name: name in subtracted)
        start: Values = {x: len(factors) + i for i, x in enumerate(reversed(ranked))}
        if self.oversized_edge(start):
            start = dict.fromkeys(variables, 1)
        rises = [0]
        for side in sides:
            slope = sum(side.coefficient(x) for x in variables if x not in subtracted)
            if slope and side.degree == 1:
                rises[0] = max(rises[0], -side.value(start) // slope + 1)
        if any(side.degree > 1 for side in sides):
            rises = [rises[0] + more for more in _RISES]

        def trial_values(halvings: int, rise: int) -> Values:
            share = Fraction(1, 2**halvings)
            return {
                x: whole(start[x] * share) if x in subtracted else start[x] + rise
                for x in variables
            }

        for halvings in range(_HALVINGS):
            for rise in rises:
                if self.oversized_edge(trial := trial_values(halvings, rise)):
                    break
                if all(side.value(trial) > 0 for side in sides):
                    return trial
        return trial_values(0, rises[0])

    def oversized_edge(self, values: Values) -> Edge | None:
        for edge in self.powers:
            length = abs(edge.value(values))
            in_range = Fraction(1, limits.EDGE) <= length <= limits.EDGE
            if length and (not in_range or length.denominator >= 10**limits.DIGITS):
                return edge
        return None

    def _branch(self, part: Summand) -> Branch:
        edge = _edge_of(part)
        return Branch(
            self._label(edge), edge, 1 if part.coefficient > 0 else -1, self.weights[edge]
        )

    def _label(self, edge: Edge) -> str:
        """An edge's part of a term's name, such as 3x^2y."""
        if not edge.monomial:
            return str(edge.constant)
        powers = (x if n == 1 else f"{x}^{n}" for x, n in Counter(edge.monomial).items())
        text = ("" if all(len(name) == 1 for name in self.variables) else "*").join(powers)
        coefficient = edge.factor.summands[0].coefficient
        return text if coefficient == 1 else f"{coefficient}{text}"

    def _edge_counts(self, state: State) -> Iterator[tuple[Edge, int]]:
        """Decode a state: yield each edge that a path to it takes, and how many times."""
        for edge in self.weights:
            state, times = divmod(state, _RADIX)
            if times:
                yield edge, times


def _edge_of(part: Summand) -> Edge:
    return Edge.of(Factor((part._replace(coefficient=magnitude(part.coefficient)),)))


def _subtracted_variables(side: Factor) -> Iterator[str]:
    """The variables whose highest power in a side is subtracted."""
    for name in side.variables:
        coefficient, _ = max(
            side.summands, key=lambda s: (s.monomial.count(name), s.coefficient < 0)
        )
        if coefficient < 0:
            yield name
