"""Build a construction's `Design`: its cuts as formulas, and the conditions on its values."""

from collections.abc import Iterator, Sequence

from brick2mesh.core.basis import Branch, State
from brick2mesh.core.blocks import Section
from brick2mesh.core.construction import Construction
from brick2mesh.core.design import Condition, Design, Grid, Slab
from brick2mesh.core.edges import Edge, bare_factor
from brick2mesh.core.polynomial import Factor, Number

Zero = tuple[str, Number]
"""A variable, and the value of it at which some edge is 0."""


def tree_design(
    construction: Construction, thickness: Number, sections: Sequence[Section]
) -> Design:
    """The `Design` of some sections, including bricks that vanish at the present values."""
    tree, conditions = construction.drawn, _Conditions(construction)

    def slabs(axis: int, state: State) -> tuple[Slab, ...]:
        branches: Sequence[Branch] = [Branch("", Edge.from_length(thickness), 1, state)]
        if (height := tree.height - 1 - axis) >= 0:
            branches = construction.in_placing_order(tree.cuts[height][state])
        return tuple(
            Slab(
                bit,
                edge,
                abs(phi) if construction.recipe.unfold else phi,
                phi < 0,
                slabs(axis - 1, reached) if axis else (),
            )
            for bit, edge, phi, reached in branches
        )

    grids = [
        Grid(
            section,
            slabs(2, section.state),
            construction.section_sign(section.state) < 0,
            conditions.section_conditions(section.state),
        )
        for section in sections
    ]
    floors = {x: conditions.floor(x) for x in construction.values}
    return Design(floors, list(conditions.model_conditions()), grids)


class _Conditions:
    """Works out the conditions on the values under which a model, and each section, exists."""

    def __init__(self, construction: Construction) -> None:
        self.tree, self.unfold = construction.drawn, construction.recipe.unfold
        self.values = construction.values
        self.lost: dict[State, set[Zero]] = {self.tree.basis.root: set()}
        """For each section, the zeros that lie on every path to it, and so make it vanish."""
        self.hidden_edges: dict[Zero, set[Zero]] = {}
        """For each hidden edge, the zeros that lie on every path to it, and so remove it."""
        self.hidden_powers: dict[Factor, None] = {}
        """The hidden edges that are not linear, so that their zeros do not decide their signs."""
        for cuts in self.tree.cuts[: self.tree.hidden_levels]:
            below: dict[State, set[Zero]] = {}
            for state, branches in cuts.items():
                above = self.lost[state]
                for _, edge, _, reached in branches:
                    own = {(x, -edge.constant) for x in edge.factor.variables}
                    if edge.degree > 1:
                        self.hidden_powers[edge.factor] = None
                    else:
                        for zero in own:
                            self.hidden_edges[zero] = self.hidden_edges.get(zero, above) & above
                    below[reached] = below.get(reached, above | own) & (above | own)
            self.lost = below

    def floor(self, x: str) -> Condition:
        """A variable's lower bound, above which no edge is negative and every side is positive."""
        edges = max(self.tree.zeros.get(x, ()), default=0)
        sides = edges if self.unfold else self.tree.basis.side_floor(x, self.tree.factors)
        return Condition(bare_factor(x), ">=" if edges > sides else ">", max(sides, edges))

    def section_conditions(self, state: State) -> list[Condition]:
        """The conditions under which no hidden edge of a section is 0."""
        zeros = sorted(self.lost[state])
        return [Condition(bare_factor(x), "!=", n) for x, n in zeros if self._allows(x, n)]

    def model_conditions(self) -> Iterator[list[Condition]]:
        """Yield the conditions that no hidden edge is negative and, unless unfolded, no side ≤ 0.

        Each list holds alternatives, of which one must be met.
        """
        if not self.unfold:
            yield from ([Condition(side, ">", 0)] for side in dict.fromkeys(self.tree.factors))
        for power in self.hidden_powers:
            yield [Condition(power, ">=", 0)]
        for x, value in self.values.items():
            zeros = sorted(n for name, n in self.hidden_edges if name == x)
            if zeros and self._allows(x, zeros[-1]):
                lower = self._lower_values(x, zeros)
                # Another variable's zero may have cut off the edge at the values exported.
                lower += [value] if value < zeros[-1] and value not in lower else []
                exceptions = (Condition(bare_factor(x), "==", n) for n in lower)
                yield [Condition(bare_factor(x), ">=", zeros[-1]), *exceptions]

    def _lower_values(self, x: str, zeros: list[Number]) -> list[Number]:
        """The lower zeros at which x is still valid, as they cut off every negative hidden edge."""
        return [
            zero
            for index, zero in enumerate(zeros[:-1])
            if self._allows(x, zero)
            if all((x, zero) in self.hidden_edges[x, later] for later in zeros[index + 1 :])
        ]

    def _allows(self, x: str, value: Number) -> bool:
        """Whether this value of x keeps positive every side whose only variable is x."""
        sides = (side for side in set(self.tree.factors) if side.variables == (x,))
        return self.unfold or all(side.value({x: value}) > 0 for side in sides)
