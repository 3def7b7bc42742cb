"""The basis of the classroom cubes, which cuts each factor into its summands."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import prod

from brick2mesh import limits
from brick2mesh.core.basis import Basis, Branch, State, Zeros
from brick2mesh.core.blocks import Class
from brick2mesh.core.edges import Edge, volume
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
from brick2mesh.core.sides import sign_put_back, summed_sides
from brick2mesh.errors import Phrase, RequestError

_RADIX = limits.DEGREE + 1
_HALVINGS = 12


class Parts(Basis):
    """Each summand is an edge, with φ = 1, or −1 if it is subtracted. The classes are the
    monomials.

    The state counts how often each distinct edge was taken, as the digits of one number, which
    makes a large tree twice as quickly as a tuple of counts.
    """

    name = "parts"
    ignored: Mapping[str, str] = {"order": "this basis keeps the written order"}
    too_small = "Values that work are {}."

    def __init__(self, polynomial: Polynomial) -> None:
        self.variables = polynomial.variables
        factors = sign_put_back(polynomial, unfold=False).factors
        summands = [part for factor in factors for part in factor.summands]
        edges = dict.fromkeys(map(_edge_of, summands))
        self.weights = {edge: _RADIX**place for place, edge in enumerate(reversed(edges))}
        letters = all(len(label) == 1 and label.isalpha() for label in map(_label, edges))
        self.joint = "" if letters else "*"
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
        for edge, times in self._taken(state):
            if edge.variable:
                exponents[edge.variable] += times
        return tuple(exponents.values())

    def has_equal_classes(self, factors: Sequence[Factor], leaves: Sequence[State]) -> bool:
        return True

    def class_formula(self, key: Class, factors: Sequence[Factor]) -> Formula:
        return self.class_monomial(key)

    def class_monomial(self, key: Class) -> Product:
        powers = zip(self.variables, key, strict=True)
        return Product(tuple(Factor.shifted(name, 0) for name, e in powers for _ in range(e)))

    def multiple(self, state: State) -> Number:
        """The product of the numbers in a term's summands, which its monomial leaves out."""
        sizes = ((volume([edge]).scale, n) for edge, n in self._taken(state) if n)
        return whole(Fraction(prod(size**times for size, times in sizes)))

    def default_values(
        self, variables: Sequence[str], factors: Sequence[Factor], zeros: Zeros
    ) -> Values:
        """Whole values that fall by 1 from variable to variable, and end on the degree.

        If a side is then not positive, the variables that are never subtracted rise. If that is not
        enough, those that are subtracted are halved until it is.
        """
        subtracted = {x for f in factors for c, names in f.summands if c < 0 for x in names}
        ranked = sorted(variables, key=lambda name: name in subtracted)
        values: dict[str, Number] = {x: len(factors) + i for i, x in enumerate(reversed(ranked))}
        rise = 0
        for factor in factors:
            if slope := sum(factor.coefficient(x) for x in variables if x not in subtracted):
                rise = max(rise, -factor.value(values) // slope + 1)
        values = {name: values[name] + (0 if name in subtracted else rise) for name in variables}
        for share in (Fraction(1, 2**halvings) for halvings in range(_HALVINGS)):
            trial = {x: whole(v * share) if x in subtracted else v for x, v in values.items()}
            if all(factor.value(trial) > 0 for factor in factors):
                return trial
        return values

    def _branch(self, part: Summand) -> Branch:
        edge = _edge_of(part)
        return Branch(_label(edge), edge, 1 if part.coefficient > 0 else -1, self.weights[edge])

    def _taken(self, state: State) -> Iterator[tuple[Edge, int]]:
        """Each distinct edge, and how often the paths to a state take it."""
        for edge in self.weights:
            state, times = divmod(state, _RADIX)
            yield edge, times


def _edge_of(part: Summand) -> Edge:
    return Edge.of(Factor((part._replace(coefficient=magnitude(part.coefficient)),)))


def _label(edge: Edge) -> str:
    if not edge.variable:
        return str(edge.constant)
    slope = edge.factor.slope
    return edge.variable if slope == 1 else f"{slope}{edge.variable}"
