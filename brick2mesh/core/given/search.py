"""Search for a packing of a box with bricks whose lengths are whole numbers.

A face of a brick can lie only where its distances to both walls are sums of edges. Those planes cut
the box into cells, and a set of cells is held as a bitmask.

Each corner of the empty space must be the corner of some brick. So each kind is tried at one corner
in each orientation, and the search backtracks when nothing fits. The first round always takes the
lowest, then nearest, then leftmost corner, which gives tidy packings. Later rounds take the corner
where fewest bricks fit, which finds dead ends far sooner.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations, product
from math import prod
from operator import add
from random import Random
from typing import NamedTuple

Lengths = tuple[int, ...]
"""A length or a position for each axis, with z first, so that tuples sort from the bottom up."""
Facing = tuple[int, ...]
"""For each axis, 1 if the space at a corner lies toward greater values, and otherwise −1."""

_ROUND_WORK = 10_000
"""The work of the first round. Each later one has half as much again, and starts afresh in another
order, since a search that starts badly can take very long to recover."""
_CELLS_PER_WORK = 4_000
"""A fit test costs one more unit of work for each this many cells in the box."""
_LISTING_WORK = 8
"""Working out the cells of a brick takes as long as this many tests."""
_MOST_SUMS, _MOST_CELLS = 20_000, 4_000_000
"""The search gives up past these sizes, which bounds its memory."""


class Placed(NamedTuple):
    """A placed brick: the index of its kind, and its minimum and maximum corners."""

    kind: int
    low: Lengths
    high: Lengths


class GaveUpError(Exception):
    """The search has used up its budget."""


class Budget:
    """The work that is left, counted in fit tests and not in time, so that runs are deterministic.

    Work that is spent is also taken from the `parent` budget, if there is one.
    """

    def __init__(self, work: int, parent: "Budget | None" = None) -> None:
        self.work, self.parent = work, parent

    def spend(self, work: int) -> None:
        self.work -= work
        if self.parent:
            self.parent.spend(work)
        if self.work < 0:
            raise GaveUpError


def find_packing(
    box: Lengths, kinds: Sequence[tuple[Lengths, int]], budget: Budget
) -> list[Placed] | None:
    """Fill a box with bricks. Each of `kinds` is (edges, count), and earlier ones are preferred.

    Returns None if there is no packing, and raises `GaveUpError` if the budget ends first.
    """
    sums = _edge_sums(kinds, max(box), budget)
    planes = [sorted(at for at in sums if side - at in sums) for side in box]
    turns = [
        (kind, turn)
        for kind, (edges, _) in enumerate(kinds)
        for turn in sorted(set(permutations(edges)))
        if all(side - edge in sums for side, edge in zip(box, turn, strict=True))
    ]
    if len({kind for kind, _ in turns}) < len(kinds):
        return None
    if prod(map(len, planes)) > _MOST_CELLS:
        raise GaveUpError
    search, counts, work = _Cells(planes, turns), tuple(n for _, n in kinds), _ROUND_WORK
    while True:
        search.budget = Budget(work * search.test_work, budget)
        try:
            return search.fill(search.everything, counts)
        except GaveUpError:
            budget.spend(0)
        search.restart()
        work += work // 2


class _Cells:
    """The backtracking search over a grid of cells.

    `planes` are where faces may lie on each axis, and `turns` are each kind's orientations. Each
    axis ends with a sentinel cell that is never empty. Bit shifts run from one row into the next,
    so it serves as the wall at both ends.
    """

    budget: Budget

    def __init__(self, planes: list[list[int]], turns: list[tuple[int, Lengths]]) -> None:
        self.planes, self.turns = planes, turns
        self.numbers = [{at: number for number, at in enumerate(own)} for own in planes]
        self.strides = [prod(map(len, planes[axis + 1 :])) for axis in range(len(planes))]
        self.test_work = 1 + prod(map(len, planes)) // _CELLS_PER_WORK
        self.everything = self._cells([range(len(own) - 1) for own in planes])
        self.bricks_at = cache(self._bricks_at)
        self.dead_ends: set[tuple[int, tuple[int, ...]]] = set()
        self.chance: Random | None = None

    def restart(self) -> None:
        self.chance = self.chance or Random(0)

    def fill(self, empty: int, left: tuple[int, ...]) -> list[Placed] | None:
        """Fill the bitmask of `empty` cells, given how many bricks of each kind are `left`."""
        if not empty:
            return []
        if (empty, left) in self.dead_ends:
            return None
        fewest: list[tuple[Placed, int]] | None = None
        for cell, facing in self._corners(empty):
            bricks = self.bricks_at(cell, facing)
            self.budget.spend((_LISTING_WORK + len(bricks)) * self.test_work)
            fitting = [(b, cells) for b, cells in bricks if left[b.kind] and cells & empty == cells]
            if fewest is None or len(fitting) < len(fewest):
                fewest = fitting
            if not self.chance or len(fewest) < 2:
                break
        assert fewest is not None, "any cells have a corner"
        if chance := self.chance:
            fewest.sort(key=lambda item: (item[0].kind + 1) * (1 + chance.random()))
        for brick, cells in fewest:
            fewer = tuple(count - (kind == brick.kind) for kind, count in enumerate(left))
            if (others := self.fill(empty ^ cells, fewer)) is not None:
                return [brick, *others]
        self.dead_ends.add((empty, left))
        return None

    def _corners(self, empty: int) -> Iterator[tuple[int, Facing]]:
        """Yield each corner cell of the empty space with its `Facing`, the lowest corner first."""
        for facing in product((1, -1), repeat=len(self.planes)):
            found = empty
            for step, stride in zip(facing, self.strides, strict=True):
                found &= ~(empty << stride if step > 0 else empty >> stride)
            self.budget.spend(_LISTING_WORK * self.test_work)
            while found:
                yield (lowest := found & -found).bit_length() - 1, facing
                found ^= lowest

    def _bricks_at(self, cell: int, facing: Facing) -> list[tuple[Placed, int]]:
        """Each brick with a corner in this cell and its faces on the planes, and its bitmask."""
        axes = zip(self.planes, self.strides, facing, strict=True)
        corner = [own[cell // stride % len(own) + (step < 0)] for own, stride, step in axes]
        found = []
        for kind, turn in self.turns:
            low = tuple(
                at - edge * (f < 0) for at, edge, f in zip(corner, turn, facing, strict=True)
            )
            high = tuple(map(add, low, turn))
            ends = list(zip(self.numbers, low, high, strict=True))
            self.budget.spend(_LISTING_WORK)
            if all(start in own and end in own for own, start, end in ends):
                self.budget.spend(_LISTING_WORK * self.test_work)
                spans = [range(own[start], own[end]) for own, start, end in ends]
                found.append((Placed(kind, low, high), self._cells(spans)))
        return found

    def _cells(self, spans: Sequence[range]) -> int:
        """The bitmask of a cuboid. One bit is repeated along each axis, doubling at each step."""
        cells = 1
        for span, stride in zip(spans[::-1], self.strides[::-1], strict=True):
            done = 1
            while (more := min(done, len(span) - done)) > 0:
                cells |= cells << more * stride
                done += more
            cells <<= span.start * stride
        return cells


def _edge_sums(kinds: Sequence[tuple[Lengths, int]], longest: int, budget: Budget) -> set[int]:
    """Every length up to the `longest` that a row of bricks can have."""
    sums = {0}
    for edges, count in kinds:
        new = sums
        for _ in range(count):
            budget.spend(1 + len(new))
            new = {n + edge for n in new for edge in edges if n + edge <= longest} - sums
            sums = sums | new
            if len(sums) > _MOST_SUMS:
                raise GaveUpError
    return sums
