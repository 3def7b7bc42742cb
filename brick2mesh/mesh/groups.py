"""Sort bricks into the groups that share a colour: by brick, term, class, degree or shape."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from brick2mesh import limits
from brick2mesh.core.blocks import Block
from brick2mesh.core.layout import Layout
from brick2mesh.mesh import contacts, grid
from brick2mesh.mesh.grid import Indices, Places
from brick2mesh.mesh.scale import Scale

GROUPINGS: dict[str, Callable[[Block], Hashable]] = {
    "term": lambda block: block.term,
    "class": lambda block: block.klass,
    "degree": lambda block: block.degree,
    "shape": lambda block: tuple(sorted(block.edges)),
}


@dataclass(frozen=True, eq=False)
class Selection:
    """The bricks that take their colours from the palette. `chosen` indexes them in `places`."""

    layout: Layout
    places: Places
    chosen: NDArray[np.bool_] | slice

    def group_numbers(self, by: str) -> Indices:
        """The number of each brick's group, when bricks are grouped `by` a key of `GROUPINGS`.

        Classes are numbered in the identity's order, and other groups in the order placed. Groups
        of removed bricks are counted too, so some numbers may be unused.
        """
        key, blocks = GROUPINGS[by], [block for block in self.layout.blocks if block.sign]
        if by == "class":
            blocks.sort(key=lambda block: block.klass, reverse=True)
        numbers = {group: number for number, group in enumerate(dict.fromkeys(map(key, blocks)))}
        return self.per_brick(lambda block: numbers.get(key(block), 0))

    def brick_numbers(self, colors: int) -> Indices:
        """The number of each brick's group when colouring by brick.

        With enough `colors`, each brick is its own group. Otherwise bricks are grouped by parity or
        by graph colouring, so that those in a group do not touch.
        """
        if len(self.layout) <= min(colors + self.layout.missing, limits.CONTACT_BRICKS):
            return np.arange(len(self.layout), dtype=np.int32)[self.chosen]
        if self.layout.is_grid or self.touching_pairs is None:
            return self.places.parity[self.chosen]
        count = len(self.places.block[self.chosen])
        return contacts.proper_coloring(count, self.touching_pairs).astype(np.int32)

    def per_brick(self, number: Callable[[Block], int]) -> Indices:
        """Evaluate `number` on each block, and return the result for each chosen brick."""
        numbers = np.array([number(block) for block in self.layout.blocks], np.int32)
        return numbers[self.places.block[self.chosen]]

    @cached_property
    def touching_pairs(self) -> contacts.Pairs | None:
        """The pairs of bricks that share a face, or None where there are too many to check."""
        if len(self.layout) > limits.CONTACT_BRICKS:
            return None
        plain = Scale(self.layout, Fraction(1), Fraction(0), explode=0)
        low, high = grid.corners(plain, len(self.layout))
        return contacts.touching_pairs(low[self.chosen], high[self.chosen])


def renumber(numbers: Indices) -> tuple[list[int], Indices]:
    """The distinct numbers in ascending order, and each item's index into that list."""
    present = np.bincount(numbers) > 0
    return np.flatnonzero(present).tolist(), (present.cumsum(dtype=np.int32) - 1)[numbers]
