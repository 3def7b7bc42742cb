"""Lay out any disjoint cuboids that fill a box, such as a pinwheel, which has no layers or rows."""

from collections.abc import Sequence
from fractions import Fraction

from brick2mesh.core.blocks import Block, Run, Section
from brick2mesh.core.design import Condition, Cuboid, Design
from brick2mesh.core.edges import Edge, bare_factor
from brick2mesh.core.identity import Identity
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Factor, Number, Values, whole
from brick2mesh.core.subject import BasisName, Subject

Interval = tuple[Fraction, Fraction]


def lay_out_cuboids(
    cuboids: Sequence[Cuboid],
    identity: Identity,
    basis: BasisName,
    values: Values,
    thickness: Number,
) -> Layout:
    """The layout of some cuboids that fill the box of an identity, whose last factor runs along x.

    Cuboids of fewer than three edges get the `thickness` for the others. Bricks are placed from the
    bottom up, so each can be dropped in from above.
    """
    sides = identity.polynomial.factors[::-1]
    solids = [_pad_to_3d(cuboid, thickness) for cuboid in cuboids]
    solids.sort(key=lambda cuboid: [corner.value(values) for corner in cuboid.corner[::-1]])
    drawn = [cuboid for cuboid in solids if all(edge.value(values) for edge in cuboid.edges)]
    vanished = [cuboid for cuboid in solids if cuboid not in drawn]
    runs = zip(*(_runs_along(axis, drawn, values) for axis in range(3)), strict=True)
    blocks = tuple(
        Block(0, c.term, c.klass, own, index, 1, 1, c.sign, sum(edge.degree for edge in c.edges))
        for index, (c, own) in enumerate(zip(drawn, runs, strict=True))
    )
    section = Section(1, None, 1, len(drawn), len(vanished))
    subject = Subject(
        identity.polynomial,
        sides,
        values,
        basis,
        [section],
        identity=lambda: identity,
        formula=lambda block, _: drawn[block.first].formula,
        design=lambda _: _design([*drawn, *vanished], sides, values),
        noun="tile",
    )
    x, y, z = (max(block.runs[axis].end for block in blocks) for axis in range(3))
    return Layout(subject, (section,), (x, y, z), blocks, len(vanished), is_grid=False)


def _pad_to_3d(cuboid: Cuboid, thickness: Number) -> Cuboid:
    lacking = 3 - len(cuboid.edges)
    return cuboid._replace(
        corner=(*cuboid.corner, *[Factor(())] * lacking),
        edges=(*cuboid.edges, *[Edge.from_length(thickness)] * lacking),
    )


def _runs_along(axis: int, cuboids: Sequence[Cuboid], values: Values) -> list[Run]:
    """Each cuboid's extent along an axis, as a run of one copy."""
    starts = [Fraction(cuboid.corner[axis].value(values)) for cuboid in cuboids]
    edges = [cuboid.edges[axis] for cuboid in cuboids]
    intervals = [(at, at + edge.value(values)) for at, edge in zip(starts, edges, strict=True)]
    places = _places(set(intervals))
    return [
        Run(edge, "", False, low, high - low, 1, places[low, high], low)
        for edge, (low, high) in zip(edges, intervals, strict=True)
    ]


def _places(intervals: set[Interval]) -> dict[Interval, int]:
    """Number the intervals so that each has a greater number than any that lies wholly before it.

    An exploded view that offsets bricks by these numbers then separates every two that touch. Each
    number is the sum of the earliest and the latest rank that the interval could have, which keeps
    a long brick centred on the short ones beside it.
    """
    before = _chain_lengths(intervals)
    after = _chain_lengths({(-high, -low) for low, high in intervals})
    longest = max(before.values())
    return {(low, high): n + longest - after[-high, -low] for (low, high), n in before.items()}


def _chain_lengths(intervals: set[Interval]) -> dict[Interval, int]:
    """For each interval, the length of the longest chain of disjoint intervals before it."""
    found: dict[Interval, int] = {}
    for low, high in sorted(intervals):
        found[low, high] = max((n + 1 for (_, end), n in found.items() if end <= low), default=0)
    return found


def _design(cuboids: Sequence[Cuboid], sides: Sequence[Factor], values: Values) -> Design:
    """The `Design` of some cuboids, valid while no edge is negative and every side is positive."""
    edges = dict.fromkeys(edge.factor for c in cuboids for edge in c.edges if edge.degree)
    needs = [Condition(side, ">", 0) for side in dict.fromkeys(sides) if side.variables]
    needs += [Condition(edge, ">=", 0) for edge in edges if edge not in sides]
    floors = {}
    for x in values:
        own = [f for f in (*edges, *sides) if f.variables == (x,) and f.coefficient(x) > 0]
        roots = [whole(Fraction(-f.coefficient(""), f.coefficient(x))) for f in own]
        floors[x] = Condition(bare_factor(x), ">", max(roots, default=0))
    return Design(floors, [[need] for need in needs], cuboids=cuboids)
