"""The volume of a brick as a formula: the one source for legends, labels and engravings."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from brick2mesh.core.basis import State
from brick2mesh.core.construction import Construction, Section
from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.layout import Block, Layout
from brick2mesh.core.polynomial import Formula, Product, whole
from brick2mesh.core.tree import Tree


def term_formula(layout: Layout, block: Block) -> Product:
    """The product of all the edges of a block's term, hidden ones too, before any stretching."""
    construction, tree = layout.construction, layout.construction.tree
    path = construction.hidden_path(layout.sections[block.section].state)
    path += [run.branch for run in block.runs[: tree.height]][::-1]
    if not construction.stretched:
        return tree.basis.term_volume([branch.edge for branch in path])
    edges: list[Edge] = []
    for height, branch in enumerate(path):
        state = path[height - 1].state if height else tree.basis.root
        edges += [twin.edge for twin in tree.cut(height, state) if twin.bit == branch.bit]
    return volume(edges)


def brick_formula(layout: Layout, block: Block) -> Formula:
    """A brick's volume as the identity writes it: as its class's formula, if there is one."""
    tree = layout.construction.tree
    formula = tree.class_formula(block.klass) or term_formula(layout, block)
    multiple = tree.basis.multiple(block.runs[0].branch.state) if tree.has_equal_classes else 1
    if multiple == 1:
        return formula
    return Product(formula.product.factors, whole(formula.product.scale * multiple))


def sorted_formula(formula: Formula) -> Formula:
    """A formula with its factors sorted, so that two which differ only in their order are equal."""
    if isinstance(formula, Product):
        return formula._replace(factors=tuple(sorted(formula.factors)))
    return formula


class HiddenEdges(NamedTuple):
    """The edges of a section's bricks on the levels that are not drawn, from the fourth axis on.

    If the section's repeats `differ` in them, these are the edges of the first.
    """

    edges: tuple[Product, ...]
    differ: bool


def hidden_edges(construction: Construction, section: Section) -> HiddenEdges:
    edges = []
    for branch in reversed(construction.hidden_path(section.state)):
        factors, scale = volume([branch.edge])
        is_negative = construction.recipe.unfold and branch.phi < 0
        edges.append(Product(factors, -scale if is_negative else scale))
    return HiddenEdges(tuple(edges), section.state in _mixed_states(construction.solid))


@lru_cache(maxsize=1)
def _mixed_states(tree: Tree) -> set[State]:
    """The states above the drawn levels that are reached by paths with different edges."""
    taken: dict[State, Counter[Edge] | None] = {tree.basis.root: Counter()}
    for cuts in tree.cuts[: tree.hidden]:
        below: dict[State, Counter[Edge] | None] = {}
        for state, branches in cuts.items():
            for _, edge, _, reached in branches:
                if (edges := taken[state]) is not None:
                    edges = edges.copy()
                    edges[edge] += 1
                earlier = below.get(reached, edges)
                alike = (
                    edges is not None and earlier is not None and edges.items() == earlier.items()
                )
                below[reached] = edges if alike else None
        taken = below
    return {state for state, edges in taken.items() if edges is None}
