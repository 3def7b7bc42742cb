"""Runs and blocks: the regular grids of equal bricks that a layout is made of."""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

from brick2mesh.core.edges import Edge

Point = tuple[Fraction, Fraction, Fraction]

Class = tuple[int, ...]
"""The key of a class. Its first item is k. An identity lists the greatest key first."""


class Run(NamedTuple):
    """Consecutive copies of one edge along an axis. Removed copies step backward, unless unfolded.

    `mark` is the run's part of a term's name. `place` and `reach` position it in an exploded view:
    `place` is the number of gaps before it, and `reach` is the total length of the copies before
    it.
    """

    edge: Edge
    mark: str
    removed: bool
    start: Fraction
    step: Fraction
    copies: int
    place: int
    reach: Fraction

    @property
    def end(self) -> Fraction:
        return self.start + self.step * self.copies

    def part(self, skipped: int, copies: int) -> "Run":
        """A slice of this run: `copies` copies, after the first `skipped`."""
        start, reach = self.start + self.step * skipped, self.reach + abs(self.step) * skipped
        return self._replace(start=start, copies=copies, place=self.place + skipped, reach=reach)


class Block(NamedTuple):
    """The bricks of one term in one section.

    Copy (i, j, k) of its runs is brick `first + i + j * row + k * layer`, counting from 0.
    `sign` is −1 for removed bricks, and 0 for missing ones, which have a place in the box and are
    not there. `degree` is that of their formula, hidden edges included.
    """

    section: int
    term: str
    klass: Class
    runs: tuple[Run, Run, Run]
    first: int
    row: int
    layer: int
    sign: int
    degree: int

    @property
    def edges(self) -> Point:
        x, y, z = (abs(run.step) for run in self.runs)
        return x, y, z

    @property
    def formulas(self) -> tuple[Edge, ...]:
        return tuple(run.edge for run in self.runs)

    @property
    def marks(self) -> list[str]:
        """What the z, y and x axes add to the end of the term's name, skipping empty pieces."""
        return [run.mark for run in reversed(self.runs) if run.mark]

    @property
    def bricks(self) -> int:
        return prod(run.copies for run in self.runs)

    def before(self, stop: int) -> Iterator["Block"]:
        """Yield the bricks placed before brick `stop`: whole layers, whole rows, a partial row."""
        runs, first = list(self.runs), self.first
        strides = (1, self.row, self.layer)
        for axis in (2, 1, 0):
            run = runs[axis]
            span = sum((runs[a].copies - 1) * strides[a] for a in range(axis)) + 1
            count = max(0, min(run.copies, (stop - first - span) // strides[axis] + 1))
            if count:
                runs[axis] = run if count == run.copies else run.part(0, count)
                yield self._replace(runs=(runs[0], runs[1], runs[2]), first=first)
            if count == run.copies or (first := first + count * strides[axis]) >= stop:
                return
            runs[axis] = run.part(count, 1)

    def indices(self) -> Iterator[int]:
        """The number of each of the block's bricks in the order placed, counting from 0."""
        x, y, z = self.runs
        for k, j in product(range(z.copies), range(y.copies)):
            start = self.first + j * self.row + k * self.layer
            yield from range(start, start + x.copies)


class Section(NamedTuple):
    """One of the distinct 3D slices of a box, and how often the whole box repeats it.

    A box of up to three sides has one section, itself. `bricks` counts the bricks that have volume
    at the chosen values, and `vanished` those with a zero edge. In an unfolded layout `repeats` is
    never negative, and the bricks of a subtracted section carry the minus sign instead. `state` is
    opaque to all but the code that made the section.
    """

    number: int
    state: Hashable
    repeats: int
    bricks: int
    vanished: int
