"""Lay out the bricks of a construction, by following the last three levels of its tree."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, partial

from brick2mesh.core.basis import Branch, State
from brick2mesh.core.blocks import Block, Run, Section
from brick2mesh.core.collecting import tree_identity
from brick2mesh.core.conditions import tree_design
from brick2mesh.core.construction import Construction
from brick2mesh.core.edges import Edge
from brick2mesh.core.formulas import block_formula, hidden_edges
from brick2mesh.core.layout import Layout
from brick2mesh.core.polynomial import Number
from brick2mesh.core.subject import Subject


def lay_out(construction: Construction, chosen: Sequence[Section], thickness: Number) -> Layout:
    """Lay out some sections of a construction that has passed `obstacles.check`."""
    sections = [section for section in chosen if section.bricks]
    vanished = sum(section.vanished for section in chosen)
    cutter = _Cutter(construction, thickness)
    blocks: list[Block] = []
    first = 0
    for index, section in enumerate(sections):
        blocks += cutter.blocks(index, section.state, first)
        first += section.bricks
    # Unless unfolded, removed copies step backward, so the last block ends at the box's corner.
    ending = blocks if construction.unfolded else blocks[-1:]
    x, y, z = (max(block.runs[axis].end for block in ending) for axis in range(3))
    subject = subject_of(construction, sections, thickness)
    return Layout(subject, tuple(sections), (x, y, z), tuple(blocks), vanished)


def subject_of(
    construction: Construction, drawn: Sequence[Section] = (), thickness: Number = 1
) -> Subject:
    """The `Subject` of a construction. `drawn` are the sections that are laid out."""
    tree, pasted = construction.tree, construction.polynomial.pasted_sum
    return Subject(
        tree.sides,
        tree.levels[::-1],
        construction.values,
        construction.basis_name,
        construction.sections,
        identity=lambda: tree_identity(tree, construction.unfolded, pasted)._replace(
            written=construction.written_sides
        ),
        formula=partial(block_formula, construction, drawn),
        design=partial(tree_design, construction, thickness),
        hidden=partial(hidden_edges, construction),
        unfolded=construction.unfolded,
        stretched=construction.is_stretched,
        noun=tree.basis.noun,
    )


def cut_runs(construction: Construction, branches: Sequence[Branch]) -> list[tuple[Run, State]]:
    """The runs of one cut, in the order placed, each with the state that it leads to."""
    runs = []
    start, place, reach = Fraction(), 0, Fraction()
    for branch in construction.in_placing_order(branches):
        length, copies = branch.edge.value(construction.values), abs(branch.phi)
        forward = branch.phi > 0 or construction.unfolded
        step = length if forward else -length
        run = Run(branch.edge, branch.bit, branch.phi < 0, start, step, copies, place, reach)
        runs.append((run, branch.state))
        start, place, reach = run.end, place + copies, reach + length * copies
    return runs


class _Cutter:
    """Cuts the three drawn levels into runs. In a flat box, the other axes get the thickness."""

    def __init__(self, construction: Construction, thickness: Number) -> None:
        self.tree = construction.solid
        self.construction = construction
        self.thickness = Edge.from_length(thickness)
        self.runs = cache(self._runs)
        self.shared: dict[object, list[Run]] = {}
        self.class_of = cache(self.tree.basis.class_of)

    def _runs(self, axis: int, state: State) -> list[tuple[Run, State]]:
        """The runs of a cut and their states. Equal cuts share runs, which saves later work."""
        height = self.tree.height - 1 - axis
        flat = [Branch("", self.thickness, 1, state)]
        branches = self.tree.cuts[height][state] if height >= 0 else flat
        if (key := (axis, *(branch[:3] for branch in branches))) not in self.shared:
            self.shared[key] = [run for run, _ in cut_runs(self.construction, branches)]
        states = (branch.state for branch in self.construction.in_placing_order(branches))
        return list(zip(self.shared[key], states, strict=True))

    def blocks(self, section: int, state: State, first: int) -> Iterator[Block]:
        path = self.construction.hidden_path(state)
        hidden = [branch.bit for branch in path if branch.bit]
        hidden_degree = sum(branch.edge.degree for branch in path)
        section_sign = self.construction.section_sign(state)
        for z, in_layer in self.runs(2, state):
            rows = [(y, self.runs(0, in_row)) for y, in_row in self.runs(1, in_layer)]
            layer = sum(y.copies * _copies(xs) for y, xs in rows)
            start = first
            for y, xs in rows:
                row = _copies(xs)
                for x, leaf in xs:
                    term = self.tree.basis.term(hidden + [r.mark for r in (z, y, x) if r.mark])
                    sign = section_sign * (-1) ** (x.removed + y.removed + z.removed)
                    degree = hidden_degree + x.edge.degree + y.edge.degree + z.edge.degree
                    places = start + x.place, row, layer
                    yield Block(
                        section, term, self.class_of(leaf), (x, y, z), *places, sign, degree
                    )
                start += y.copies * row
            first += z.copies * layer


def _copies(runs: list[tuple[Run, State]]) -> int:
    last, _ = runs[-1]
    return last.place + last.copies
