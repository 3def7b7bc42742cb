"""The tree that `info` and `tree` describe, whether its shifts are numbers or symbols."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from brick2mesh import limits
from brick2mesh.core.bases import Recipe
from brick2mesh.core.collecting import tree_identity
from brick2mesh.core.construction import Construction
from brick2mesh.core.given.layouts import given_identity
from brick2mesh.core.identity import Identity
from brick2mesh.core.tree import Tree, TreeNode
from brick2mesh.errors import Fix, LimitError, Phrase, RequestError, Text
from brick2mesh.jobs.pipeline import construction_of
from brick2mesh.notation import diagrams
from brick2mesh.notation.algebra import edge_text, json_number
from brick2mesh.notation.styles import PLAIN
from brick2mesh.notation.words import format_count
from brick2mesh.request.request import Request

_SUGGESTED_ROWS = 200


class ShownTree(NamedTuple):
    """A tree and its construction. With symbolic shifts there is no box, and so no construction."""

    tree: Tree
    construction: Construction | None


def tree_of(request: Request) -> ShownTree:
    if not (degree := request.options.symbolic):
        construction = construction_of(request)
        return ShownTree(construction.tree, construction)
    if request.text:
        raise RequestError(
            Phrase("{symbolic} takes the place of a polynomial"), "Give only one of them."
        )

    from brick2mesh.core.symbolic import symbolic_tree

    return ShownTree(symbolic_tree(degree, request.options.settings(Recipe)), None)


def identity_of(request: Request) -> Identity:
    """The identity that `info` states."""
    if cut := request.given_cut:
        return given_identity(cut)
    tree, construction = tree_of(request)
    return tree_identity(tree, bool(construction and construction.unfolded))


def plan_tree(request: Request) -> tuple[ShownTree, int]:
    """The tree to print, and the height to print it to. Raises if that takes too many rows."""
    shown, options = tree_of(request), request.options
    tree = shown.tree
    depth = min(tree.height, options.depth or tree.height)
    sizes = diagrams.outline_rows(tree) if options.outline else tree.nodes_per_height()
    if (rows := sum(sizes[: depth + 1])) > options.max_rows:
        most = min(options.max_rows, _SUGGESTED_ROWS)
        fitting = sum(sum(sizes[: height + 1]) <= most for height in range(1, depth))
        lifting: Text = Phrase("{max_rows} lifts the limit.")
        if rows > limits.MAGNITUDE:
            lifting = "No option lifts it that far."
        raise LimitError(
            f"the tree has {format_count(rows, 'row')}, past the limit of {options.max_rows:,}",
            Phrase("{} brick2mesh info sums up a tree of any size.", lifting),
            [Fix("Print the top of the tree", {"depth": fitting})],
        )
    return shown, depth


def child_ends(node: TreeNode) -> tuple[int, int]:
    """The paper's left and right: the rows of a node's first and last child, or −1 at a leaf."""
    return (node.children[0], node.children[-1]) if node.children else (-1, -1)


def tree_rows(tree: Tree, depth: int) -> Iterator[dict[str, Any]]:
    """The paper's table, as the records of `tree --json`."""
    for node in tree.nodes(depth):
        left, right = child_ends(node)
        row: dict[str, Any] = {
            "left": left,
            "right": right,
            "phi": json_number(node.phi),
            "r": json_number(node.edge.constant if node.edge else 0),
            "h": node.height,
            "q": edge_text(node.edge, PLAIN) if node.edge else "1",
            "live": node.live,
        }
        children = tree.basis.listed_children(node.children)
        yield row if children is None else row | {"children": children}
