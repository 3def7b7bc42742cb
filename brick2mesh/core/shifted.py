"""The base class of the binomial and the persistent bases, which cut a side a·x + s in two."""

from collections.abc import Sequence

from brick2mesh.core.basis import Basis, Cuts, State, Zeros
from brick2mesh.core.order import buildable_order
from brick2mesh.core.polynomial import Factor, Number, Polynomial, Product, Values
from brick2mesh.core.sides import sloped_sides


class ShiftedBasis(Basis):
    """A basis whose terms are strings of bits, with 1 for a left turn and 0 for a right one."""

    too_small = "The value is too small. The least above it that works is {}."

    def sides(self, polynomial: Polynomial, unfold: bool) -> Product:
        return sloped_sides(polynomial, unfold)

    def symbolic_sides(self, variables: Sequence[str], shifts: Sequence[Number]) -> Product:
        return Product(tuple(map(Factor.shifted, variables, shifts)))

    def best_order(self, factors: tuple[Factor, ...]) -> tuple[Factor, ...]:
        return buildable_order(self, factors) or factors

    def parameters(self, factors: Sequence[Factor]) -> dict[str, list[int]]:
        slopes, shifts = [f.slope for f in factors], [f.shift for f in factors]
        return {"shifts": shifts} if set(slopes) == {1} else {"slopes": slopes, "shifts": shifts}

    def left_turns(self, term: str) -> list[int]:
        return [level for level, bit in enumerate(term, 1) if bit == "1"]

    def has_equal_classes(self, factors: Sequence[Factor], leaves: Sequence[State]) -> bool:
        numeric = all(isinstance(factor.shift, int) for factor in factors)
        return numeric and len({factor.variable for factor in factors}) == 1

    def side_floor(self, variable: str, factors: Sequence[Factor]) -> Number:
        return max((factor.root for factor in factors if factor.variable == variable), default=0)

    def default_values(
        self, variables: Sequence[str], factors: Sequence[Factor], zeros: Zeros
    ) -> Values:
        """Give all variables the least integer ≥ the degree that makes sides and edges positive."""
        points = [max(values) for values in zeros.values() if values]
        points += [factor.root // 1 for factor in factors if factor.slope > 0]
        return dict.fromkeys(variables, max(len(factors), max(points) + 1))

    def working_values(
        self, factors: Sequence[Factor], zeros: Zeros, cuts: Cuts, given: Values
    ) -> Values:
        """The given values, with those that are too small raised to the least that works."""
        points = {name: set(zeros.get(name, ())) for name in given}
        for factor in factors:
            points[factor.variable].add(factor.root // 1 + 1)
        safe = {name: max(found | {given[name]}) for name, found in points.items()}
        if len(set(given.values())) == 1:
            safe = dict.fromkeys(given, max(safe.values()))
        # A value can start to work only where an edge or a side crosses 0, so try just those.
        for point in sorted(set().union(*points.values())):
            trial = {name: max(value, min(point, safe[name])) for name, value in given.items()}
            if all(factor.value(trial) > 0 for factor in factors) and self._edges_hold(cuts, trial):
                return trial
        return safe

    def _edges_hold(self, levels: Cuts, values: Values) -> bool:
        """Whether no edge is negative, ignoring those below an edge of 0."""
        states = {self.root}
        for cuts in levels:
            edges = [(b.edge.numerator(values), b.state) for state in states for b in cuts[state]]
            if any(length < 0 for length, _ in edges):
                return False
            states = {state for length, state in edges if length}
        return True
