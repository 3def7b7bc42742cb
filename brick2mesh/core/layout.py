"""The exact layout: where every brick lies.

The bricks of one term form a regular grid, so a layout is a short list of `Block`s however many
bricks it has. A brick that belongs to no grid is a block by itself, so any disjoint cuboids make a
layout. Meshes, pictures and kits are made from a layout alone.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, groupby, pairwise, repeat
from typing import Generic, NamedTuple, TypeVar

from brick2mesh.core.blocks import Block, Point, Run, Section
from brick2mesh.core.polynomial import Factor
from brick2mesh.core.subject import Subject

T = TypeVar("T")

SECTION_SPACING = Fraction(1, 4)
"""The space between sections that stand side by side, as a share of the longest side."""
_KEPT_ENDS = 20_000
"""The longest run whose converted coordinates are cached, which bounds the memory used."""


class Brick(NamedTuple):
    """One cuboid, in units. `sign` is −1 for a removed brick, and 0 for a missing one.

    `section` is its section's number. Its corners have three coordinates, or in the whole box one
    for each side.
    """

    min: tuple[Fraction, ...]
    max: tuple[Fraction, ...]
    term: str
    sign: int
    section: int


@dataclass(frozen=True)
class Layout:
    """The bricks of a box. `size` is the box, `len()` counts the bricks, and iteration gives them.

    `vanished` counts the bricks that are left out because one of their edges is 0. If the layout is
    `unfolded`, there is no box, and `size` is the bricks' bounding box. `is_grid` says that the
    `Run.place` numbers of touching bricks differ by exactly 1.
    """

    subject: Subject = field(compare=False)
    sections: tuple[Section, ...]
    size: Point
    blocks: tuple[Block, ...]
    vanished: int
    is_grid: bool = field(default=True, kw_only=True)

    def __len__(self) -> int:
        return sum(section.bricks for section in self.sections)

    def __iter__(self) -> Iterator[Brick]:
        for block, (x0, x1), (y0, y1), (z0, z1) in self.spans(lambda position: position):
            number = self.sections[block.section].number
            yield Brick((x0, y0, z0), (x1, y1, z1), block.term, block.sign, number)

    def __repr__(self) -> str:
        noun = "brick" if len(self) == 1 else "bricks"
        return f"<Layout of {len(self):,} {noun} in {' x '.join(map(str, self.size))}>"

    def brick(self, index: int) -> Brick:
        """The brick with this index in placing order, counting from 0."""
        for block in self.blocks:
            k, rest = divmod(index - block.first, block.layer)
            j, i = divmod(rest, block.row)
            steps = list(zip(block.runs, (i, j, k), strict=True))
            if all(0 <= copy < run.copies for run, copy in steps):
                x, y, z = (run.start + min(run.step * n, run.step * (n + 1)) for run, n in steps)
                x += block.section * self.pitch
                (width, depth, height), section = block.edges, self.sections[block.section]
                high = x + width, y + depth, z + height
                return Brick((x, y, z), high, block.term, block.sign, section.number)
        raise IndexError("there is no such brick")

    @cached_property
    def removed(self) -> int:
        return sum(block.bricks for block in self.blocks if block.sign < 0)

    @cached_property
    def missing(self) -> int:
        return sum(block.bricks for block in self.blocks if not block.sign)

    @property
    def unfolded(self) -> bool:
        return self.subject.unfolded

    @property
    def overlaps(self) -> bool:
        """Whether removed bricks lie over added ones."""
        return bool(self.removed) and not self.unfolded

    @cached_property
    def runs(self) -> list[list[Run]]:
        """The runs along x, y and z. Blocks share them, so there are far fewer runs than blocks."""
        columns = zip(*(block.runs for block in self.blocks), strict=True)
        return [list({id(run): run for run in column}.values()) for column in columns]

    @cached_property
    def thinnest(self) -> Fraction:
        return min(abs(run.step) for runs in self.runs for run in runs)

    @cached_property
    def pitch(self) -> Fraction:
        """The distance along x from the start of one section to the start of the next."""
        return max(run.end for run in self.runs[0]) + max(self.size) * SECTION_SPACING

    @property
    def sides(self) -> list[Factor]:
        """The factors along x, y and z. A flat box has fewer than three."""
        return list(self.subject.sides[:3])

    def spans(
        self, convert: Callable[[Fraction], T]
    ) -> Iterator[tuple[Block, tuple[T, T], tuple[T, T], tuple[T, T]]]:
        """Yield each brick's block and its (low, high) on each axis, in the order placed.

        `convert` is applied to the coordinates once per cut, and not once per brick.
        """
        for _, group in groupby(self.blocks, lambda b: (b.section, b.runs[2])):
            layer = list(group)
            rows = [
                [(b, _Ends(b.runs[0], b.section * self.pitch, convert)) for b in row]
                for _, row in groupby(layer, lambda b: b.runs[1])
            ]
            depths = [_Ends(row[0][0].runs[1], 0, convert) for row in rows]
            for z in _Ends(layer[0].runs[2], 0, convert):
                for row, ys in zip(rows, depths, strict=True):
                    for y in ys:
                        yield from ((block, x, y, z) for block, xs in row for x in xs)


class _Ends(Generic[T]):
    """The low and high end of each copy in a run. They are cached if the run is short."""

    def __init__(self, run: Run, offset: Fraction | int, convert: Callable[[Fraction], T]) -> None:
        self.run, self.offset, self.convert = run, offset, convert
        self.kept = list(self._pairs()) if run.copies <= _KEPT_ENDS else None

    def __iter__(self) -> Iterator[tuple[T, T]]:
        return iter(self.kept or self._pairs())

    def _pairs(self) -> Iterator[tuple[T, T]]:
        run = self.run
        cuts = accumulate(repeat(run.step, run.copies), initial=self.offset + run.start)
        pairs = pairwise(map(self.convert, cuts))
        return pairs if run.step > 0 else ((low, high) for high, low in pairs)
