"""Candidate bases that remove no brick, and values at which different bricks look different."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations, product
from math import ceil, gcd, inf, log

from brick2mesh.core.bases import Recipe
from brick2mesh.core.basis import Branch
from brick2mesh.core.construction import Construction
from brick2mesh.core.edges import UNIT, Edge
from brick2mesh.core.polynomial import Number, Polynomial, Values, whole
from brick2mesh.core.sides import sloped_sides

_LEAST_BESIDE_UNITS = 4
"""Below this, an edge x is too easily taken for a few unit edges."""
_RISES, _SPREADS = range(25), range(9)
"""What `distinct_values` tries adding to every variable, and between one and the next."""

_ROUND = [
    whole(tenths * Fraction(10) ** power)
    for power in range(-4, 8)
    for tenths in (10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90)
]
"""Round values for a grid's variables, from 0.001 to 900 million."""
_FINE = [
    *(value for value in _ROUND if Fraction(1, 100) <= value <= 1000),
    *(Fraction(n, 100) for n in (105, 110, 120, 130, 140, 160, 180, 350)),
]
"""Values for a variable that has powers, whose lengths change quickly near 1."""
_GRID_VARIABLES = 6
"""With more variables than this, no values give a grid's cells room for their labels."""
_LEGIBLE_SHARE, _AMPLE_SHARE = 1 / 20, 1 / 4
"""As shares of a grid's longest side: the shortest edge that fits a label, and an ample one."""
_AMPLE_POWER_SHARE = 1 / 6
"""The ample share in a grid with powers, where asking for more would only give awkward values."""
_SLAB_SIDES = (3, 30)
"""A thickness of 1 looks right if the longest side is in this range, in units."""
_SLAB_ASPECT = 8
"""Outside that range, the longest side is made about this many times the thickness."""
_ALIKE = 0.1
"""Edges whose lengths differ by less than this share look the same."""
_ALIKE_COST = 0.25
"""In a grid with powers, a pair of look-alike edges costs about as much as this share of room."""


def usual_recipes(polynomial: Polynomial) -> Iterator[Recipe]:
    """The recipes to try, best first. The last removes bricks only if a factor forces it to."""
    if polynomial.needs_parts:
        yield Recipe("parts")
    else:
        yield Recipe("binomial")
        yield constant_roots(polynomial)


def constant_roots(polynomial: Polynomial) -> Recipe:
    """The persistent basis with one root: the least whole r ≥ 0 at which no factor is negative."""
    sides = sloped_sides(polynomial, unfold=True)
    root = max(0, *(ceil(factor.root) for factor in sides.factors))
    return Recipe(roots=(root,)) if root else Recipe("power")


def distinct_values(construction: Construction, fixed: Values) -> Values | None:
    """Values near the present ones at which drawn edges of different formulas differ in length.

    Those in `fixed` are kept. Whole numbers are tried first, and then thirds, which in the binomial
    basis separate the edges of one variable at any degree. None if the search finds no such values.
    """
    tree, start = construction.drawn, construction.values
    edges = {
        b.edge for cuts in tree.cuts[tree.hidden_levels :] for cut in cuts.values() for b in cut
    }
    free = sorted((name for name in start if name not in fixed), key=start.__getitem__)
    least = _LEAST_BESIDE_UNITS if UNIT in edges else 0
    floor = max([0, *(least - start[name] for name in free)])
    # A hidden variable changes no length, so it need not differ from the others.
    ranked = [name for name in free if any(name in edge.monomial for edge in edges)]
    steps = product(_RISES if free else [0], _SPREADS if len(ranked) > 1 else [0])
    nearest = sorted(steps, key=lambda step: step[0] + step[1] * (len(ranked) - 1))
    extras: list[Number] = [0, Fraction(1, 3)]
    for extra, (rise, spread) in product(extras, nearest):
        lift = floor + extra + rise
        drawn = {x: start[x] + lift + spread * rank for rank, x in enumerate(ranked)}
        if _differ(edges, {**start, **drawn}):
            values = {**start, **{x: start[x] + lift for x in free}, **drawn}
            if construction.unfolded or all(side.value(values) > 0 for side in tree.factors):
                return values
    return None


def _differ(edges: Iterable[Edge], values: Values) -> bool:
    """Whether no two of the edges have the same length at these values."""
    # Lengths are kept in lowest terms as two integers, which is several times quicker to hash.
    seen: set[tuple[int, int]] = set()
    for edge in edges:
        above, below = edge.numerator(values).as_integer_ratio()
        shared = gcd(above, edge.divisor)
        if (length := (above // shared, below * edge.divisor // shared)) in seen:
            return False
        seen.add(length)
    return True


def tile_values(construction: Construction, fixed: Values) -> Values:
    """Values for algebra tiles: 13/3, 17/3, 22/3 and so on, in steps of about 3/2.

    They avoid whole numbers, as pupils would take an x tile that is 4 units long for a bar of 4.
    """
    free = [name for name in construction.values if name not in fixed]
    lengths = {name: Fraction(13 + 9 * rank // 2, 3) for rank, name in enumerate(free)}
    return {**construction.values, **lengths}


def grid_values(construction: Construction, fixed: Values) -> Values | None:
    """Round values that make the cells of a grid large enough for their labels, if possible.

    This is coordinate descent in two passes: each variable in turn takes its best value from
    `_ROUND` or `_FINE`.
    """
    values, basis = construction.values, construction.tree.basis
    sides = _grid_sides(construction)
    drawn = {name for side in sides for branch in side for name in branch.edge.monomial}
    free = [name for name in values if name in drawn and name not in fixed]
    if len(free) > _GRID_VARIABLES:
        found = distinct_values(construction, fixed)
        return None if found and basis.oversized_edge(found) else found
    is_linear = construction.polynomial.is_linear
    candidates, merit = (_ROUND, _grid_merit) if is_linear else (_FINE, _power_merit)
    for name in free * min(2, len(free)):
        start = values[name]
        nearest = sorted([start, *candidates], key=lambda value: abs(log(value / start)))
        floats = {other: float(value) for other, value in values.items()}
        merits = {value: merit(sides, {**floats, name: float(value)}) for value in nearest}
        trials = ({**values, name: v} for v in sorted(merits, key=merits.__getitem__, reverse=True))
        values = next(trial for trial in trials if not basis.oversized_edge(trial))
    return values


def slab_thickness(construction: Construction, values: Values) -> Number | None:
    """A round thickness for a flat grid, or None if a thickness of 1 already looks right."""
    sides = _grid_sides(construction)
    longest = max(sum(abs(b.phi) * b.edge.value(values) for b in side) for side in sides)
    if len(sides) == 3 or longest <= 0 or _SLAB_SIDES[0] <= longest <= _SLAB_SIDES[1]:
        return None
    return min(_ROUND, key=lambda thickness: abs(log(thickness * _SLAB_ASPECT / longest)))


def _grid_sides(construction: Construction) -> list[list[Branch]]:
    """The branches of each drawn side. In a grid they are the same for every state."""
    tree = construction.drawn
    return [next(iter(cuts.values())) for cuts in tree.cuts[tree.hidden_levels :]]


def _grid_merit(sides: list[list[Branch]], values: dict[str, float]) -> tuple[float, ...]:
    """Score how legible a grid is, as a tuple with the most important criterion first."""
    lengths = _lengths(sides, values)
    shares = _shares(sides, lengths)
    return (
        -_alike_pairs(shares),
        sum(share >= _LEGIBLE_SHARE for share in shares.values()),
        round(sum(log(min(share, _AMPLE_SHARE)) for share in shares.values()), 1),
        sum(sum(b.phi * lengths[b.edge] for b in side) > 0 for side in sides),
        sum(value.is_integer() for value in values.values()),
    )


def _power_merit(sides: list[list[Branch]], values: dict[str, float]) -> tuple[float, ...]:
    """Score a grid with powers. Room is scarce there, so the shortest edge matters most."""
    shares = _shares(sides, _lengths(sides, values))
    # A length that overflows leaves shares of 0 or NaN.
    if not shares or not all(share > 0 for share in shares.values()):
        return (-inf,)
    room = log(min(*shares.values(), _AMPLE_POWER_SHARE))
    alike = _alike_pairs(shares)
    return (
        round(room - _ALIKE_COST * min(alike, 2), 1),
        -alike,
        sum(value.is_integer() for value in values.values()),
    )


def _lengths(sides: list[list[Branch]], values: dict[str, float]) -> dict[Edge, float]:
    edges = (branch.edge for side in sides for branch in side)
    return {edge: float(edge.numerator(values)) for edge in edges}  # type: ignore[arg-type]


def _shares(sides: list[list[Branch]], lengths: dict[Edge, float]) -> dict[Edge, float]:
    """Each edge's share of the longest side."""
    # A value that the user set may leave an edge with no length, whatever the other values are.
    drawn = {edge: length for edge, length in lengths.items() if length > 0}
    longest = max(sum(abs(b.phi) * drawn.get(b.edge, 0) for b in side) for side in sides)
    return {edge: length / longest for edge, length in drawn.items()}


def _alike_pairs(shares: dict[Edge, float]) -> int:
    """How many pairs of edges look the same, though their monomials differ."""
    logs = [(edge.monomial, log(share)) for edge, share in shares.items()]
    return sum(x != y and abs(a - b) < _ALIKE for (x, a), (y, b) in combinations(logs, 2))
