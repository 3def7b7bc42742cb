"""The formulas of the bricks that a tree makes, for legends, labels and engravings."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from brick2mesh import limits
from brick2mesh.core.basis import Branch, State
from brick2mesh.core.blocks import Block, Section
from brick2mesh.core.construction import Construction
from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.polynomial import Formula, Product, whole
from brick2mesh.core.subject import HiddenEdges
from brick2mesh.core.tree import Tree


def block_formula(
    construction: Construction, sections: Sequence[Section], block: Block, by_term: bool
) -> Formula | None:
    """The formula for a block's bricks (see `Subject.formula`). `sections` are those laid out."""
    tree, state = construction.tree, sections[block.section].state
    is_long = tree.degree > limits.LISTED_FACTORS
    drawn = _drawn_path(construction.solid, state, block)
    if not tree.has_equal_classes or (by_term and not is_long):
        return None if is_long else _term_formula(construction, state, drawn)
    formula = tree.basis.class_formula(block.klass, tree.factors)
    if (multiple := tree.basis.multiple(drawn[-1].state)) == 1:
        return formula
    return Product(formula.product.factors, whole(formula.product.scale * multiple))


def _drawn_path(tree: Tree, state: State, block: Block) -> list[Branch]:
    """The branches that lead from a section's state to a block."""
    path = []
    runs = block.runs[: tree.height][::-1]
    for cuts, run in zip(tree.cuts[tree.hidden_levels :], runs, strict=True):
        path.append(next(branch for branch in cuts[state] if branch.bit == run.mark))
        state = path[-1].state
    return path


def _term_formula(construction: Construction, state: State, drawn: list[Branch]) -> Product:
    """The product of all the edges of a term, hidden ones too, before any stretching."""
    tree, path = construction.tree, construction.hidden_path(state) + drawn
    if not construction.is_stretched:
        return tree.basis.term_volume([branch.edge for branch in path])
    edges: list[Edge] = []
    for height, branch in enumerate(path):
        state = path[height - 1].state if height else tree.basis.root
        edges += [twin.edge for twin in tree.cut(height, state) if twin.bit == branch.bit]
    return volume(edges)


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
    for cuts in tree.cuts[: tree.hidden_levels]:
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
