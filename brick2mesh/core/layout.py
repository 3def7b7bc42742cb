"""The exact layout: where every brick lies.

The bricks of one term form a regular grid, so a layout is a short list of `Block`s however many
bricks it has. Axes are x, y, z: the last factor runs along x.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate, groupby, pairwise, product, repeat
from math import prod
from typing import Generic, NamedTuple, TypeVar

from brick2mesh.core.basis import Branch, Class, State
from brick2mesh.core.construction import Construction, Section
from brick2mesh.core.edges import Edge
from brick2mesh.core.polynomial import Factor, Number

T = TypeVar("T")
Point = tuple[Fraction, Fraction, Fraction]

SECTION_SPACING = Fraction(1, 4)
"""The space between sections that stand side by side, as a share of the longest side."""
_KEPT_ENDS = 20_000


class Run(NamedTuple):
    """The equal copies of one edge in one cut. Removed copies step backward, unless unfolded.

    `place` is how many copies precede the run in its cut, and `reach` is their total length.
    """

    branch: Branch
    start: Fraction
    step: Fraction
    copies: int
    place: int
    reach: Fraction

    @property
    def end(self) -> Fraction:
        return self.start + self.step * self.copies

    @property
    def removed(self) -> bool:
        return self.branch.phi < 0

    def part(self, skipped: int, copies: int) -> "Run":
        """The run of some `copies` of this one, after `skipped` others."""
        start, reach = self.start + self.step * skipped, self.reach + abs(self.step) * skipped
        return Run(self.branch, start, self.step, copies, self.place + skipped, reach)


class Block(NamedTuple):
    """The bricks of one term in one section.

    Copy (i, j, k) of its runs is brick `first + i + j * row + k * layer`, counting from 0.
    `sign` is −1 for removed bricks.
    """

    section: int
    term: str
    klass: Class
    runs: tuple[Run, Run, Run]
    first: int
    row: int
    layer: int
    sign: int

    @property
    def edges(self) -> Point:
        x, y, z = (abs(run.step) for run in self.runs)
        return x, y, z

    @property
    def formulas(self) -> tuple[Edge, ...]:
        return tuple(run.branch.edge for run in self.runs)

    @property
    def bits(self) -> list[str]:
        """The marks of its drawn branches, which end its term."""
        return [run.branch.bit for run in reversed(self.runs) if run.branch.bit]

    @property
    def bricks(self) -> int:
        return prod(run.copies for run in self.runs)

    def before(self, stop: int) -> Iterator["Block"]:
        """The bricks placed before brick `stop`, as blocks: whole layers, whole rows, and part of a
        row.
        """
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


class Brick(NamedTuple):
    """One cuboid, in units. `sign` is −1 for a removed brick, and `section` is its section's
    number.

    Its corners have three coordinates, or in the whole box one for each side.
    """

    min: tuple[Fraction, ...]
    max: tuple[Fraction, ...]
    term: str
    sign: int
    section: int


@dataclass(frozen=True)
class Layout:
    """The bricks of a box. `size` is the box, `len()` counts the bricks, and iteration gives them.

    `vanished` counts the bricks that are left out because an edge of theirs is 0. If the layout is
    `unfolded`, there is no box, and `size` is how far the bricks reach.
    """

    construction: Construction
    sections: tuple[Section, ...]
    size: Point
    blocks: tuple[Block, ...]
    vanished: int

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
        """The brick at a place in the order placed, counting from 0."""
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

    @property
    def unfolded(self) -> bool:
        return self.construction.unfolded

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
        """How far along x each section stands from the one before."""
        return max(run.end for run in self.runs[0]) + max(self.size) * SECTION_SPACING

    @property
    def sides(self) -> list[Factor]:
        """The factors along x, y and z, as far as there are any."""
        return list(self.construction.tree.levels[:-4:-1])

    def spans(
        self, convert: Callable[[Fraction], T]
    ) -> Iterator[tuple[Block, tuple[T, T], tuple[T, T], tuple[T, T]]]:
        """Each brick's block and its ends on each axis, in the order placed.

        `convert` is applied once per cut and not once per brick.
        """
        for _, group in groupby(self.blocks, lambda b: (b.section, b.runs[2].place)):
            layer = list(group)
            rows = [
                [(b, _Ends(b.runs[0], b.section * self.pitch, convert)) for b in row]
                for _, row in groupby(layer, lambda b: b.runs[1].place)
            ]
            depths = [_Ends(row[0][0].runs[1], 0, convert) for row in rows]
            for z in _Ends(layer[0].runs[2], 0, convert):
                for row, ys in zip(rows, depths, strict=True):
                    for y in ys:
                        yield from ((block, x, y, z) for block, xs in row for x in xs)


class _Ends(Generic[T]):
    """The low and high end of each copy in a run. A short run keeps them, to convert them only
    once.
    """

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


def lay_out(construction: Construction, chosen: Sequence[Section], thickness: Number) -> Layout:
    """Lay out some sections of a construction in which `obstacles` finds no fault."""
    sections = [section for section in chosen if section.bricks]
    vanished = sum(section.vanished for section in chosen)
    cutter = _Cutter(construction, thickness)
    blocks: list[Block] = []
    first = 0
    for index, section in enumerate(sections):
        blocks += cutter.blocks(index, section.state, first)
        first += section.bricks
    # A folded cut ends on its side's length, after any removed copies have come back to it.
    ending = blocks if construction.unfolded else blocks[-1:]
    x, y, z = (max(block.runs[axis].end for block in ending) for axis in range(3))
    return Layout(construction, tuple(sections), (x, y, z), tuple(blocks), vanished)


def cut_runs(construction: Construction, branches: Sequence[Branch]) -> list[Run]:
    """The runs of one cut, from the start of its side: the added copies, then the removed ones."""
    runs = []
    start, place, reach = Fraction(), 0, Fraction()
    for branch in sorted(branches, key=lambda branch: branch.phi < 0):
        length, copies = branch.edge.value(construction.values), abs(branch.phi)
        forward = branch.phi > 0 or construction.unfolded
        runs.append(Run(branch, start, length if forward else -length, copies, place, reach))
        start, place, reach = runs[-1].end, place + copies, reach + length * copies
    return runs


class _Cutter:
    """Cuts the three drawn levels into runs. A side that the box lacks gets the thickness."""

    def __init__(self, construction: Construction, thickness: Number) -> None:
        self.tree = construction.solid
        self.construction = construction
        self.thickness = Edge.fixed(thickness)
        self.runs = cache(self._runs)
        self.class_of = cache(self.tree.basis.class_of)

    def _runs(self, axis: int, state: State) -> list[Run]:
        height = self.tree.height - 1 - axis
        if height < 0:
            return cut_runs(self.construction, [Branch("", self.thickness, 1, state)])
        return cut_runs(self.construction, self.tree.cuts[height][state])

    def blocks(self, section: int, state: State, first: int) -> Iterator[Block]:
        tree = self.tree
        hidden = [branch.bit for branch in self.construction.hidden_path(state) if branch.bit]
        section_sign = self.construction.section_sign(state)
        for z in self.runs(2, state):
            rows = [(y, self.runs(0, y.branch.state)) for y in self.runs(1, z.branch.state)]
            layer = sum(y.copies * _copies(xs) for y, xs in rows)
            start = first
            for y, xs in rows:
                row = _copies(xs)
                for x in xs:
                    drawn = [run.branch.bit for run in (z, y, x) if run.branch.bit]
                    term, klass = tree.basis.term(hidden + drawn), self.class_of(x.branch.state)
                    sign = section_sign * (-1) ** (x.removed + y.removed + z.removed)
                    yield Block(section, term, klass, (x, y, z), start + x.place, row, layer, sign)
                start += y.copies * row
            first += z.copies * layer


def _copies(runs: list[Run]) -> int:
    return runs[-1].place + runs[-1].copies
