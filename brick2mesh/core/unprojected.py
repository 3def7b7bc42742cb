"""The bricks of the whole box, with an axis for every level of the tree.

The last factor is the first coordinate, and so on backward, so the first three coordinates are
those of the 3D sections. Bricks are placed, and get their signs, as they do there.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import islice
from typing import NamedTuple, TypeVar

from brick2mesh.core.basis import State
from brick2mesh.core.blocks import Run, Section
from brick2mesh.core.construction import Construction
from brick2mesh.core.cutting import cut_runs, lay_out
from brick2mesh.core.layout import Brick, Layout
from brick2mesh.core.polynomial import Number

T = TypeVar("T")


class _Copy(NamedTuple):
    """One copy of a section: where it lies on the hidden axes, and the path that leads to it."""

    section: Section
    low: tuple[Fraction, ...]
    high: tuple[Fraction, ...]
    bits: tuple[str, ...]
    sign: int


@dataclass(frozen=True)
class WholeBox:
    """The bricks of every copy of some `sections`. A flat box gets `thickness` on its other axes.

    `relabel` is applied to each section's layout, for example to mark an identity's missing bricks.
    """

    construction: Construction
    sections: Sequence[Section]
    thickness: Number
    relabel: Callable[[Layout], Layout]

    @property
    def count(self) -> int:
        """How many bricks there are, added or removed."""
        tree = self.construction.solid
        copies = next(islice(tree.path_sums(abs), tree.hidden_levels, None))
        return sum(copies.get(section.state, 0) * section.bricks for section in self.sections)

    @property
    def size(self) -> tuple[Fraction, ...]:
        """The length of each side or, if the bricks are unfolded, how far they reach along it."""
        construction, tree = self.construction, self.construction.solid
        hidden = [
            max(cut_runs(construction, branches)[-1][0].end for branches in cuts.values())
            for cuts in reversed(tree.cuts[: tree.hidden_levels])
        ]
        return (*lay_out(construction, self.sections, self.thickness).size, *hidden)

    def __iter__(self) -> Iterator[Brick]:
        for low, high, term, sign, section in self.rows(lambda position: position):
            yield Brick(low, high, term, sign, section)

    def rows(
        self, convert: Callable[[Fraction], T]
    ) -> Iterator[tuple[tuple[T, ...], tuple[T, ...], str, int, int]]:
        """Yield the fields of each `Brick` in the order placed, with its coordinates converted."""
        tree = self.construction.solid

        @cache
        def layout_of(section: Section) -> Layout:
            return self.relabel(lay_out(self.construction, [section], self.thickness))

        for section, *ends, bits, sign in self._copies():
            low, high = (tuple(map(convert, end)) for end in ends)
            layout = layout_of(section)
            # This copy has a sign of its own, in place of the one that the layout's bricks carry.
            sign *= self.construction.section_sign(section.state)
            terms = {id(block): tree.basis.term([*bits, *block.marks]) for block in layout.blocks}
            for block, x, y, z in layout.spans(convert):
                corners = (x[0], y[0], z[0], *low), (x[1], y[1], z[1], *high)
                yield *corners, terms[id(block)], block.sign * sign, section.number

    def _copies(self) -> Iterator[_Copy]:
        tree = self.construction.solid
        wanted = {section.state: section for section in self.sections if section.bricks}
        leading = [set(wanted)]
        for cuts in reversed(tree.cuts[: tree.hidden_levels]):
            leading.append({s for s in cuts if any(b.state in leading[-1] for b in cuts[s])})

        @cache
        def runs(height: int, state: State) -> list[tuple[Run, State]]:
            """The runs of a cut that lead to a wanted section."""
            found = cut_runs(self.construction, tree.cuts[height][state])
            return [
                (run, to) for run, to in found if to in leading[tree.hidden_levels - height - 1]
            ]

        def copies_below(height: int, state: State) -> Iterator[_Copy]:
            if height == tree.hidden_levels:
                yield _Copy(wanted[state], (), (), (), 1)
                return
            for run, reached in runs(height, state):
                bit = (run.mark,) if run.mark else ()
                for copy in range(run.copies):
                    start, end = sorted(run.start + run.step * n for n in (copy, copy + 1))
                    for section, low, high, bits, sign in copies_below(height + 1, reached):
                        turned = -sign if run.removed else sign
                        yield _Copy(section, (*low, start), (*high, end), bit + bits, turned)

        return copies_below(0, tree.basis.root)
