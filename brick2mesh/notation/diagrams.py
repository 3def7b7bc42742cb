"""The tree as a drawing: an outline in text, and Graphviz input."""

from collections.abc import Iterator

from brick2mesh.core.basis import State
from brick2mesh.core.tree import Tree
from brick2mesh.notation.algebra import coefficient_text, edge_text, product_text
from brick2mesh.notation.styles import PRETTY

_GREY = "color=gray60, fontcolor=gray45"
_EMPTY_BOX, _EMPTY_ARROW = f', style="rounded,dashed", {_GREY}', f', style="dashed", {_GREY}'


def outline_rows(tree: Tree) -> list[int]:
    """How many rows the outline has at each height."""
    parents = zip(range(tree.height), tree.path_sums(bool), strict=False)
    return [1, *(sum(paths.values()) * len(tree.cut(h, tree.basis.root)) for h, paths in parents)]


def outline(tree: Tree, depth: int) -> Iterator[str]:
    """The tree as one line of text per node. An empty subtree is marked, and not expanded."""

    def subtree_lines(level: int, state: State, indent: str) -> Iterator[str]:
        branches = tree.cut(level - 1, state)
        for number, (bit, edge, phi, reached) in enumerate(branches, 1):
            joint, stem = ("└─", "   ") if number == len(branches) else ("├─", "│  ")
            label = f"{edge_text(edge, PRETTY)}  φ = {coefficient_text(phi, PRETTY)}"
            mark = "  (empty)" if phi == 0 else ""
            yield f"{indent}{joint} {bit or 'constant'}: {label}{mark}"
            if phi != 0 and level < depth:
                yield from subtree_lines(level + 1, reached, indent + stem)

    yield product_text(tree, PRETTY)
    yield from subtree_lines(1, tree.basis.root, "")


def dot(tree: Tree, depth: int) -> Iterator[str]:
    """The paper's figure for Graphviz, with q and φ on the nodes and each bit on its edge.

    Empty subtrees are dashed.
    """
    yield 'digraph tree {\n  ordering=out;\n  node [shape=box, style=rounded, fontname="serif"];\n'
    yield '  edge [arrowhead=none, fontname="serif"];\n'
    parents: dict[int, int] = {}
    for node in tree.nodes(depth):
        q = edge_text(node.edge, PRETTY) if node.edge else "1"
        box, arrow = ("", "") if node.live else (_EMPTY_BOX, _EMPTY_ARROW)
        yield f'  n{node.number} [label="{q}\\nφ = {coefficient_text(node.phi, PRETTY)}"{box}];\n'
        if parent := parents.pop(node.number, None):
            yield f'  n{parent} -> n{node.number} [label=" {node.bit}"{arrow}];\n'
        parents.update(dict.fromkeys(node.children, node.number))
    yield "}\n"
