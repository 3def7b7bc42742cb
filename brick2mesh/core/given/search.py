"""Search for a packing of a box with bricks whose lengths are whole numbers.

The lowest, then nearest, then leftmost empty corner must be the corner of some brick. So each kind
is tried there in each orientation, and the search backtracks when nothing fits.

The empty space is held as its corners, each with a sign: a cuboid is +1 at its least corner, and
the sign changes along each edge. Placing a brick subtracts its corners. The least corner that
remains is the next to fill, and when none remains the box is full.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations, product
from operator import add, lt, sub
from random import Random
from typing import NamedTuple

Lengths = tuple[int, ...]
"""A length or a position for each axis, with z first, so that tuples sort from the bottom up."""

_FIRST_ROUND = 6_000
"""The work of the first round. Each later one starts afresh in another order, with half as much
again, since a search that starts badly can take very long to recover."""
_PLACING_WORK = 12
"""Placing a brick takes about as long as comparing it with this many others."""
_MOST_SUMS = 20_000
"""If the edges have more sums than this, the sums are not used to rule out places."""


class Placed(NamedTuple):
    """A brick of some kind, from its least corner to its greatest."""

    kind: int
    low: Lengths
    high: Lengths


class GaveUpError(Exception):
    """The search has done all the work that it may."""


class Budget:
    """The work that is left. It is counted in comparisons, so that every run ends the same way."""

    def __init__(self, work: int) -> None:
        self.work = work

    def spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0:
            raise GaveUpError


def find_packing(
    box: Lengths, kinds: Sequence[tuple[Lengths, int]], budget: Budget
) -> list[Placed] | None:
    """Fill a box with so many bricks of each of some edges, trying the kinds in the order given.

    Returns None if there is no packing, and raises `GaveUpError` if the budget ends first.
    """
    search, chance, work = _Search(box, kinds, budget), Random(0), _FIRST_ROUND
    if {kind for kind, _ in search.turns} != set(range(len(kinds))):
        return None
    while True:
        allowed = min(work, budget.work)
        try:
            return search.run(own := Budget(allowed))
        except GaveUpError:
            search.turns.sort(key=lambda _: chance.random())
            work += work // 2
        finally:
            budget.spend(min(allowed - own.work, allowed + 1))


class _Search:
    """`turns` are the orientations of each kind that fit in the box, in the order to try them."""

    def __init__(self, box: Lengths, kinds: Sequence[tuple[Lengths, int]], budget: Budget) -> None:
        self.box, self.counts = box, [count for _, count in kinds]
        self.sums = _edge_sums(kinds, max(box), budget)
        self.turns = [
            (kind, turn)
            for kind, (edges, _) in enumerate(kinds)
            for turn in sorted(set(permutations(edges)))
            if all(self._can_fill(side - edge) for side, edge in zip(box, turn, strict=True))
        ]
        self.dead_ends: set[object] = set()

    def run(self, budget: Budget) -> list[Placed] | None:
        corners = dict(_signed_corners((0,) * len(self.box), self.box))
        return self._fill(corners, tuple(self.counts), [], budget)

    def _fill(
        self, corners: dict[Lengths, int], left: tuple[int, ...], near: list[Placed], budget: Budget
    ) -> list[Placed] | None:
        """Fill the space that has some `corners`. `near` are the bricks that may be in the way."""
        if not corners:
            return []
        budget.spend(_PLACING_WORK + len(corners) // 2 + 2 * len(near))
        state = frozenset(corners.items()), left
        if state in self.dead_ends:
            return None
        low = min(corners)
        near = [brick for brick in near if brick.high[0] > low[0]]
        room = self._room(low, near)
        for kind, turn in self.turns:
            budget.spend(1)
            if not left[kind] or not all(map(self._can_fill, map(sub, room, turn))):
                continue
            budget.spend(len(near))
            high = tuple(map(add, low, turn))
            if any(all(map(lt, b.low, high)) and all(map(lt, low, b.high)) for b in near):
                continue
            brick, rest = Placed(kind, low, high), dict(corners)
            for corner, sign in _signed_corners(low, high):
                if total := rest.pop(corner, 0) - sign:
                    rest[corner] = total
            fewer = (*left[:kind], left[kind] - 1, *left[kind + 1 :])
            if (others := self._fill(rest, fewer, [*near, brick], budget)) is not None:
                return [brick, *others]
        self.dead_ends.add(state)
        return None

    def _room(self, low: Lengths, near: list[Placed]) -> Lengths:
        """How far it is along each axis from an empty corner to a brick or a wall."""
        ends = list(self.box)
        for _, start, end in near:
            misses = [axis for axis, at in enumerate(low) if not start[axis] <= at < end[axis]]
            if len(misses) == 1 and low[axis := misses[0]] < start[axis]:
                ends[axis] = min(ends[axis], start[axis])
        return tuple(map(sub, ends, low))

    def _can_fill(self, length: int) -> bool:
        return length in self.sums if self.sums else length >= 0


def _signed_corners(low: Lengths, high: Lengths) -> Iterator[tuple[Lengths, int]]:
    corners = product(*zip(low, high, strict=True))
    return ((corner, -1 if n.bit_count() % 2 else 1) for n, corner in enumerate(corners))


def _edge_sums(kinds: Sequence[tuple[Lengths, int]], longest: int, budget: Budget) -> set[int]:
    """Every length up to the `longest` that a row of bricks can have. Empty if too many."""
    sums = {0}
    for edges, count in kinds:
        new = sums
        for _ in range(count):
            budget.spend(1 + len(new) // 4)
            new = {n + edge for n in new for edge in edges if n + edge <= longest} - sums
            sums = sums | new
            if len(sums) > _MOST_SUMS:
                return set()
    return sums
