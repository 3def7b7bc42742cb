"""`brick2mesh tree`."""

import json
from collections.abc import Iterator

from brick2mesh import progress
from brick2mesh.cli import summary
from brick2mesh.cli.command import Command
from brick2mesh.cli.terminal import Terminal, table
from brick2mesh.core.tree import Tree, TreeNode
from brick2mesh.jobs.idle_options import request_notes
from brick2mesh.jobs.tree import child_ends, plan_tree, tree_rows
from brick2mesh.notation import diagrams
from brick2mesh.notation.algebra import coefficient_text, edge_text
from brick2mesh.notation.styles import PRETTY
from brick2mesh.request.request import Request


def run(request: Request, terminal: Terminal) -> None:
    """Print the tree of cuts, as a table, an outline or Graphviz input."""
    (tree, construction), depth = plan_tree(request)
    progress.stage("Listing nodes")
    if request.options.json:
        terminal.data(_json(tree, depth))
    elif request.options.dot:
        terminal.data(diagrams.dot(tree, depth))
    elif request.options.outline:
        terminal.text(diagrams.outline(tree, depth))
    else:
        header = ("node", "left", "right", "φ", "r", "h", "q")
        terminal.text(table(header, map(_row, tree.nodes(depth)), ">>>>>><"))
    if construction:
        summary.say_reading(terminal, request)
    summary.say_pins(terminal, request)
    terminal.notes(request_notes(request))


def _row(node: TreeNode) -> tuple[object, ...]:
    r, q = (node.edge.constant, edge_text(node.edge, PRETTY)) if node.edge else (0, "1")
    return node.number, *child_ends(node), coefficient_text(node.phi, PRETTY), r, node.height, q


def _json(tree: Tree, depth: int) -> Iterator[str]:
    yield '{"nodes": ['
    for index, row in enumerate(tree_rows(tree, depth)):
        yield (",\n" if index else "\n") + json.dumps(row)
    yield "\n]}\n"


command = Command(
    "tree",
    run,
    ["0,0,0 --as-printed", '"x^4" --outline', "--symbolic 2 --dot"],
)
